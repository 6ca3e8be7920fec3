package dev.weft.contract;

import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.Lifetime.PROTOTYPE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

@SuppressWarnings("ImmutableEnumChecker") // The weaver writes each field once.
class EnumInRequestTest {
  private final Scope app = Scope.create();

  @Component
  enum OfRegistered {
    INSTANCE;
    @Inject String user;
  }

  @Component
  enum OfPerScope {
    INSTANCE;
    @Inject Integer basket;
  }

  @Component
  enum WithProvider {
    INSTANCE;
    @Inject Long shared;
    @Inject Provider<String> user;
  }

  record Greeting(String user) {}

  @Component
  enum OfPrototype {
    INSTANCE;
    @Inject Greeting greeting;
  }

  private Scope requestOf(String user) {
    Scope request = app.child();
    request.register(user);
    return request;
  }

  private void assertCaptive(Supplier<?> firstUse, String field) {
    assertThatThrownBy(() -> requestOf("ada").call(firstUse))
        .isInstanceOf(ExceptionInInitializerError.class)
        .cause()
        .hasMessageStartingWith("[CAPTIVE]")
        .hasMessageContaining(field);
  }

  @Test
  void aConstantCannotKeepTheFirstRequestsValue() {
    app.register(Integer.class, s -> 1).lifetime(PER_SCOPE);
    assertCaptive(() -> OfRegistered.INSTANCE, "OfRegistered.user");
    assertCaptive(() -> OfPerScope.INSTANCE, "OfPerScope.basket");
  }

  @Test
  void aConstantsProviderFollowsLaterRequests() {
    app.register(7L);
    try (Scope first = requestOf("ada")) {
      assertThat(first.call(() -> WithProvider.INSTANCE.shared)).isEqualTo(7L);
    }
    assertThat(requestOf("bo").call(WithProvider.INSTANCE.user::get)).isEqualTo("bo");
  }

  @Test
  void norDoesItsPrototypeQuietlyGetTheValueThatTheRequestOverrides() {
    app.register("nobody");
    app.register(Greeting.class).lifetime(PROTOTYPE);
    assertCaptive(() -> OfPrototype.INSTANCE, "Greeting");
  }
}
