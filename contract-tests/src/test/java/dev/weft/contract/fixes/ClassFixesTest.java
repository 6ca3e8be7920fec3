package dev.weft.contract.fixes;

import static dev.weft.Scope.injected;
import static dev.weft.contract.fixes.Fixes.assertFixes;
import static dev.weft.contract.fixes.Fixes.following;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Qualifier;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** The advice for a class or a member that is refused. */
class ClassFixesTest {
  private static <T> T build(Class<T> type, Scope scope) {
    scope.register(Locale.UK);
    scope.register(type);
    return scope.get(type);
  }

  private static <T> T make(Supplier<T> constructor, Scope scope) {
    scope.register(Locale.UK);
    return scope.call(constructor);
  }

  interface Gateway {}

  static class Stripe implements Gateway {}

  @Test
  void anInterface() {
    assertFixes(
        s -> build(Gateway.class, s),
        following(
            "register a concrete class",
            s -> {
              s.register(Stripe.class);
              return s.get(Gateway.class);
            }),
        following(
            "an instance",
            s -> {
              s.register(new Stripe());
              return s.get(Gateway.class);
            }),
        following(
            "a factory",
            s -> {
              s.register(Gateway.class, unused -> new Stripe());
              return s.get(Gateway.class);
            }));
  }

  static class NoneMarked {
    NoneMarked(Locale locale) {}

    NoneMarked(String tag) {}
  }

  static class OneMarked {
    @Inject
    OneMarked(Locale locale) {}

    OneMarked(String tag) {}
  }

  @SuppressWarnings("MoreThanOneInjectableConstructor")
  static class BothMarked {
    @Inject
    BothMarked(Locale locale) {}

    @Inject
    BothMarked(String tag) {}
  }

  @Test
  void severalConstructors() {
    assertFixes(
        s -> build(NoneMarked.class, s),
        following("put @Inject on one", s -> build(OneMarked.class, s)),
        following(
            "register a factory",
            s -> {
              s.register(NoneMarked.class, unused -> new NoneMarked("it"));
              return s.get(NoneMarked.class);
            }));
    assertFixes(
        s -> build(BothMarked.class, s),
        following("keep @Inject on one of them", s -> build(OneMarked.class, s)));
  }

  @Component
  static class Base {}

  static class Unmarked extends Base {
    @Inject Locale locale;
  }

  @Component
  static class Marked extends Base {
    @Inject Locale locale;
  }

  @Test
  void aSubclassOfAComponent() {
    assertFixes(
        s -> make(Unmarked::new, s),
        following("annotate Unmarked with @Component", s -> make(Marked::new, s).locale));
    assertFixes(
        s ->
            make(
                () ->
                    new Base() {
                      @Inject Locale locale;
                    },
                s),
        following(
            "give the class a name, and annotate it with @Component",
            s -> make(Marked::new, s).locale));
  }

  @org.springframework.stereotype.Component
  static class MarkedForSpring extends Base {
    @Inject Locale locale;
  }

  @Test
  void aSubclassWithAnotherLibrarysComponent() {
    assertFixes(
        s -> make(MarkedForSpring::new, s),
        following(
            "annotate MarkedForSpring with @dev.weft.Component (its @Component is another"
                + " library's)",
            s -> make(Marked::new, s).locale));
  }

  @SuppressWarnings("JavaxInjectOnFinalField")
  static class Final {
    @Inject final Locale locale = null;
  }

  static class NotFinal {
    @Inject Locale locale = null;
  }

  @Component
  @SuppressWarnings("JavaxInjectOnFinalField")
  static class FinalInComponent {
    @Inject final Locale locale = injected();
  }

  @Test
  void aFinalField() {
    assertFixes(
        s -> build(Final.class, s),
        following("drop final", s -> build(NotFinal.class, s).locale),
        following(
            "make the class a @Component and initialize the field with injected()",
            s -> build(FinalInComponent.class, s).locale));
  }

  @SuppressWarnings("JavaxInjectOnFinalField")
  static class InjectedOutside {
    @Inject final Locale locale = injected();
  }

  @Test
  void injectedOutsideAComponent() {
    assertFixes(
        s -> make(InjectedOutside::new, s),
        following(
            "give the class @Component, and call injected() only to initialize an @Inject field",
            s -> make(FinalInComponent::new, s).locale));
  }

  @Component
  @SuppressWarnings("JavaxInjectOnFinalField")
  static class Constant {
    @Inject final int port = 80;
  }

  @Component
  @SuppressWarnings("JavaxInjectOnFinalField")
  static class NoConstant {
    @Inject final int port = injected();
  }

  @Component
  static class Defaulted {
    @Inject int port = 80;
  }

