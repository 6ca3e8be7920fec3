package dev.weft.contract;

import static dev.weft.ErrorCode.MISSING;
import static dev.weft.ErrorCode.UNSUPPORTED;
import static dev.weft.contract.Refusals.assertRefused;
import static java.lang.annotation.RetentionPolicy.RUNTIME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.google.inject.BindingAnnotation;
import com.google.inject.Guice;
import com.google.inject.ImplementedBy;
import com.google.inject.Inject;
import com.google.inject.Injector;
import com.google.inject.ProvidedBy;
import com.google.inject.Provider;
import com.google.inject.Singleton;
import com.google.inject.name.Named;
import com.google.inject.name.Names;
import dev.weft.Component;
import dev.weft.IfPresent;
import dev.weft.Key;
import dev.weft.Provides;
import dev.weft.Scope;
import jakarta.annotation.Resource;
import java.lang.annotation.Retention;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;

/** The annotations of Guice and Spring are honoured or refused. The imports here are theirs. */
@SuppressWarnings({
  "InjectOnFinalField",
  "OverridesGuiceInjectableMethod",
  "OverridesJavaxInjectableMethod",
  "UnnecessaryQualifier"
})
class OtherContainersTest {
  private final Scope scope = Scope.create();

  private final Injector guice =
      Guice.createInjector(
          binder -> {
            binder.bind(String.class).toInstance("plain");
            binder.bind(String.class).annotatedWith(Names.named("a")).toInstance("named");
            binder.bind(String.class).annotatedWith(Blue.class).toInstance("blue");
          });

  @BindingAnnotation
  @Retention(RUNTIME)
  @interface Blue {}

  @Qualifier
  @Retention(RUNTIME)
  @interface Green {}

  @BeforeEach
  void registerWhatGuiceHas() {
    scope.register("plain");
    scope.register("named").named("a");
    scope.register("blue").qualifiedBy(Blue.class);
    scope.createOnDemand();
  }

  static class Fields implements Supplier<Object> {
    @Inject private String plain;

    @Inject
    @Named("a")
    String named;

    @Inject @Blue Provider<String> blue;

    @Override
    public Object get() {
      return List.of(plain, named, blue.get());
    }
  }

  @Component
  static class MixedComponent implements Supplier<Object> {
    @jakarta.inject.Inject @Blue String woven;

    @Inject
    @Named("a")
    String guices;

    @Override
    public Object get() {
      return List.of(woven, guices);
    }
  }

  static class Parameters implements Supplier<Object> {
    final List<String> seen = new ArrayList<>();

    Parameters() {
      seen.add("the wrong constructor");
    }

    @Inject
    Parameters(@Named("a") String named) {
      seen.add(named);
    }

    @Inject
    void set(String plain, @Blue String blue) {
      seen.addAll(List.of(plain, blue));
    }

    @Override
    public Object get() {
      return seen;
    }
  }

  static class Overriding extends Parameters {
    @Inject
    Overriding() {
      super("given");
    }

    @Override
    void set(String first, String second) {
      seen.addAll(List.of("override", first, second));
    }
  }

  static class Optionals implements Supplier<Object> {
    @Inject(optional = true)
    Runnable absent;

    @Inject(optional = true)
    @Named("none")
    String kept = "default";

    String calls = "";

    @Inject(optional = true)
    void skipped(String plain, Runnable task) {
      calls += "skipped";
    }

    @Inject(optional = true)
    void called(@Blue String blue) {
      calls += blue;
    }

    @Override
    public Object get() {
      return List.of(absent == null, kept, calls);
    }
  }

  @ImplementedBy(Postman.class)
  interface Mailer {}

  @Singleton
  static class Postman implements Mailer {
    @Inject
    Postman() {}
  }

  static class Defaults implements Supplier<Object> {
    @Inject Mailer mailer;
    @Inject Postman postman;

