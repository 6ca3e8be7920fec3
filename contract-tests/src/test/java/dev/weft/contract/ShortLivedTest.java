package dev.weft.contract;

import static dev.weft.ErrorCode.CAPTIVE;
import static dev.weft.ErrorCode.UNSUPPORTED;
import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.Lifetime.PROTOTYPE;
import static dev.weft.Lifetime.SINGLETON;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import dev.weft.Key;
import dev.weft.Registration;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A value from a thread local must not outlast the work that it was read for. */
class ShortLivedTest {
  private static final int HOT = 20_000;

  @AutoClose private final Scope app = Scope.create("app");

  @SuppressWarnings("ThreadLocalUsage") // One for each test.
  private final ThreadLocal<String> signedIn = ThreadLocal.withInitial(() -> "ada");

  private final Registration<User> users =
      app.register(User.class, s -> new User(signedIn.get())).shortLived();

  record User(String name) {}

  record Audit(User user) {}

  record Report(Audit audit) {}

  record Crowd(List<User> users) {}

  record Guest(Optional<User> user) {}

  record Log(Provider<User> user) {}

  @Component
  static class Greeting {
    @Inject User user;
  }

  static class Desk {
    @Inject User user;
  }

  static class Defaults {
    @Inject static User user;
  }

  @Component
  @SuppressWarnings("ImmutableEnumChecker") // It does not know that User is immutable.
  enum Mode {
    ONLY;

    @Inject final User user = Scope.injected();
  }

  @Test
  void itIsAskedForEachTimeWithOrWithoutAChild() {
    Scope request = app.child();
    for (int i = 0; i < HOT; i++) {
      signedIn.set("user " + i);
      assertThat(app.call(Greeting::new).user.name()).isEqualTo("user " + i);
      assertThat(request.get(User.class).name()).isEqualTo("user " + i);
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {Audit.class, Crowd.class, Guest.class, Greeting.class, Desk.class})
  void aSingletonIsRefusedItWhoeverAsksFirst(Class<?> singleton) {
    app.register(singleton);

    assertRefused(CAPTIVE, app::validate);
    assertRefused(CAPTIVE, () -> app.get(singleton));
    assertRefused(CAPTIVE, () -> app.child().get(singleton));
  }

  @Test
  void theErrorNamesBothRegistrationsAndTheFix() {
    app.register(Audit.class);

    assertRefused(CAPTIVE, app::validate)
        .hasMessageContainingAll(
            "User is short-lived, and a singleton would keep it",
            "singleton  Audit, registered at ShortLivedTest.java",
            "value      User, registered at ShortLivedTest.java",
            "fix        inject a Provider of it, or make the singleton a PROTOTYPE");
  }

  @Test
  void aSingletonIsRefusedItThroughAHotPrototype() {
    app.register(Audit.class).lifetime(PROTOTYPE);
    app.register(Report.class, s -> new Report(s.get(Audit.class)));
    for (int i = 0; i < HOT; i++) {
      app.get(Audit.class);
    }

    assertRefused(CAPTIVE, () -> app.get(Report.class));
  }

  @Test
  void aHotClassCanBeShortLivedToo() {
    app.register(Audit.class).shortLived();
    app.register(Report.class, s -> new Report(s.get(Audit.class)));
    for (int i = 0; i < HOT; i++) {
      app.get(Audit.class);
    }

    assertRefused(CAPTIVE, () -> app.get(Report.class)).hasMessageContaining("Audit is short");
  }

  @Test
  void aSingletonIsRefusedItThroughNewOrADecorator() {
    app.decorate(User.class, (user, s) -> new User(user.name().strip()));
    app.register(Audit.class, s -> new Audit(new Greeting().user));

    assertRefused(CAPTIVE, () -> app.get(Audit.class));
  }

  @Test
  void aReadyInstanceAStaticFieldAndAnEnumAreRefusedIt() {
    app.register(new Desk());

    assertRefused(CAPTIVE, () -> app.get(Desk.class));
    assertRefused(CAPTIVE, () -> app.wireStatics(Defaults.class));
    assertRefused(CAPTIVE, () -> app.child().wireStatics(Defaults.class));
    assertThatThrownBy(() -> app.call(() -> Mode.ONLY))
        .rootCause()
        .hasMessageContaining("[CAPTIVE] User is short-lived, and an enum");
  }

  @Test
  void aSingletonsProviderGivesTheValueOfTheMoment() {
    app.register(Log.class);
    app.validate(Greeting.class);
    Log log = app.get(Log.class);

    assertThat(log.user().get().name()).isEqualTo("ada");
    signedIn.set("bob");
    assertThat(log.user().get().name()).isEqualTo("bob");
  }

  @Test
  void aValueOfOneRequestMayKeepIt() {
    app.register(Audit.class).lifetime(PER_SCOPE);

    app.validate();
    assertThat(app.child().get(Audit.class).user().name()).isEqualTo("ada");
  }

  @Test
  void aChildsSingletonIsRefusedItSinceTheChildMayLast() {
    Scope module = app.child();
    module.register(Audit.class);
    module.register(Report.class, s -> new Report(new Audit(app.get(User.class))));

    assertRefused(CAPTIVE, module::validate);
    assertRefused(CAPTIVE, () -> module.get(Audit.class));
    assertRefused(CAPTIVE, () -> module.get(Report.class));
  }

  @Test
  void aSingletonMayRunARequestOfItsOwnWhileItIsCreated() {
    app.register(
        String.class,
        s -> {
          try (Scope warmUp = s.child()) {
            return warmUp.call(Greeting::new).user.name();
          }
        });

    assertThat(app.get(String.class)).isEqualTo("ada");
  }

  @Test
  void laterModifiersKeepTheMarkUnlessTheyGiveAnotherLifetime() {
    app.register(Audit.class);
    users.borrowed().priority(1).lifetime(PROTOTYPE);
    assertRefused(CAPTIVE, app::validate);

    users.lifetime(SINGLETON);
    assertThat(app.get(Audit.class).user().name()).isEqualTo("ada");
  }

  @Test
  void theGraphAndExplainShowIt() {
    app.register(Audit.class);

    assertThat(app.graph().toText()).contains("short-lived", "captive");
    assertThat(app.explain(Key.of(User.class))).contains("short-lived PROTOTYPE");
  }

  @Test
  void aReadyInstanceCannotBeShortLived() {
    assertRefused(UNSUPPORTED, app.register(new User("bob"))::shortLived);
  }
}