  @Test
  void aConstant() {
    assertFixes(
        s -> s.call(Constant::new),
        following(
            "initialize it with injected()",
            s -> {
              s.register(443);
              assertThat(s.call(NoConstant::new).port).isEqualTo(443);
              return s;
            }),
        following(
            "drop final to keep the value as a default",
            s -> {
              s.register(443);
              assertThat(s.call(Defaulted::new).port).isEqualTo(443);
              return s;
            }));
  }

  @Component
  static class Misused {
    final Locale locale;

    Misused() {
      locale = injected();
    }
  }

  @Test
  void injectedForAFieldWithoutInject() {
    assertFixes(
        s -> make(Misused::new, s),
        following(
            "write it as in: @Inject private final Gateway gateway = injected();",
            s -> make(FinalInComponent::new, s).locale));
  }

  @SuppressWarnings("JavaxInjectOnFinalField")
  record OnField(@Inject Locale locale) {}

  @Component
  @SuppressWarnings("JavaxInjectOnFinalField")
  record OnComponentsField(@Inject Locale locale) {}

  record OnConstructor(Locale locale) {
    @Inject
    OnConstructor {}
  }

  @Test
  void aRecordsField() {
    assertFixes(
        s -> build(OnField.class, s),
        following(
            "put @Inject on the record's constructor",
            s -> build(OnConstructor.class, s).locale()));
    assertFixes(
        s -> build(OnComponentsField.class, s),
        following(
            "put @Inject on the record's constructor instead",
            s -> build(OnConstructor.class, s).locale()));
  }

  static class StaticCallback {
    @PostConstruct
    static void start() {}
  }

  static class Callback {
    Object started;

    @PostConstruct
    void start() {
      started = true;
    }
  }

  @Test
  void aCallbackThatIsStatic() {
    assertFixes(
        s -> build(StaticCallback.class, s),
        following(
            "make it an instance method without parameters",
            s -> build(Callback.class, s).started));
  }

  static class Box<T> {
    @Inject List<T> contents;
  }

  static class LocaleBox extends Box<Locale> {}

  static class AnyBox {
    @Inject List<? extends Locale> contents;
  }

  @Test
  void aTypeVariable() {
    assertFixes(
        s -> build(Box.class, s),
        following(
            "use a subclass that gives the type argument",
            s -> build(LocaleBox.class, s).contents.get(0)),
        following("a wildcard", s -> build(AnyBox.class, s).contents.get(0)));
  }

  @Qualifier
  @Retention(RetentionPolicy.RUNTIME)
  @interface Home {}

  @Retention(RetentionPolicy.RUNTIME)
  @interface Plain {}

  @Qualifier
  @SuppressWarnings("InjectScopeOrQualifierAnnotationRetention")
  @interface Invisible {}

  @Qualifier
  @Retention(RetentionPolicy.RUNTIME)
  @interface Tier {
    int value();
  }

  @Tier(1)
  static class FirstTier {}

  static class TwoQualifiers {
    @Inject
    @Home
    @Named("uk")
    Locale locale;
  }

  static class OneQualifier {
    @Inject @Home Locale locale;
  }

  private static Locale atHome(Scope scope) {
    scope.register(Locale.ITALY).qualifiedBy(Home.class);
    return build(OneQualifier.class, scope).locale;
  }

  @Test
  void qualifiers() {
    assertFixes(s -> build(TwoQualifiers.class, s), following("keep one", s -> atHome(s)));
    assertFixes(
        s -> s.register(Locale.UK).qualifiedBy(Plain.class),
        following("annotate it with @Qualifier", s -> atHome(s)));
    assertFixes(
        s -> s.register(Locale.UK).qualifiedBy(Invisible.class),
        following("annotate it with @Retention(RUNTIME)", s -> atHome(s)));
    assertFixes(
        s -> s.register(Locale.UK).qualifiedBy(Tier.class),
        following(
            "pass an instance of the annotation to qualifiedBy",
            s -> s.register(Locale.UK).qualifiedBy(FirstTier.class.getAnnotation(Tier.class))));
  }

  static class OnTheField {
    @Home final Locale locale;

    @Inject
    OnTheField(Locale locale) {
      this.locale = locale;
    }
  }

  static class OnTheParameter {
    @Home final Locale locale;

    @Inject
    OnTheParameter(@Home Locale locale) {
      this.locale = locale;
    }
  }

  @Test
  void aQualifierThatIsNotOnTheParameter() {
    assertFixes(
        s -> build(OnTheField.class, s),
        following(
            "put the qualifier on the parameter; with Lombok, add it to lombok.copyableAnnotations in lombok.config",
            s -> {
              s.register(Locale.ITALY).qualifiedBy(Home.class);
              assertThat(build(OnTheParameter.class, s).locale).isEqualTo(Locale.ITALY);
              return s;
            }));
  }
}
