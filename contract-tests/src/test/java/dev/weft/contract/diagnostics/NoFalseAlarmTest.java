package dev.weft.contract.diagnostics;

import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.Lifetime.PROTOTYPE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import dev.weft.IfPresent;
import dev.weft.Key;
import dev.weft.Registration;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Qualifier;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Each wiring here passes {@code validate}, and then proves that it works. */
class NoFalseAlarmTest {
  private final Scope app = Scope.create();

  interface Store {}

  record DiskStore() implements Store {}

  record User(String name) {}

  @Retention(RetentionPolicy.RUNTIME)
  @interface Nullable {}

  @Component
  static class Modest {
    @Inject Optional<Store> optional;
    @Inject @IfPresent Store ifPresent;
    @Inject @Nullable Store nullable;
    @Inject @IfPresent List<Store> list;
    @Inject @IfPresent Provider<Store> provider;
    @Inject Provider<Optional<Store>> providerOfOptional;
    @Inject Scope scope;
  }

  @Test
  void optionalPointsMayStayEmpty() {
    app.register(Modest.class);
    app.validate(Modest.class);
    assertThat(app.get(Modest.class).providerOfOptional.get()).isEmpty();
  }

  record RemoteStore(Clock neverRegistered) implements Store {}

  @Test
  void anOverriddenRegistrationMayBeBroken() {
    app.register(RemoteStore.class).as(Store.class);
    Scope child = app.child();
    child.register(new DiskStore());
    child.validate();
    app.register(new DiskStore()).priority(-1);
    app.validate();
    assertThat(app.get(Store.class)).isEqualTo(new DiskStore());
  }

  @Test
  void aTieThatNobodyAsksToBreakIsNoProblem() {
    app.register(new DiskStore());
    app.register(new DiskStore());
    app.register(Mirror.class).as(Mirror.class);
    app.validate();
    assertThat(app.get(Mirror.class).stores()).hasSize(2);
  }

  record Mirror(List<Store> stores) implements Store {}

  @Test
  void aCompositeIsNoCycle() {
    app.register(new DiskStore());
    app.register(Mirror.class).priority(-1);
    app.validate();
    assertThat(app.get(Store.class)).isEqualTo(new Mirror(List.of(new DiskStore())));
  }

  record Cart(User user) {}

  record Checkout(Cart cart) {}

  record Audit(Provider<User> user, Provider<Cart> cart) {}

  @Component
  static class Order {
    @Inject User user;
    @Inject Cart cart;
  }

  @Test
  void whatLivesInChildrenMayUseWhatChildrenSupply() {
    app.expect(User.class);
    app.register(Cart.class).lifetime(PER_SCOPE);
    app.register(Checkout.class).lifetime(PROTOTYPE);
    app.register(Audit.class);
    app.validate(Order.class);
    Scope request = app.child();
    request.register(new User("ada"));
    request.validate(Order.class);
    assertThat(request.get(Checkout.class).cart())
        .isSameAs(request.call(Order::new).cart)
        .isSameAs(request.call(() -> app.get(Audit.class).cart().get()));
  }

  static class Greeter {
    @Inject Map<String, Locale> locales;
  }

  @Test
  void anExpectedNameFillsAMap() {
    app.expect(Key.of(Locale.class).named("user"));
    app.register(Greeter.class).lifetime(PER_SCOPE);
    app.validate();
    Scope request = app.child();
    request.register(Locale.UK).named("user");

    assertThat(request.get(Greeter.class).locales).isEqualTo(Map.of("user", Locale.UK));
  }

  @Qualifier
  @Retention(RetentionPolicy.RUNTIME)
  @interface Preferred {}

  @Test
  void anExpectedValueWithAnotherQualifierDoesNot() {
    app.expect(Key.of(Locale.class).qualifiedBy(Preferred.class));
    app.register(Greeter.class).lifetime(PER_SCOPE);

    assertThatThrownBy(app::validate).hasMessageStartingWith("[MISSING]");
  }

  @Test
  void aChildsSingletonMayKeepItsParentsPerScopeValue() {
    app.register(new User("ada"));
    app.register(Cart.class).lifetime(PER_SCOPE);
    Scope session = app.child();
    session.register(Checkout.class);
    session.validate();
    assertThat(session.get(Checkout.class).cart()).isSameAs(session.get(Cart.class));
  }

  static class Tax {
    @Inject
    Tax() {}
  }

  record Invoice(Tax tax) {}

  @Test
  void whatIsCreatedOnDemandIsNotMissing() {
    app.createOnDemand();
    app.register(Invoice.class);
    app.validate();
    assertThat(app.get(Invoice.class).tax()).isNotNull();
  }

  record Backup(Store store) {}

  @Test
  void aDecoratorIsNeitherARivalNorACycle() {
    app.register(new DiskStore());
    app.decorate(Store.class, (inner, s) -> new Mirror(List.of(inner)));
    app.register(Backup.class);
    app.validate();
    assertThat(app.get(Backup.class).store()).isInstanceOf(Mirror.class);
  }

  record Server(@Named("port") int port, @Named("waits") List<Duration> waits) {}

  @Test
  void settingsConvertAndOnlyTheWinningLayerHasTo() {
    app.registerSettings(Map.of("port", "unset", "waits", "1s, 2s"));
    app.registerSettings(Map.of("port", "80")).priority(-1);
    app.register(Server.class);
    app.validate();
    assertThat(app.get(Server.class).port()).isEqualTo(80);
  }

  @Test
  void whatExistsKeepsADependencyThatWasRemovedSince() {
    Registration<DiskStore> store = app.register(new DiskStore());
    app.register(Backup.class);
    Backup backup = app.get(Backup.class);
    store.remove();
    app.validate();
    assertThat(app.get(Backup.class)).isSameAs(backup);
  }

  @Component
  static class Careful {
    private Store initialized = new DiskStore();
    private Store setLater;
    private Store setByBuilder;
    @Nullable private Store annotated;
    Store notPrivate;
    private Clock nothingWouldMatch;
    private Object anything;

    void use(Store store) {
      setLater = store;
    }
  }

  static class Builder {
    void use(Careful careful, Store store) {
      careful.setByBuilder = store;
    }
  }

  @Test
  void aFieldThatMayGetItsValueElsewhereIsNotForgotten() {
    app.register(new DiskStore());
    app.register(Careful.class);
    app.validate();
    assertThat(app.get(Careful.class).setLater).isNull();
  }
}
