package dev.weft.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.weft.Component;
import jakarta.annotation.PostConstruct;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Every kind of method is intercepted, and each call of it once. */
class InterceptedMethodTest extends Intercepting {
  @BeforeEach
  void trace() {
    scope.intercept(
        Traced.class,
        (traced, call) -> {
          String owner = call.method().getDeclaringClass().getSimpleName();
          String arguments = Arrays.deepToString(call.arguments());
          log.add(traced.value() + owner + "." + call.method().getName() + arguments);
          return call.proceed();
        });
  }

  @Component(intercept = Traced.class)
  static final class Kinds {
    String callsOnThis() {
      Supplier<String> reference = this::hidden;
      return hidden() + reference.get();
    }

    @Traced
    private String hidden() {
      return "h";
    }

    @Traced
    String joined(String separator, Object... parts) {
      return String.join(separator, Arrays.stream(parts).map(String::valueOf).toList());
    }

    @Traced
    long factorial(int n) {
      return n <= 1 ? 1 : n * factorial(n - 1);
    }

    @Traced
    int startsWithALoop(int from) {
      do {
        from /= 2;
      } while (from > 5);
      return from;
    }

    @Traced
    synchronized boolean locked() {
      return Thread.holdsLock(this);
    }

    @Traced
    void fail(IOException failure) throws IOException {
      throw failure;
    }

    @Traced
    Throwable here() {
      return new Throwable();
    }
  }

  @Test
  void aPrivateMethodOfAFinalClassIsInterceptedWhenItsOwnObjectCallsIt() {
    assertThat(new Kinds().callsOnThis()).isEqualTo("hh");
    assertThat(log).containsExactly("Kinds.hidden[]", "Kinds.hidden[]");
  }

  @Test
  void variableArgumentsStayInOneArray() {
    assertThat(new Kinds().joined("+", 1, 2)).isEqualTo("1+2");
    assertThat(new Kinds().joined("+")).isEmpty();
    assertThat(log).containsExactly("Kinds.joined[+, [1, 2]]", "Kinds.joined[+, []]");
  }

  @Test
  void eachLevelOfARecursionIsACall() {
    assertThat(new Kinds().factorial(3)).isEqualTo(6);
    assertThat(log)
        .containsExactly("Kinds.factorial[3]", "Kinds.factorial[2]", "Kinds.factorial[1]");
  }

  @Test
  void aJumpBackToTheFirstStatementIsNoCall() {
    assertThat(new Kinds().startsWithALoop(40)).isEqualTo(5);
    assertThat(log).hasSize(1);
  }

  @Test
  void aSynchronizedMethodHoldsItsLockAroundItsInterceptors() {
    scope.intercept(
        Traced.class, (traced, call) -> Thread.holdsLock(call.target()) ? call.proceed() : false);
    assertThat(new Kinds().locked()).isTrue();
    assertThat(log).containsExactly("Kinds.locked[]");
  }

  @Test
  void whatTheMethodThrowsArrivesAsItIsAndTheNextCallIsIntercepted() {
    IOException failure = new IOException();
    assertThat(catchThrowable(() -> new Kinds().fail(failure))).isSameAs(failure);
    assertThat(catchThrowable(() -> new Kinds().fail(failure))).isSameAs(failure);
    assertThat(log).hasSize(2);
  }

  @Test
  void aStackTraceKeepsTheLineAndHasNoFrameOfWefts() {
    scope.intercept(Traced.class, logging("inner"));
    List<StackTraceElement> frames =
        Arrays.stream(new Kinds().here().getStackTrace())
            .takeWhile(frame -> !frame.getMethodName().startsWith("aStackTrace"))
            .toList();

    assertThat(frames).hasSize(4);
    assertThat(frames).allMatch(frame -> frame.getClassName().startsWith("dev.weft.contract."));
    assertThat(frames.get(0).getMethodName()).isEqualTo("here");
    assertThat(frames.get(0).getLineNumber()).isPositive();
    assertThat(frames.get(3)).isEqualTo(frames.get(0));
  }

  @Traced
  @Component(intercept = Traced.class)
  static class Primitives {
    public boolean not(boolean value) {
      return !value;
    }

    public byte next(byte value) {
      return ++value;
    }

    public char next(char value) {
      return ++value;
    }

    public short next(short value) {
      return ++value;
    }

    public int next(int value) {
      return ++value;
    }

    public long next(long value) {
      return ++value;
    }

    public float next(float value) {
      return ++value;
    }

