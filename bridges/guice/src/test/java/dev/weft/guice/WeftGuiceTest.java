package dev.weft.guice;

import static com.google.inject.name.Names.named;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.AbstractModule;
import com.google.inject.Binder;
import com.google.inject.BindingAnnotation;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.PrivateModule;
import com.google.inject.Provides;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.MapBinder;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.multibindings.OptionalBinder;
import com.google.inject.name.Names;
import com.google.inject.servlet.RequestScoped;
import com.google.inject.servlet.ServletModule;
import com.google.inject.servlet.ServletScopes;
import com.google.inject.util.Providers;
import com.google.inject.util.Types;
import dev.weft.Component;
import dev.weft.Key;
import dev.weft.Scope;
import dev.weft.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Type;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class WeftGuiceTest {
  @AutoClose private final Scope app = Scope.create();

  private Injector share(Module... modules) {
    Injector injector = Guice.createInjector(modules);
    WeftGuice.share(injector, app);
    return injector;
  }

  interface Gateway {}

  @Singleton
  static class CardGateway implements Gateway {}

  static class Voucher implements Gateway {}

  record Bank(String name) implements Gateway {}

  @BindingAnnotation
  @Retention(RetentionPolicy.RUNTIME)
  @interface Cheap {}

  @jakarta.inject.Qualifier
  @Retention(RetentionPolicy.RUNTIME)
  @interface Region {
    String value();
  }

  static class Payments extends AbstractModule {
    @Override
    protected void configure() {
      bind(Gateway.class).to(CardGateway.class);
      bind(Gateway.class).annotatedWith(Cheap.class).to(Voucher.class);
      bind(Gateway.class).annotatedWith(named("local")).toInstance(new Bank("local"));
      bind(new TypeLiteral<Supplier<Locale>>() {}).toInstance(() -> Locale.ITALY);
      bind(new TypeLiteral<Supplier<String>>() {}).toInstance(() -> "text");
    }

    @Provides
    @Region("eu")
    Gateway europe() {
      return new Bank("eu");
    }

    @Provides
    @Region("us")
    Gateway america() {
      return new Bank("us");
    }
  }

  @Component
  static class Checkout {
    @Inject Gateway gateway;
    @Inject CardGateway linkedTo;
    @Inject @Cheap Gateway cheap;

    @Inject
    @Named("local")
    Gateway standardName;

    @Inject
    @com.google.inject.name.Named("local")
    Gateway guicesName;

    @Inject
    @Region("us")
    Gateway region;

    @Inject Supplier<Locale> locale;
    @Inject Injector injector;
  }

  @Test
  void eachPointGetsTheBindingOfItsKey() {
    Injector injector = share(new Payments());

    Checkout checkout = app.call(Checkout::new);

    assertThat(checkout.gateway)
        .isSameAs(injector.getInstance(Gateway.class))
        .isSameAs(checkout.linkedTo);
    assertThat(checkout.cheap).isInstanceOf(Voucher.class);
    assertThat(checkout.standardName).isEqualTo(new Bank("local")).isSameAs(checkout.guicesName);
    assertThat(checkout.region).isEqualTo(new Bank("us"));
    assertThat(checkout.locale.get()).isEqualTo(Locale.ITALY);
    assertThat(checkout.injector).isSameAs(injector);
  }

  @RequestScoped
  static class Visit {}

  @Test
  void aSingletonAnUnscopedAndARequestScopedBindingStaySo() {
    share(new Payments(), new ServletModule(), binder -> binder.bind(Visit.class));
    List<Visit> visits = new ArrayList<>();

    for (int request = 0; request < 2; request++) {
      try (var unused = ServletScopes.scopeRequest(new HashMap<>()).open()) {
        visits.add(app.get(Visit.class));
        assertThat(app.get(Visit.class)).isSameAs(visits.get(request));
      }
    }

    assertThat(visits).doesNotHaveDuplicates();
    assertThatThrownBy(() -> app.get(Visit.class)).hasStackTraceContaining("OutOfScopeException");
    assertThat(app.call(Checkout::new).gateway).isSameAs(app.call(Checkout::new).gateway);
    assertThat(app.call(Checkout::new).cheap).isNotSameAs(app.call(Checkout::new).cheap);
  }

  @Component
  static class Plugins {
    @Inject Set<Gateway> all;
    @Inject Set<? extends Gateway> wildcard;
    @Inject Map<String, Gateway> byName;
    @Inject Map<String, Provider<Gateway>> providers;
    @Inject Optional<Locale> present;
    @Inject Optional<Duration> absent;
  }

  @Test
  void multibindersGiveTheirWholeCollections() {
    Bank one = new Bank("one");
    Bank two = new Bank("two");
    share(
        new Payments(),
        binder -> {
          Multibinder.newSetBinder(binder, Gateway.class).addBinding().toInstance(one);
          MapBinder.newMapBinder(binder, String.class, Gateway.class)
              .addBinding("two")
              .toInstance(two);
          OptionalBinder.newOptionalBinder(binder, Locale.class)
              .setDefault()
              .toInstance(Locale.ITALY);
          OptionalBinder.newOptionalBinder(binder, Duration.class);
        });

    Plugins plugins = app.call(Plugins::new);

    assertThat(plugins.all).containsExactly(one).isEqualTo(plugins.wildcard);
    assertThat(plugins.byName).isEqualTo(Map.of("two", two));
    assertThat(plugins.providers).containsOnlyKeys("two");
    assertThat(plugins.present).contains(Locale.ITALY);
    assertThat(plugins.absent).isEmpty();
  }

  static class GuiceServer {
    @Inject
    @Named("port")
    int port;
  }

  @Test
  void namedStringsConvertAndABindingOfTheTypeBeatsThem() {
    share(
        binder -> {
          Names.bindProperties(binder, Map.of("port", "80", "timeout", "30s", "size", "1"));
          binder.bindConstant().annotatedWith(named("size")).to(2);
          binder.bind(GuiceServer.class);
        });

    assertThat(app.get(int.class, "port")).isEqualTo(80);
    assertThat(app.get(String.class, "port")).isEqualTo("80");
    assertThat(app.get(Duration.class, "timeout")).hasSeconds(30);
    assertThat(app.get(int.class, "size")).isEqualTo(2);
  }

  @Test
  void overridingANamedStringOverridesWhatGuiceHasConverted() {
    share(
        binder -> {
          binder.bindConstant().annotatedWith(named("port")).to("080");
          binder.bind(GuiceServer.class);
        });
    assertThat(app.get(int.class, "port")).isEqualTo(80);

    app.registerSettings(Map.of("port", 8080));

    assertThat(app.get(int.class, "port")).isEqualTo(8080);
  }

  @Settings("db")
  record Db(@Settings.Default("10") int poolSize, @Settings.Default("DAYS") TimeUnit unit) {}

  @Test
  void recordsAndConditionsReadTypedConstants() {
    share(
        binder -> {
          binder.bindConstant().annotatedWith(named("db.pool-size")).to(50);
          binder.bindConstant().annotatedWith(named("db.unit")).to(TimeUnit.HOURS);
          binder.bindConstant().annotatedWith(named("db.used")).to(true);
          binder.bind(Number.class).annotatedWith(named("db.pool-size")).toInstance(1.5);
        });

    app.register(Db.class).when("db.used", "true");

    assertThat(app.get(Db.class)).isEqualTo(new Db(50, TimeUnit.HOURS));
    assertThat(app.get(int.class, "db.pool-size")).isEqualTo(50);
  }

  @Singleton
  static class Pool implements AutoCloseable {
    @Inject
    void open(AtomicInteger steps) {
      steps.incrementAndGet();
    }

    @Override
    public void close() {
      throw new AssertionError("Guice's object was closed");
    }
  }

  @Test
  void anObjectIsMadeWhenNeededAndIsNeitherWiredAgainNorClosed() {
    AtomicInteger steps = new AtomicInteger();
    share(
        binder -> binder.bind(AtomicInteger.class).toInstance(steps),
        binder -> binder.bind(Pool.class));
    app.start();
    assertThat(steps).hasValue(0);

    app.get(Pool.class);
    app.close();

    assertThat(steps).hasValue(1);
  }

  @Test
  void aParentsAndExposedBindingsAreSharedAndPrivateOnesAreNot() {
    Injector child =
        Guice.createInjector(new Payments())
            .createChildInjector(
                new PrivateModule() {
                  @Override
                  protected void configure() {
                    bind(Duration.class).toInstance(Duration.ZERO);
                    bind(Locale.class).toInstance(Locale.ITALY);
                    expose(Locale.class);
                  }
                });

    WeftGuice.share(child, app);

    assertThat(app.call(Checkout::new).injector).isSameAs(child);
    assertThat(app.find(Locale.class)).contains(Locale.ITALY);
    assertThat(app.find(Duration.class)).isEmpty();
    assertThat(app.find(Logger.class)).isEmpty();
  }

  @Test
  void theTargetOfALinkFillsNoPointThatGuiceRefuses() {
    Injector injector =
        Guice.createInjector(
            binder -> binder.bind(Gateway.class).annotatedWith(Cheap.class).to(Voucher.class),
            new PrivateModule() {
              @Override
              protected void configure() {
                bind(Gateway.class).to(CardGateway.class);
              }
            });
    injector.createChildInjector(binder -> binder.bind(Object.class).to(Voucher.class));

    WeftGuice.share(injector, app);

    assertThat(app.all(Gateway.class)).isEmpty();
    assertThat(app.get(Key.of(Gateway.class).qualifiedBy(Cheap.class))).isInstanceOf(Voucher.class);
  }

  static class Till {
    @Inject Voucher voucher;
  }

  @Test
  void whatABindingAsksForByItsOwnTypeIsSharedThoughGuiceBoundItJustInTime() {
    WeftGuice.share(Guice.createInjector(binder -> binder.bind(Till.class)), app);

    assertThat(app.find(Voucher.class)).isPresent();
  }

  @Component
  static class Receipt {
    int injections;

    @Inject
    void inject(Gateway gateway) {
      injections++;
    }
  }

  static class Receipts extends AbstractModule {
    @Provides
    Receipt receipt() {
      return new Receipt();
    }
  }

  @Test
  void guiceHandsOutAComponentThatAProviderMethodMakes() {
    Injector injector = share(new Payments(), new Receipts());

    assertThat(app.call(() -> injector.getInstance(Receipt.class)).injections).isEqualTo(1);
  }

  private List<String> warningsOf(Module... modules) {
    List<String> warnings = new ArrayList<>();
    Logger log = Logger.getLogger("dev.weft.guice");
    log.setFilter(entry -> !warnings.add(entry.getMessage()));
    try {
      share(modules);
    } finally {
      log.setFilter(null);
    }
    return warnings;
  }

  static class Optionals extends AbstractModule {
    @Override
    protected void configure() {
      OptionalBinder.newOptionalBinder(binder(), Locale.class).setBinding().toInstance(Locale.UK);
      OptionalBinder.newOptionalBinder(binder(), Duration.class);
      OptionalBinder.newOptionalBinder(binder(), Gateway.class);
      bind(Voucher.class);
    }

    @Provides
    Optional<String> region() {
      return Optional.of("eu");
    }
  }

  @Test
  void eachOptionalThatAScopeWouldFillOtherwiseIsPointedOut() {
    assertThat(warningsOf(new Optionals()))
        .satisfiesExactlyInAnyOrder(
            warning -> assertThat(warning).contains("Optional<java.lang.String>", "is not shared"),
            warning -> assertThat(warning).contains("Gateway>", "is empty in Guice", "Voucher"));
  }

  @jakarta.inject.Qualifier
  @Retention(RetentionPolicy.RUNTIME)
  @interface Tier {
    String value() default "basic";
  }

  @Component
  static class Tiered {
    @Inject @Tier Gateway gateway;
  }

  static class TieredTill {
    @Inject @Tier Gateway gateway;
    @Inject Voucher voucher;
  }

  private static void bindNothing(Binder binder, Type type) {
    binder.bind(TypeLiteral.get(type)).annotatedWith(Tier.class).toProvider(Providers.of(null));
  }

  @Test
  void soManyBindingsMayHaveSuchAQualifierThatGuiceCannotListThem() {
    share(
        binder -> {
          binder.bind(TieredTill.class);
          binder.bind(Gateway.class).annotatedWith(Tier.class).toInstance(new Bank("exact"));
          // Enough for two keys to meet in a bucket of a hash table.
          List<Class<?>> types =
              List.of(
                  Byte.class,
                  Short.class,
                  Integer.class,
                  Long.class,
                  Float.class,
                  Double.class,
                  Locale.class);
          for (int i = 0; i < types.size(); i++) {
            for (Class<?> value : types.subList(i + 1, types.size())) {
              bindNothing(binder, Types.mapOf(types.get(i), value));
              bindNothing(binder, Types.setOf(Types.mapOf(types.get(i), value)));
            }
          }
        });

    assertThat(app.call(Tiered::new).gateway).isEqualTo(new Bank("exact"));
    assertThat(app.find(Voucher.class)).isPresent();
  }

  @Test
  void aQualifierThatIsNotPublicMayHaveDefaults() {
    share(
        binder -> {
          binder.bind(Gateway.class).annotatedWith(Tier.class).toInstance(new Bank("exact"));
          binder.bind(Bank.class).annotatedWith(Tier.class).toInstance(new Bank("subtype"));
        });

    assertThat(app.call(Tiered::new).gateway).isEqualTo(new Bank("exact"));
  }

  @Test
  void aComponentThatGuiceWouldInjectAgainIsPointedOut() {
    assertThat(warningsOf(new Payments(), binder -> binder.bind(Receipt.class)))
        .singleElement()
        .asString()
        .contains("Guice builds the component", "Receipt");
  }

  @Test
  void aComponentThatIsOnlyTheTargetOfALinkIsPointedOutToo() {
    assertThat(warningsOf(new Payments(), binder -> binder.bind(Object.class).to(Receipt.class)))
        .singleElement()
        .asString()
        .contains("Guice builds the component", "Receipt");
  }

  @Test
  void aBindingThatNoKeyCanNameIsLeftOutAndTheOthersStay() {
    share(
        new Payments(),
        binder -> binder.bind(Locale.class).annotatedWith(Region.class).toInstance(Locale.ITALY));

    assertThat(app.find(Key.of(Locale.class).anyQualifier())).isEmpty();
    assertThat(app.get(Gateway.class)).isInstanceOf(CardGateway.class);
  }

  @Test
  void closingTheResultWithdrawsEverything() throws Exception {
    String empty = app.graph().toString();
    AutoCloseable sharing =
        WeftGuice.share(
            Guice.createInjector(
                new Payments(), binder -> binder.bindConstant().annotatedWith(named("a")).to("b")),
            app);

    sharing.close();

    assertThat(app.graph()).hasToString(empty);
    app.close();
    sharing.close();
  }
}
