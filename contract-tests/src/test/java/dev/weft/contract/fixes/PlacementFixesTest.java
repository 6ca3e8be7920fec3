package dev.weft.contract.fixes;

import static dev.weft.Scope.injected;
import static dev.weft.contract.fixes.Fixes.assertFixes;
import static dev.weft.contract.fixes.Fixes.following;
import static java.lang.annotation.ElementType.FIELD;
import static java.lang.annotation.ElementType.TYPE_USE;
import static java.lang.annotation.RetentionPolicy.RUNTIME;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.ImplementedBy;
import com.google.inject.ProvidedBy;
import dev.weft.Component;
import dev.weft.IfPresent;
import dev.weft.Scope;
import jakarta.annotation.Resource;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Qualifier;
import java.lang.annotation.Retention;
import java.lang.annotation.Target;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;

/** The advice for an annotation that is in the wrong place, or is another container's. */
@SuppressWarnings("JavaxInjectOnFinalField")
class PlacementFixesTest {
  @Qualifier
  @Retention(RUNTIME)
  @Target({FIELD, TYPE_USE})
  @interface Home {}

  private static <T> T build(Class<T> type, Scope scope) {
    scope.register(Locale.UK);
    scope.register(Locale.ITALY).qualifiedBy(Home.class);
    scope.register(Locale.FRANCE).named("fr");
    scope.registerSettings(Map.of("port", 80));
    scope.register(type);
    return scope.get(type);
  }

  private static Fixes.Program building(Class<?> type) {
    return s -> build(type, s);
  }

  private static <T> Fixes.Program giving(Object value, Class<T> type, Function<T, ?> point) {
    return s -> assertThat((Object) point.apply(build(type, s))).isEqualTo(value);
  }

  @Qualifier
  @SuppressWarnings("InjectScopeOrQualifierAnnotationRetention")
  @interface Unseen {}

  static class NotRetained {
    @Inject @Unseen Locale locale;
  }

  static class OnElement {
    @Inject List<@Home Locale> locales;
  }

  static class AtHome {
    @Inject @Home Locale locale;
    @Inject @Home List<Locale> locales;
  }

  record OnConstructor(Locale locale) {
    @Inject
    @Named("fr")
    OnConstructor {}
  }

  record OnParameter(@Named("fr") Locale locale) {}

  @Test
  void qualifiers() {
    assertFixes(
        building(NotRetained.class),
        following(
            "annotate @Unseen with @Retention(RUNTIME), and compile both again",
            giving(Locale.ITALY, AtHome.class, made -> made.locale)));
    assertFixes(
        building(OnElement.class),
        following(
            "put the qualifier before the whole declaration, and allow that in its @Target",
            giving(List.of(Locale.ITALY), AtHome.class, made -> made.locales)));
    assertFixes(
        building(OnConstructor.class),
        following(
            "move the qualifier to the parameter that it is meant for",
            giving(Locale.FRANCE, OnParameter.class, OnParameter::locale)));
  }

  static class AutowiredField {
    @Autowired(required = false)
    Runnable task;
  }

  static class AutowiredMethod {
    @Autowired(required = false)
    void set(Runnable task) {}
  }

  @Autowired(required = false)
  @Retention(RUNTIME)
  @interface Maybe {}

  static class AutowiredParameter {
    AutowiredParameter(@Maybe Runnable task) {}
  }

  static class ValueMethod {
    @Value("${port}")
    void set(int port) {}
  }

  static class ResourceMethod {
    @Resource(name = "fr")
    void set(Locale locale) {}
  }

  static class Edited {
    @Inject @IfPresent Runnable task;
    @Inject @IfPresent Locale present;
    final Locale ofConstructor;
    Locale ofMethod;
    Locale ofResource;
    int port;

    Edited(@IfPresent Runnable task, @IfPresent Locale locale) {
      ofConstructor = locale;
    }

    @Inject
    void set(@IfPresent Runnable task, @IfPresent Locale locale) {
      ofMethod = locale;
    }

    @Inject
    @Named("port")
    void setPort(int port) {
      this.port = port;
    }

    @Inject
    @Named("fr")
    void setResource(Locale locale) {
      ofResource = locale;
    }
  }

  @Test
  void springsAnnotationsInEachPlace() {
    assertFixes(
        building(AutowiredField.class),
        following(
            "replace @Autowired with @Inject, and required = false with @IfPresent",
            giving(Locale.UK, Edited.class, made -> made.present)));
    assertFixes(
        building(AutowiredMethod.class),
        following(
            "replace @Autowired with @Inject, and required = false with @IfPresent on each parameter",
            giving(Locale.UK, Edited.class, made -> made.ofMethod)));
    assertFixes(
        building(AutowiredParameter.class),
        following(
            "remove @Maybe, and replace required = false with @IfPresent",
            giving(Locale.UK, Edited.class, made -> made.ofConstructor)));
    assertFixes(
        building(ValueMethod.class),
        following(
            "replace @Value with @Named and the setting's key; a field or a method also needs @Inject",
            giving(80, Edited.class, made -> made.port)));
    assertFixes(
        building(ResourceMethod.class),
        following(
            "replace @Resource with @Inject, and its name with @Named",
            giving(Locale.FRANCE, Edited.class, made -> made.ofResource)));
  }

  @ImplementedBy(Stripe.class)
  interface Mailer {}

  @ImplementedBy(Stripe.class)
  interface Gateway {}

  public static class Stripe implements Gateway {}

  @ProvidedBy(Ledgers.class)
  interface Ledger {}

  public static class Ledgers implements Provider<Ledger> {
    @Override
    public Ledger get() {
      return new Ledger() {};
    }
  }

  private static Fixes.Program demanding(Class<?> type) {
    return s -> {
      s.createOnDemand();
      return s.get(type);
    };
  }

  @Test
  void guicesDefaults() {
    assertFixes(
        demanding(Mailer.class),
        following("name a subtype in its @ImplementedBy", demanding(Gateway.class)));
    assertFixes(
        demanding(Ledger.class),
        following(
            "register a factory for Ledger that calls the provider",
            s -> {
              s.register(Ledger.class, app -> app.get(Ledgers.class).get());
              return demanding(Ledger.class).run(s);
            }));
  }

  static class StaticFinal {
    @Inject static final Locale LOCALE = null;
  }

  static class Static {
    @Inject static Locale locale = null;
  }

  @Component
  @SuppressWarnings("GuiceInjectOnFinalField")
  static class GuicesFinal {
    @com.google.inject.Inject final Locale locale = null;
  }

  @Component
  static class Guices {
    @com.google.inject.Inject Locale locale = null;
  }

  @Component
  static class Final {
    @Inject final Locale locale = injected();
  }

  @Component
  static class NotFinal {
    @Inject Locale locale = injected();
  }

  @Test
  void aFinalFieldThatNoConstructorCanFill() {
    assertFixes(
        s -> {
          s.wireStatics(StaticFinal.class);
          return s;
        },
        following(
            "drop final",
            s -> {
              s.register(Locale.UK);
              s.wireStatics(Static.class);
              return Static.locale;
            }));
    assertFixes(
        building(GuicesFinal.class),
        following("drop final", giving(Locale.UK, Guices.class, made -> made.locale)));
    assertFixes(
        s -> s.wire(Scope.inert().call(Final::new)),
        following(
            "drop final",
            s -> {
              s.register(Locale.UK);
              return s.wire(Scope.inert().call(NotFinal::new)).locale;
            }));
  }
}
