package dev.weft.contract;

import static dev.weft.ErrorCode.UNSUPPORTED;
import static dev.weft.contract.Refusals.assertRefused;
import static java.lang.annotation.ElementType.FIELD;
import static java.lang.annotation.ElementType.METHOD;
import static java.lang.annotation.ElementType.TYPE_USE;
import static java.lang.annotation.RetentionPolicy.RUNTIME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Qualifier;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.Target;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Wherever a qualifier stands, it is honoured or refused: no point gets the unqualified value. */
@SuppressWarnings({
  "InjectScopeAnnotationOnInterfaceOrAbstractClass",
  "QualifierWithTypeUse",
  "UnnecessaryQualifier",
  "InjectMoreThanOneQualifier"
})
class QualifierPlacementTest {
  private final Scope scope = Scope.create();

  @Qualifier
  @Retention(RUNTIME)
  @Repeatable(Regions.class)
  @interface Region {
    String value() default "eu";
  }

  @Retention(RUNTIME)
  @interface Regions {
    Region[] value();
  }

  @Qualifier
  @Retention(RUNTIME)
  @Target(TYPE_USE)
  @interface OnType {}

  @Qualifier
  @Retention(RUNTIME)
  @Target({FIELD, METHOD})
  @interface NotOnParameters {}

  @Qualifier
  @interface NotRetained {}

  @BeforeEach
  void registerValues() {
    scope.register("unqualified");
    scope.register("right").named("a");
    scope.register("right").qualifiedBy(Region.class);
    scope.register("right").qualifiedBy(OnType.class);
  }

  record InItsContainer(@Regions(@Region) String get) implements Supplier<String> {}

  record RepeatedAlike(@Region @Region String get) implements Supplier<String> {}

  record TypeOfParameter(@OnType String get) implements Supplier<String> {}

  @Component
  static class TypeOfField implements Supplier<String> {
    @Inject @OnType String text;

    @Override
    public String get() {
      return text;
    }
  }

  static class OnSetter implements Supplier<String> {
    private String text;

    @Inject
    @Named("a")
    void use(String text) {
      this.text = text;
    }

    @Override
    public String get() {
      return text;
    }
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        InItsContainer.class,
        RepeatedAlike.class,
        TypeOfParameter.class,
        TypeOfField.class,
        OnSetter.class
      })
  void aQualifierThatCanMeanOneThingIsHonoured(Class<? extends Supplier<String>> type) {
    scope.register(type);

    assertThat(scope.get(type).get()).isEqualTo("right");
  }

  @Component
  static class RepeatedOnField {
    @Inject
    @Region("eu")
    @Region("uk")
    String text;
  }

  @Region("eu")
  @Region("uk")
  static class RepeatedOnClass {}

  record InvisibleOnParameter(@NotRetained String text) {}

  @Component
  static class InvisibleOnField {
    @Inject @NotRetained String text;
  }

  @Component
  static class OnTypeArgument {
    @Inject Provider<@OnType String> text;
  }

  record OnAccessorAlone(@NotOnParameters String text) {}

  static class OnConstructor {
    @Inject
    @Named("a")
    OnConstructor(String text) {}
  }

  static class OnMethodOfTwo {
    @Inject
    @Named("a")
    void use(String first, String second) {}
  }

  static class OnSettersField {
    @Named("a")
    String text;

    @Inject
    void setText(String text) {
      this.text = text;
    }
  }

  static List<Arguments> refusals() {
    return List.of(
        arguments(RepeatedOnField.class, "has two qualifiers"),
        arguments(RepeatedOnClass.class, "has two qualifiers"),
        arguments(InvisibleOnParameter.class, "@NotRetained, which cannot be seen at run time"),
        arguments(InvisibleOnField.class, "@NotRetained, which cannot be seen at run time"),
        arguments(OnTypeArgument.class, "A part of the type of OnTypeArgument.text"),
        arguments(OnAccessorAlone.class, "but no parameter of the constructor is"),
        arguments(OnConstructor.class, "says nothing about its parameters"),
        arguments(OnMethodOfTwo.class, "says nothing about its parameters"),
        arguments(OnSettersField.class, "but no parameter of setText is"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void anyOtherIsRefused(Class<?> type, String reason) {
    assertRefused(UNSUPPORTED, () -> scope.register(type)).hasMessageContaining(reason);
  }

  static class OnBoth {
    final String text;

    @Inject
    @Named("x")
    OnBoth(@Named("x") String text) {
      this.text = text;
    }
  }

  @Test
  void oneOnAConstructorIsHarmlessIfAParameterHasItToo() {
    Scope own = Scope.create();
    own.register("plain");
    own.register("named").named("x");
    own.register(OnBoth.class);
    assertThat(own.get(OnBoth.class).text).isEqualTo("named");
  }
}
