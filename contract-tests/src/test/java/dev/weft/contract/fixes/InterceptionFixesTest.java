package dev.weft.contract.fixes;

import static dev.weft.contract.fixes.Fixes.assertFixes;
import static dev.weft.contract.fixes.Fixes.following;
import static java.lang.annotation.RetentionPolicy.RUNTIME;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Interceptor;
import dev.weft.Scope;
import java.lang.annotation.Annotation;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** The advice for a method that cannot be intercepted. Each mended one is intercepted once. */
class InterceptionFixesTest {
  private static final String LISTING = "@Component(intercept = Traced.class)";

  @Retention(RUNTIME)
  @Repeatable(Traces.class)
  @interface Traced {}

  @Retention(RUNTIME)
  @interface Traces {
    Traced[] value();
  }

  @interface Unseen {}

  private static Fixes.Program running(
      Class<? extends Annotation> annotation, Supplier<Runnable> made) {
    return s -> {
      AtomicInteger calls = new AtomicInteger();
      s.intercept(
          annotation,
          (unused, call) -> {
            calls.incrementAndGet();
            return call.proceed();
          });
      s.run(() -> made.get().run());
      return assertThat(calls).hasValue(1);
    };
  }

  private static Fixes.Program running(Supplier<Runnable> made) {
    return running(Traced.class, made);
  }

  @Component(intercept = Traced.class)
  static class Mended implements Runnable {
    @Traced
    @Override
    public void run() {}
  }

  abstract static class Idle implements Runnable {
    @Override
    public void run() {}
  }

  @Component(intercept = Traced.class)
  static class OnStatic extends Idle {
    @Traced
    static void work() {}
  }

  @Component(intercept = Traced.class)
  static class OnConstructor extends Idle {
    @Traced
    OnConstructor() {}
  }

  @Component(intercept = Traced.class)
  static class FromConstructor extends Idle {
    FromConstructor() {
      work();
    }

    @Traced
    private void work() {}
  }

  @Component(intercept = Traced.class)
  static class OnNative extends Idle {
    @Traced
    native void work();
  }

  @Component(intercept = Traced.class)
  abstract static class OnAbstract implements Runnable {
    @Traced
    @Override
    public abstract void run();
  }

  static class Implementing extends OnAbstract {
    @Override
    public void run() {}
  }

  @Component(intercept = Traced.class)
  abstract static class Abstract implements Runnable {
    @Override
    public abstract void run();
  }

  @Component(intercept = Traced.class)
  static class OnImplementation extends Abstract {
    @Traced
    @Override
    public void run() {}
  }

  @Test
  void aMethodWithoutABodyOrAnObject() {
    assertFixes(
        running(OnStatic::new), following("make it an instance method", running(Mended::new)));
    assertFixes(
        running(OnConstructor::new),
        following("move the work into an annotated method", running(FromConstructor::new)));
    assertFixes(
        running(OnNative::new),
        following("annotate a method that calls it instead", running(Mended::new)));
    assertFixes(
        running(Implementing::new),
        following(
            "annotate the methods that implement it instead", running(OnImplementation::new)));
  }

  @Component(intercept = Traced.class)
  static class Twice extends Idle {
    @Traced
    @Traced
    void work() {}
  }

  @Component(intercept = Traces.class)
  static class ListingTheContainer implements Runnable {
    @Traced
    @Traced
    @Override
    public void run() {}
  }

  @Component(intercept = Unseen.class)
  static class NotRetained extends Idle {
    @Unseen
    void work() {}
  }

  @Test
  void anAnnotationThatIsRepeatedOrNotRetained() {
    assertFixes(
        running(Twice::new),
        following("keep one", running(Mended::new)),
        following(
            "list and intercept @Traces instead", running(Traces.class, ListingTheContainer::new)));
    Fixes.Way retained =
        following("give @Unseen @Retention(RetentionPolicy.RUNTIME)", running(Mended::new));
    assertFixes(running(NotRetained::new), retained);
    assertFixes(running(Unseen.class, Mended::new), retained);
  }

  @Component
  static class Unlisted implements Runnable {
    @Traced
    @Override
    public void run() {}
  }

  @Component
  static class UnlistedStatic extends Idle {
    @Traced
    static void work() {}
  }

  @Test
  void aClassThatDoesNotListTheAnnotation() {
    assertFixes(
        running(Unlisted::new),
        following("annotate Unlisted with " + LISTING, running(Mended::new)));
    assertFixes(
        running(UnlistedStatic::new),
        following("make it an instance method, in a class with " + LISTING, running(Mended::new)));
  }

  @Component(intercept = Traced.class)
  static class Doubler {
    @Traced
    int twice(int number) {
      return 2 * number;
    }
  }

  private static int callIn(Scope scope) {
    return scope.call(() -> new Doubler().twice(1));
  }

  private static Fixes.Program intercepting(Interceptor<Traced> interceptor) {
    return s -> {
      s.intercept(Traced.class, interceptor);
      return callIn(s);
    };
  }

  @Test
  void anInterceptorThatIsMissingOrGivesTheWrongType() {
    Fixes.Program proceeding = intercepting((annotation, call) -> call.proceed());
    assertFixes(
        s -> callIn(s),
        following(
            "scope.intercept(Traced.class, (annotation, call) -> call.proceed())", proceeding),
        following(
            "call it where a scope that has one is current, as inside scope.run(...)",
            s -> proceeding.run(s.child())));
    assertFixes(
        intercepting((annotation, call) -> 2L),
        following("make it a value of type int", intercepting((annotation, call) -> 2)));
  }
}