    @Override
    public Object get() {
      return List.of(mailer.getClass(), mailer == postman);
    }
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        Fields.class,
        MixedComponent.class,
        Parameters.class,
        Overriding.class,
        Optionals.class,
        Defaults.class
      })
  void aClassWrittenForGuiceGetsWhatGuiceGivesIt(Class<? extends Supplier<Object>> type) {
    scope.register(type);
    scope.validate();

    assertThat(scope.get(type).get()).isEqualTo(scope.call(() -> guice.getInstance(type)).get());
  }

  static class Unsatisfied {
    @Inject Runnable task;
  }

  @Test
  void validateSeesWhatGuicesAnnotationAsksFor() {
    scope.register(Unsatisfied.class);

    assertRefused(MISSING, scope::validate).hasMessageContainingAll("Unsatisfied.task");
  }

  @Test
  void aRegistrationBeatsImplementedBy() {
    Mailer registered = new Mailer() {};
    scope.register(registered);

    assertThat(scope.get(Mailer.class)).isSameAs(registered);
  }

  @ProvidedBy(Clerk.class)
  interface Stamp {}

  static class Clerk implements Provider<Stamp> {
    @Override
    public Stamp get() {
      return new Stamp() {};
    }
  }

  @Test
  void providedByIsRefusedUntilAFactoryCallsTheProvider() {
    assertRefused(UNSUPPORTED, () -> scope.get(Stamp.class))
        .hasMessageContainingAll("@ProvidedBy", "register a factory");

    scope.register(Stamp.class, s -> new Clerk().get());

    assertThat(scope.get(Stamp.class)).isNotNull();
  }

  @Component
  static class Counter {
    @jakarta.inject.Inject Provider<Runnable> tasks;
  }

  @Test
  void aRegisteredProviderOfGuiceIsInjectedUnlessItsValueIsRegistered() {
    Runnable task = () -> {};
    Provider<Runnable> own = () -> () -> {};
    scope.register(new Key<Provider<Runnable>>() {}, s -> own);
    scope.register(Counter.class);
    scope.validate();
    assertThat(scope.get(Counter.class).tasks).isSameAs(own);

    Scope child = scope.child();
    child.register(task);
    assertThat(child.call(Counter::new).tasks.get()).isSameAs(task);
  }

  @Test
  void aValueThatIsSwitchedOffDoesNotHideIt() {
    Provider<Runnable> own = () -> () -> {};
    scope.register(new Key<Provider<Runnable>>() {}, s -> own);
    scope.register(Runnable.class, s -> () -> {}).when("tasks", "on");

    assertThat(scope.call(Counter::new).tasks).isSameAs(own);
  }

  @Test
  void itAlsoBeatsCreatingTheValueOnDemand() {
    Provider<Postman> own = Postman::new;
    Key<Provider<Postman>> key = new Key<>() {};
    scope.register(key, s -> own);

    assertThat(scope.get(key)).isSameAs(own);
  }

  @Component
  static class SpringQualifiers {
    @jakarta.inject.Inject
    @Qualifier("a")
    String named;

    @jakarta.inject.Inject @Green String green;
  }

  @Test
  void springsQualifiersCountBesideTheStandardInject() {
    scope.register("green").qualifiedBy(Green.class);

    SpringQualifiers made = scope.call(SpringQualifiers::new);

    assertThat(List.of(made.named, made.green)).containsExactly("named", "green");
  }

  @Qualifier("fast")
  static class Courier {}

  static class Couriers {
    @Provides
    @Named("slow")
    Courier slow() {
      return new Courier();
    }
  }

  @Test
  void theirQualifiersNameWhatAScopeBuildsAndNotAReadyInstance() {
    Courier ready = new Courier();
    scope.register(ready);
    scope.register(Courier.class);
    scope.install(new Couriers());

    assertThat(scope.get(Courier.class)).isSameAs(ready);
    assertThat(scope.get(Key.of(Courier.class).named("fast")))
        .isNotIn(ready, scope.get(Key.of(Courier.class).named("slow")));
  }

  @Autowired
  @Retention(RUNTIME)
  @interface Composed {}

  static class AutowiredField {
    @Autowired(required = false)
    Locale locale;
  }

  static class AutowiredConstructor {
    AutowiredConstructor() {}

    @Autowired
    AutowiredConstructor(String text) {}
  }

  static class AutowiredMethod {
    @Autowired
    void set(String text) {}
  }

  static class Inheriting extends AutowiredMethod {}

  static class ComposedField {
    @Composed String text;
  }

  static class ValueParameter {
    ValueParameter(@Value("${port}") String port) {}
  }

  @Component
  static class ValueBesideInject {
    @jakarta.inject.Inject
    @Value("${port}")
    String port;
  }

  static class ResourceField {
    @Resource(name = "a")
    String text;
  }

  static class NamedResourceBesideInject {
    @jakarta.inject.Inject
    @Resource(name = "a")
    void set(String text) {}
  }

  static List<Arguments> refused() {
    return List.of(
        arguments(AutowiredField.class, "AutowiredField.locale", "@IfPresent"),
        arguments(AutowiredConstructor.class, "AutowiredConstructor", "with @Inject"),
        arguments(AutowiredMethod.class, "AutowiredMethod.set", "with @Inject"),
        arguments(Inheriting.class, "AutowiredMethod.set", "with @Inject"),
        arguments(ComposedField.class, "ComposedField.text", "with @Inject"),
        arguments(ValueParameter.class, "ValueParameter", "@Named and the setting's key"),
        arguments(ValueBesideInject.class, "ValueBesideInject.port", "@Named and the setting's"),
        arguments(NamedResourceBesideInject.class, "BesideInject.set", "its name with @Named"),
        arguments(ResourceField.class, "ResourceField.text", "its name with @Named"));
  }

  @ParameterizedTest
  @MethodSource("refused")
  void whatAsksByOtherRulesIsRefusedWithTheEdit(Class<?> type, String point, String edit) {
    assertRefused(UNSUPPORTED, () -> scope.register(type)).hasMessageContainingAll(point, edit);
  }

  @Component
  static class ForBothContainers implements Supplier<Object> {
    @jakarta.inject.Inject @Autowired String field;

    @jakarta.inject.Inject @Resource String byType;

    @jakarta.inject.Inject
    @jakarta.inject.Named("a")
    @Resource(name = "a")
    String byName;

    final List<String> seen = new ArrayList<>();

    @Autowired
    ForBothContainers(@Autowired String plain, @Named("a") @Value("${a}") String named) {
      seen.addAll(List.of(plain, named));
    }

    @jakarta.inject.Inject
    @Value("${a}")
    void first(@Named("a") String named) {
      seen.add(named);
    }

    @jakarta.inject.Inject
    @Autowired
    void second(String plain, @Blue String blue) {
      seen.addAll(List.of(plain, blue));
    }

    @Override
    public Object get() {
      return String.join(" ", field, byType, byName, seen.toString());
    }
  }

  static class AConstructorForEach {
    final String text;

    @jakarta.inject.Inject
    AConstructorForEach(String text) {
      this.text = text;
    }

    @Autowired
    AConstructorForEach(Locale locale) {
      this.text = "Spring's";
    }
  }

  static class SharedModule {
    @Provides
    Locale locale(@jakarta.inject.Named("a") @Value("${a}") String language) {
      return Locale.forLanguageTag(language);
    }
  }

  @Test
  void whatWeftInjectsAnywayMayAlsoAskSpring() {
    scope.register(ForBothContainers.class);
    scope.register(AConstructorForEach.class);
    scope.install(new SharedModule());
    scope.validate();

    assertThat(scope.get(ForBothContainers.class).get())
        .isEqualTo("plain plain named [plain, named, named, plain, blue]");
    assertThat(scope.get(AConstructorForEach.class).text).isEqualTo("plain");
    assertThat(scope.get(Locale.class).getLanguage()).isEqualTo("named");
  }

  static class Edited {
    @jakarta.inject.Inject @IfPresent Locale locale;

    @jakarta.inject.Inject
    @jakarta.inject.Named("a")
    String text;

    final int port;

    @jakarta.inject.Inject
    Edited(@jakarta.inject.Named("port") int port) {
      this.port = port;
    }
  }

  @Test
  void theEditsWork() {
    scope.registerSettings(Map.of("port", "80"));
    scope.register(Edited.class);

    assertThat(scope.get(Edited.class))
        .extracting(e -> e.locale, e -> e.text, e -> e.port)
        .containsExactly(null, "named", 80);
  }

  @Component
  static class Shared {
    @jakarta.inject.Inject @Blue String wefts;
  }

  @Component
  static class SpringBean {
    @Autowired Locale springs;
    @Inject String guices;
    final Shared shared = new Shared();
  }

  @Test
  void aComponentMadeWithNewLeavesTheirMembersToThem() {
    try (AnnotationConfigApplicationContext spring = new AnnotationConfigApplicationContext()) {
      spring.registerBean(Locale.class, () -> Locale.UK);
      spring.registerBean(SpringBean.class);
      scope.run(spring::refresh);

      assertThat(spring.getBean(SpringBean.class))
          .extracting(b -> b.springs, b -> b.guices, b -> b.shared.wefts)
          .containsExactly(Locale.UK, null, "blue");
    }
  }

  @Test
  void aReadyInstanceAndAFactorysProductAreLeftAlone() {
    scope.register(Locale.UK);
    scope.register(new AutowiredField());
    scope.register(Unsatisfied.class, s -> new Unsatisfied());
    scope.validate();

    assertThat(scope.get(AutowiredField.class).locale).isNull();
    assertThat(scope.get(Unsatisfied.class).task).isNull();
  }
}