    public double sum(long first, int second, double third, byte[] rest) {
      return (double) first + second + third + rest[0];
    }

    @Traced("own ")
    public void annotated() {}

    void notPublic() {}

    public static void notOfAnInstance() {}
  }

  @Test
  void everyPrimitiveGoesInAndComesOut() {
    Primitives p = new Primitives();
    assertThat(List.<Object>of(p.not(true), p.next((byte) -2), p.next('a'), p.next((short) 300)))
        .containsExactly(false, (byte) -1, 'b', (short) 301);
    assertThat(List.<Object>of(p.next(7), p.next(1L << 40), p.next(0.5f)))
        .containsExactly(8, (1L << 40) + 1, 1.5f);
    assertThat(p.sum(1, 2, 0.5, new byte[] {4})).isEqualTo(7.5);
    assertThat(log).hasSize(8).endsWith("Primitives.sum[1, 2, 0.5, [4]]");
  }

  @Test
  void theClasssAnnotationCoversPublicInstanceMethodsAndAMethodsOwnWins() {
    new Primitives().notPublic();
    Primitives.notOfAnInstance();
    new Primitives().annotated();
    assertThat(log).containsExactly("own Primitives.annotated[]");
  }

  @Component(intercept = Traced.class)
  static class Length implements Function<String, Integer>, Supplier<CharSequence> {
    @Traced
    @Override
    public Integer apply(String text) {
      return text.length();
    }

    @Traced
    @Override
    public String get() {
      return "covariant";
    }
  }

  @Test
  void aCallThroughABridgeIsInterceptedOnceAsTheRealMethod() {
    scope.intercept(
        Traced.class,
        (traced, call) -> {
          assertThat(call.method().isBridge()).isFalse();
          return call.proceed();
        });
    Function<String, Integer> function = new Length();
    Supplier<CharSequence> supplier = new Length();

    assertThat(function.apply("four")).isEqualTo(4);
    assertThat(supplier.get()).isEqualTo("covariant");
    assertThat(log).containsExactly("Length.apply[four]", "Length.get[]");
  }

  @Component(intercept = Traced.class)
  static class Base {
    @Traced
    public String name() {
      return "base";
    }
  }

  @Component(intercept = Traced.class)
  static class Extending extends Base {
    @Traced
    @Override
    public String name() {
      return "more than " + super.name();
    }
  }

  @Component(intercept = Traced.class)
  static class Replacing extends Base {
    @Traced
    @Override
    public String name() {
      return "other";
    }
  }

  static class Unannotated extends Base {
    @Override
    public String name() {
      return "just " + super.name();
    }
  }

  /** Being public, it gets a bridge to each public method of its hidden superclass. */
  @Component(intercept = Traced.class)
  public static class Inheriting extends Base {}

  @Test
  void anOverrideAndItsCallOfSuperAreACallEach() {
    assertThat(new Extending().name()).isEqualTo("more than base");
    assertThat(log).containsExactly("Extending.name[]", "Base.name[]");
  }

  @Test
  void anOverrideThatDoesNotCallSuperIsOneCall() {
    assertThat(new Replacing().name()).isEqualTo("other");
    assertThat(log).containsExactly("Replacing.name[]");
  }

  @Test
  void aMethodIsInterceptedHoweverASubclassReachesIt() {
    assertThat(new Unannotated().name()).isEqualTo("just base");
    assertThat(new Inheriting().name()).isEqualTo("base");
    assertThat(log).containsExactly("Base.name[]", "Base.name[]");
  }

  @Component(intercept = Traced.class)
  static class Early {
    int steps;

    Early() {
      step();
    }

    @Traced
    private void step() {
      steps++;
    }

    @Traced
    @PostConstruct
    void ready() {
      steps++;
    }
  }

  @Test
  void callsFromTheConstructorAndCallbacksAreIntercepted() {
    scope.register(Early.class);
    assertThat(scope.get(Early.class).steps).isEqualTo(2);
    assertThat(log).containsExactly("Early.step[]", "Early.ready[]");
  }

  @Component(intercept = Traced.class)
  record Point(int x) {
    @Traced
    Point moved(int by) {
      return new Point(x + by);
    }
  }

  @Test
  void recordsAndLocalClassesAreInterceptedToo() {
    @Component(intercept = Traced.class)
    class Local {
      @Traced
      int calls() {
        return log.size();
      }
    }
    assertThat(new Point(1).moved(2)).isEqualTo(new Point(3));
    assertThat(new Local().calls()).isEqualTo(2);
  }
}
