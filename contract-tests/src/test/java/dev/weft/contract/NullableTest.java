package dev.weft.contract;

import static dev.weft.ErrorCode.MISSING;
import static dev.weft.contract.Refusals.assertRefused;
import static java.lang.annotation.ElementType.TYPE_USE;
import static java.lang.annotation.RetentionPolicy.CLASS;
import static java.lang.annotation.RetentionPolicy.RUNTIME;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Provides;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.lang.annotation.Retention;
import java.lang.annotation.Target;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of {@code @Nullable} at each kind of point. */
class NullableTest {
  private final Scope scope = Scope.create();

  interface Metrics {}

  /** As JetBrains' and Android's are. */
  interface Compiled {
    @Retention(CLASS)
    @interface Nullable {}
  }

  /** As Eclipse's is. */
  interface CompiledOnType {
    @Retention(CLASS)
    @Target(TYPE_USE)
    @interface Nullable {}
  }

  /** As JSpecify's is. */
  interface OnType {
    @Retention(RUNTIME)
    @Target(TYPE_USE)
    @interface Nullable {}
  }

  static class Fields implements Supplier<List<Metrics>> {
    @Inject @Compiled.Nullable Metrics a;
    @Inject @CompiledOnType.Nullable Metrics b;
    @Inject @OnType.Nullable Metrics c;
    @Inject @jakarta.annotation.Nullable Metrics d;

    @Override
    public List<Metrics> get() {
      return Arrays.asList(a, b, c, d);
    }
  }

  @Component
  static class InheritedFields extends Fields {}

  record Parameters(
      @Compiled.Nullable Metrics a,
      @CompiledOnType.Nullable Metrics b,
      @OnType.Nullable Metrics c,
      @jakarta.annotation.Nullable Metrics d)
      implements Supplier<List<Metrics>> {
    @Override
    public List<Metrics> get() {
      return Arrays.asList(a, b, c, d);
    }
  }

  @Component
  static class Setter implements Supplier<List<Metrics>> {
    private List<Metrics> given;

    @Inject
    List<Metrics> set(
        @Compiled.Nullable Metrics a,
        @CompiledOnType.Nullable Metrics b,
        @OnType.Nullable Metrics c,
        @jakarta.annotation.Nullable Metrics d) {
      given = Arrays.asList(a, b, c, d);
      return given;
    }

    @Override
    public List<Metrics> get() {
      return given;
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {Fields.class, InheritedFields.class, Parameters.class, Setter.class})
  void aPointIsNullWithoutAValueAndHasOneThatIsRegistered(
      Class<? extends Supplier<List<Metrics>>> type) {
    Scope child = scope.child();
    Metrics metrics = new Metrics() {};
    child.register(metrics);
    child.register(type);
    scope.register(type);

    assertThat(scope.get(type).get()).containsExactly(null, null, null, null);
    assertThat(child.get(type).get()).containsExactly(metrics, metrics, metrics, metrics);
  }

  static class Module {
    @Inject @Compiled.Nullable static Metrics shared;

    @Provides
    String text(@Compiled.Nullable Metrics metrics) {
      return "with " + metrics;
    }
  }

  @Test
  void staticFieldsAndTheParametersOfProvidedAndInvokedMethodsAreOptionalToo() {
    scope.install(new Module());
    scope.wireStatics(Module.class);

    assertThat(Module.shared).isNull();
    assertThat(scope.get(String.class)).isEqualTo("with null");
    assertThat(scope.invoke(new Module(), "text")).isEqualTo("with null");
  }

  record Elements(List<@CompiledOnType.Nullable Metrics> all) {}

  record SecondOnly(Metrics required, @Compiled.Nullable String optional) {}

  static class Overload {
    @Inject
    Overload(Metrics required) {}

    Overload(@Compiled.Nullable String optional) {}
  }

  @ParameterizedTest
  @ValueSource(classes = {Elements.class, SecondOnly.class, Overload.class})
  void anAnnotationElsewhereLeavesAPointRequired(Class<?> type) {
    scope.register(type);

    assertRefused(MISSING, () -> scope.get(type));
  }

  record Later(@Compiled.Nullable Provider<Metrics> metrics) {}

  @Test
  void aNullableProviderIsAbsentWithItsTarget() {
    scope.register(Later.class);

    assertThat(scope.get(Later.class).metrics()).isNull();
  }
}
