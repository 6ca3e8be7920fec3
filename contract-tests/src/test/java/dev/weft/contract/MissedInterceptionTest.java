package dev.weft.contract;

import static dev.weft.ErrorCode.MISSING;
import static dev.weft.ErrorCode.UNSUPPORTED;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Lifetime;
import dev.weft.Scope;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An annotation with no interceptor, and an interceptor that a method would miss, are loud. */
class MissedInterceptionTest extends Intercepting {
  @Component(intercept = {Traced.class, Guarded.class})
  static class Listing {
    @Traced
    @Guarded
    String save() {
      return "saved";
    }
  }

  static class Heir extends Listing {}

  @Test
  void eachAnnotationOfAMethodNeedsAnInterceptorAtTheCall() {
    Listing listing = new Listing();
    assertRefused(MISSING, listing::save).hasMessageContainingAll("@Traced", ".save");

    scope.intercept(Traced.class, logging("trace"));
    assertRefused(MISSING, listing::save).hasMessageContaining("@Guarded");
    assertThat(log).isEmpty();

    scope.intercept(Guarded.class, (annotation, call) -> call.proceed());
    assertThat(listing.save()).isEqualTo("saved");
  }

  @Test
  void aCallOutsideTheScopeThatHasTheInterceptorsSaysToEnterIt() {
    try (Scope other = Scope.create()) {
      other.intercept(Traced.class, logging("trace"));
      other.intercept(Guarded.class, logging("guard"));
      other.register(Listing.class);
      Listing listing = other.get(Listing.class);

      assertRefused(MISSING, listing::save).hasMessageContaining("scope.run");
      other.run(listing::save);
      assertThat(log).containsExactly("trace", "guard");
    }
  }

  @Test
  void validateReportsAnAnnotationOnceWithEveryClassThatNeedsIt() {
    scope.intercept(Traced.class, logging("trace"));
    scope.register(Heir.class);
    assertRefused(MISSING, () -> scope.validate(Listing.class))
        .hasMessageContainingAll("@Guarded", "Heir", "Listing");

    scope.intercept(Guarded.class, logging("guard"));
    scope.validate(Listing.class);
    assertThat(log).isEmpty();
  }

  @Test
  void inAnInertScopeTheMethodJustRuns() {
    assertThat(Scope.inert().call(() -> new Listing().save())).isEqualTo("saved");
  }

  static class Plain {
    @Traced
    private void save() {}

    void use() {
      save();
    }
  }

  @Component
  static class Unlisted {
    @Traced
    void save() {}
  }

  @Traced
  @Component(intercept = Guarded.class)
  static class ListingAnother {
    public void save() {}
  }

  @Component(intercept = Traced.class)
  static class OverPlain extends Plain {}

  static class Static {
    @Traced
    static void save() {}
  }

  interface Store<T> {
    @Traced
    void save(T item);
  }

  @Component(intercept = Traced.class)
  static class Implementing implements Store<String> {
    @Override
    public void save(String item) {}

    @Traced
    void save(int other, int overload) {}
  }

  interface Saving {
    @Traced
    default void save() {}
  }

  @Component(intercept = Traced.class)
  static class Defaulting implements Saving {}

  @Traced
  @Retention(RetentionPolicy.RUNTIME)
  @interface Composed {}

  @Component(intercept = Traced.class)
  static class Composing {
    @Composed
    void save() {}
  }

  record Slip(Class<?> type, String fix) {}

  static Stream<Slip> slips() {
    String listing = "with @Component(intercept = Traced.class)";
    return Stream.of(
        new Slip(Plain.class, "annotate Plain " + listing),
        new Slip(Unlisted.class, "annotate Unlisted " + listing),
        new Slip(ListingAnother.class, "ListingAnother " + listing),
        new Slip(OverPlain.class, "annotate Plain " + listing),
        new Slip(Static.class, "make it an instance method, in a class " + listing),
        new Slip(Implementing.class, "on a method that overrides it, in a class " + listing),
        new Slip(Defaulting.class, "on a method that overrides it, in a class " + listing),
        new Slip(Composing.class, "Composing.save, in a class " + listing));
  }

  @ParameterizedTest
  @MethodSource("slips")
  void aScopeWithTheInterceptorNeitherBuildsNorValidatesAClassThatWouldMissIt(Slip slip) {
    scope.intercept(Guarded.class, logging("guard"));
    scope.register(slip.type()).lifetime(Lifetime.PROTOTYPE);
    assertThat(scope.get(slip.type())).isNotNull();

    scope.intercept(Traced.class, logging("trace"));
    assertRefused(UNSUPPORTED, scope::validate)
        .hasMessageContainingAll(".save has @Traced", slip.fix());
    assertRefused(UNSUPPORTED, () -> scope.get(slip.type())).hasMessageContaining(slip.fix());
  }

  @Component(intercept = Traced.class)
  static class Mended implements Store<String>, Saving {
    @Traced
    @Override
    public void save(String item) {}

    @Traced
    @Composed
    @Override
    public void save() {}
  }

  @Test
  void aClassThatFollowsTheFixesIsBuiltAndIntercepted() {
    scope.intercept(Traced.class, logging("trace"));
    scope.register(Mended.class);
    scope.validate();

    Consumer<String> store = ((Store<String>) scope.get(Mended.class))::save;
    store.accept("item");
    scope.get(Saving.class).save();
    assertThat(log).hasSize(2);
  }

  @Inherited
  @Retention(RetentionPolicy.RUNTIME)
  @interface Audited {}

  @Audited
  @Component(intercept = Audited.class)
  static class Ledger {}

  @Component(intercept = Audited.class)
  static class Relying extends Ledger {
    public void post() {}
  }

  @Audited
  @Component(intercept = Audited.class)
  static class Repeating extends Ledger {
    public void post() {}
  }

  @Test
  void anAnnotationThatAClassOnlyInheritsHasToBeRepeated() {
    scope.intercept(Audited.class, logging("audit"));
    assertRefused(UNSUPPORTED, Relying::new).hasMessageContaining("repeat the inherited");

    Runnable anonymous =
        () ->
            new Repeating() {
              @Override
              public void post() {}
            }.post();
    assertRefused(UNSUPPORTED, anonymous::run).hasMessageContaining("in a named class");

    new Repeating().post();
    assertThat(log).containsExactly("audit");
  }

  @Test
  void aHotNewIsRefusedInAChildThatHasTheInterceptorAndOnlyThere() {
    Scope global = Scope.global();
    global.run(() -> Stream.generate(Unlisted::new).limit(20_000).forEach(Unlisted::save));
    try (Scope child = global.child()) {
      child.intercept(Traced.class, logging("trace"));
      assertRefused(UNSUPPORTED, () -> child.run(Unlisted::new));
      assertRefused(UNSUPPORTED, () -> child.validate(Unlisted.class));
    }
    assertThat(global.call(Unlisted::new)).isNotNull();
  }

  @Test
  void anObjectThatOtherCodeMadeIsLeftAlone() {
    scope.intercept(Traced.class, logging("trace"));
    scope.register(new Plain());
    scope.register(Static.class, s -> new Static());
    scope.validate();

    scope.get(Plain.class).use();
    assertThat(scope.get(Static.class)).isNotNull();
    assertThat(log).isEmpty();
  }

  @interface Forgetful {}

  @Test
  void anAnnotationThatIsNotKeptAtRunTimeCannotHaveAnInterceptor() {
    assertRefused(UNSUPPORTED, () -> scope.intercept(Forgetful.class, logging("never")))
        .hasMessageContaining("@Retention(RetentionPolicy.RUNTIME)");
  }
}
