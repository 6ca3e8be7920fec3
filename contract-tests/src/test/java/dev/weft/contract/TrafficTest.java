package dev.weft.contract;

import static dev.weft.ErrorCode.CREATION_FAILED;
import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Key;
import dev.weft.Registration;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Changes and starts that meet other threads' requests at the worst moment. */
class TrafficTest {
  private final Scope scope = Scope.create();
  private final List<String> closed = Collections.synchronizedList(new ArrayList<>());

  static class Cart {}

  /** Asking for it has another thread replace the settings. */
  static class Rotation {}

  @Component
  static class User {
    @Inject
    @Named("user")
    String user;

    @Inject Rotation rotation;
  }

  @Component
  static class Login extends User {
    @Inject
    @Named("password")
    String password;

    String realm;

    @Inject
    void setRealm(@Named("realm") String realm) {
      this.realm = realm;
    }
  }

  @Component
  static class Session {
    final String user;

    @Inject
    @Named("password")
    String password;

    @Inject
    Session(@Named("user") String user, Rotation unused) {
      this.user = user;
    }
  }

  static class Form {
    @Inject Rotation rotation;

    @Inject
    @Named("user")
    String user;

    String password;

    @Inject
    void setPassword(@Named("password") String password) {
      this.password = password;
    }
  }

  private void rotateSettingsWhenAsked() {
    scope.registerSettings(Map.of("user", "old", "password", "old", "realm", "old"));
    scope.register(
        Rotation.class,
        s -> {
          Elsewhere.call(
              () ->
                  scope
                      .registerSettings(Map.of("user", "new", "password", "new", "realm", "new"))
                      .replacing());
          return new Rotation();
        });
  }

  @Test
  void aComponentGetsEveryLevelAndMethodFromOneVersion() {
    rotateSettingsWhenAsked();
    Login login = scope.call(Login::new);
    assertThat(List.of(login.user, login.password, login.realm)).containsOnly("old");
    assertThat(scope.call(Login::new).password).isEqualTo("new");
  }

  @Test
  void aBuiltComponentGetsItsParametersAndFieldsFromOneVersion() {
    rotateSettingsWhenAsked();
    scope.register(Session.class);
    Session session = scope.get(Session.class);
    assertThat(List.of(session.user, session.password)).containsOnly("old");
  }

  @Test
  void aWiredObjectGetsItsMembersFromOneVersion() {
    rotateSettingsWhenAsked();
    Form form = scope.wire(new Form());
    assertThat(List.of(form.user, form.password)).containsOnly("old");
  }

  @Test
  void aLifetimeThatARequestOvertookHoldsForLaterRequests() {
    Registration<Cart> cart = scope.register(Cart.class);
    Cart early = Elsewhere.call(() -> scope.child().get(Cart.class));
    cart.lifetime(PER_SCOPE);
    assertThat(List.of(early, scope.child().get(Cart.class), scope.child().get(Cart.class)))
        .doesNotHaveDuplicates();
  }

  @Test
  void aNameAndAPriorityThatARequestOvertookHoldForLaterRequests() {
    scope.register("main");
    Registration<String> fallback = scope.register("fallback");
    Registration<String> admin = scope.register("admin");
    Elsewhere.call(() -> scope.all(String.class));
    fallback.priority(10);
    admin.named("admin");
    assertThat(scope.get(String.class)).isEqualTo("main");
    assertThat(scope.get(String.class, "admin")).isEqualTo("admin");
  }

  @Test
  void anOnCloseThatARequestOvertookStillRuns() {
    Registration<String> text = scope.register(String.class, s -> "made");
    Elsewhere.call(() -> scope.get(String.class));
    text.onClose(closed::add);
    scope.close();
    assertThat(closed).containsExactly("made");
  }

  private Registration<Resource> resource(String name, String... needs) {
    return scope.register(
        Key.of(Resource.class).named(name),
        s -> {
          Stream.of(needs).forEach(need -> s.get(Resource.class, need));
          return new Resource(name, closed);
        });
  }

  @Test
  void aFailedStartTakesBackItsOwnWorkAndWhatWasBuiltOnItAndNothingElse() {
    Scope request = scope.child();
    resource("pool").eager();
    resource("cache");
    resource("audit").lifetime(PER_SCOPE);
    resource("transaction", "pool").lifetime(PER_SCOPE);
    List<Resource> untouched = new ArrayList<>();
    scope
        .register(
            Cart.class,
            s -> {
              Elsewhere.call(() -> request.get(Resource.class, "transaction"));
              untouched.add(Elsewhere.call(() -> request.get(Resource.class, "audit")));
              untouched.add(Elsewhere.call(() -> request.get(Resource.class, "cache")));
              throw new IllegalStateException("bad plugin");
            })
        .eager();
    assertRefused(CREATION_FAILED, scope::start);
    assertThat(closed).containsExactly("transaction", "pool");
    assertThat(request.get(Resource.class, "audit")).isSameAs(untouched.get(0));
    assertThat(request.get(Resource.class, "cache")).isSameAs(untouched.get(1));
  }

  @Test
  void aSecondStartWaitsItsTurnAndSoIsNotUndoneByTheFirst() {
    List<Future<?>> second = new ArrayList<>();
    resource("server").eager();
    scope
        .register(
            Cart.class,
            s -> {
              if (second.isEmpty()) {
                second.add(Elsewhere.beginAndBlock(Executors.callable((Runnable) scope::start)));
                throw new IllegalStateException("only the first time");
              }
              return new Cart();
            })
        .eager();
    assertRefused(CREATION_FAILED, scope::start);
    Elsewhere.resultOf(second.get(0));
    assertThat(closed).containsExactly("server");
    scope.close();
    assertThat(closed).containsExactly("server", "server");
  }
}
