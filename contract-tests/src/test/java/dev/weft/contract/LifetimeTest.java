package dev.weft.contract;

import static dev.weft.ErrorCode.CAPTIVE;
import static dev.weft.ErrorCode.MISSING;
import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.Lifetime.PROTOTYPE;
import static dev.weft.Lifetime.SINGLETON;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Lifetime;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LifetimeTest {
  private final Scope app = Scope.create();

  record User(String name) {}

  @Component
  static class Cart {
    @Inject User user;
  }

  record Audit(Cart cart) {}

  record PatientAudit(Provider<Cart> cart) {}

  private Scope requestOf(String name) {
    Scope request = app.child();
    request.register(new User(name));
    return request;
  }

  @Test
  void aRegistrationIsALazySingletonByDefault() {
    AtomicInteger runs = new AtomicInteger();
    app.register(User.class, s -> new User("u" + runs.incrementAndGet()));
    assertThat(runs).hasValue(0);
    assertThat(app.child().get(User.class)).isSameAs(app.get(User.class));
    assertThat(runs).hasValue(1);
  }

  @Test
  void aSingletonGetsItsDependenciesFromItsOwnerWhoeverAsksFirst() {
    app.register(new User("system"));
    app.register(Cart.class);
    Scope request = requestOf("ada");
    assertThat(request.call(() -> request.get(Cart.class)).user.name()).isEqualTo("system");
  }

  @ParameterizedTest
  @EnumSource(Lifetime.class)
  void theSupplyingScopeIsPassedToAFactoryAndIsCurrentMeanwhile(Lifetime lifetime) {
    List<Scope> seen = new ArrayList<>();
    app.register(
            String.class,
            s -> {
              seen.addAll(List.of(s, Scope.current()));
              return "made";
            })
        .lifetime(lifetime);
    Scope child = app.child();
    child.get(String.class);
    Scope supplier = lifetime == SINGLETON ? app : child;
    assertThat(seen).containsExactly(supplier, supplier);
    assertThat(Scope.current()).isSameAs(Scope.global());
  }

  @Test
  void perScopeIsCreatedOnceInEachDescendantThatAsks() {
    app.expect(User.class);
    app.register(Cart.class).lifetime(PER_SCOPE);

    try (Scope request = app.child("request")) {
      request.register(new User("ada"));
      Cart cart = request.get(Cart.class); // one for this request, closed with it
      assertThat(cart.user.name()).isEqualTo("ada");
      assertThat(request.get(Cart.class)).isSameAs(cart);
      assertThat(request.child().get(Cart.class)).isNotSameAs(cart);
    }
    assertThat(requestOf("bob").get(Cart.class).user.name()).isEqualTo("bob");
  }

  @Test
  void aPrototypeIsCreatedAtEachRequestFromTheAskingScope() {
    app.register(Cart.class).lifetime(PROTOTYPE);
    Scope request = requestOf("ada");
    assertThat(request.get(Cart.class)).isNotSameAs(request.get(Cart.class));
    assertThat(request.get(Cart.class).user.name()).isEqualTo("ada");
  }

  @Component(lifetime = PROTOTYPE)
  static class Ticket {}

  @Component
  static class Couple {
    @Inject Ticket one;
    @Inject Ticket other;
  }

  @Test
  void eachFieldOfEachObjectGetsItsOwnPrototype() {
    app.register(Ticket.class);
    Couple first = app.call(Couple::new);
    Couple second = app.call(Couple::new);
    assertThat(List.of(first.one, first.other, second.one, second.other)).doesNotHaveDuplicates();
  }

  @Test
  void askingTheOwnerForAPerScopeValueIsCaptive() {
    app.register(Ticket.class).lifetime(PER_SCOPE);
    assertRefused(CAPTIVE, () -> app.get(Ticket.class));
    assertRefused(CAPTIVE, () -> app.find(Ticket.class));
    assertRefused(CAPTIVE, () -> app.all(Ticket.class));
    assertRefused(CAPTIVE, () -> app.call(Couple::new));
  }

  @Test
  void aSingletonThatNeedsAPerScopeValueOfItsOwnScopeIsCaptive() {
    app.register(Cart.class).lifetime(PER_SCOPE);
    app.register(Audit.class);
    assertRefused(CAPTIVE, () -> requestOf("ada").get(Audit.class))
        .hasMessageContainingAll("Audit", "Cart");
  }

  @Test
  void aSingletonOfAChildMayHoldAPerScopeValueOfTheParent() {
    app.register(Cart.class).lifetime(PER_SCOPE);
    Scope request = requestOf("ada");
    request.register(Audit.class);
    request.validate();
    assertThat(request.get(Audit.class).cart()).isSameAs(request.get(Cart.class));
  }

  @Test
  void aSingletonThatNeedsAnExpectedValueIsCaptiveEvenThroughAPrototype() {
    app.expect(User.class);
    app.register(Cart.class).lifetime(PROTOTYPE);
    app.register(Audit.class);
    assertRefused(CAPTIVE, () -> requestOf("ada").get(Audit.class))
        .hasMessageContainingAll("Audit", "User");
    assertRefused(CAPTIVE, app::validate);
  }

  @Test
  void aChildThatDoesNotSupplyAnExpectedValueIsMissingIt() {
    app.expect(User.class);
    assertRefused(MISSING, () -> app.child().call(Cart::new));
  }

  @Test
  void aProviderLetsASingletonReachTheCurrentRequest() {
    app.expect(User.class);
    app.register(Cart.class).lifetime(PER_SCOPE);
    app.register(PatientAudit.class);
    app.validate();
    Provider<Cart> cart = app.get(PatientAudit.class).cart();
    assertThat(requestOf("ada").call(cart::get).user.name()).isEqualTo("ada");
    assertThat(requestOf("bob").call(cart::get).user.name()).isEqualTo("bob");
    assertRefused(CAPTIVE, cart::get);
  }
}
