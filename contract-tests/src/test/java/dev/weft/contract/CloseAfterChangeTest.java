package dev.weft.contract;

import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.Lifetime.PROTOTYPE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Key;
import dev.weft.Lifetime;
import dev.weft.Registration;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A user closes before what its provider gave, whatever that provider would give by now. */
class CloseAfterChangeTest {
  private final Scope app = Scope.create();
  private final List<String> closed = new ArrayList<>();

  static class User {
    @Inject Provider<Resource> pool;
  }

  static class UserOfEach {
    @Inject List<Provider<Resource>> pools;
  }

  static class Statement {
    @Inject Resource pool;
  }

  static class UserOfStatements {
    @Inject Provider<Statement> statements;
  }

  private Registration<Resource> pool(String name) {
    return app.register(Resource.class, s -> new Resource(name, closed));
  }

  private <T> Registration<T> user(Class<T> type) {
    return app.register(type).onClose(user -> closed.add("user"));
  }

  @ParameterizedTest
  @EnumSource(names = {"SINGLETON", "PER_SCOPE"})
  void eachThatWasReplaced(Lifetime lifetime) {
    user(User.class).lifetime(lifetime);
    Scope request = app.child();
    User user = request.get(User.class);
    for (String name : List.of("first", "second", "third")) {
      pool(name).lifetime(lifetime).replacing();
      user.pool.get();
    }

    app.close();

    assertThat(closed).containsExactly("user", "third", "second", "first");
  }

  @Test
  void oneThatWasOverridden() {
    user(User.class);
    pool("old");
    app.get(User.class).pool.get();
    pool("better").priority(-1);

    app.close();

    assertThat(closed).containsExactly("user", "old");
  }

  @Test
  void oneThatWasSwitchedOff() {
    Registration<String> on = app.registerSettings(Map.of("pooled", "true"));
    user(User.class).lifetime(PER_SCOPE);
    pool("pool").lifetime(PER_SCOPE).when("pooled", "true");

    try (Scope request = app.child()) {
      request.get(User.class).pool.get();
      on.remove();
    }

    assertThat(closed).containsExactly("user", "pool");
  }

  @Test
  void oneOfACollectionThatWasRemoved() {
    user(UserOfEach.class);
    Registration<Resource> pool = pool("pool");
    app.get(UserOfEach.class).pools.get(0).get();
    pool.remove();

    app.close();

    assertThat(closed).containsExactly("user", "pool");
  }

  @Test
  void oneThatAPrototypeWasGiven() {
    user(UserOfStatements.class);
    app.register(Statement.class).lifetime(PROTOTYPE);
    pool("old");
    app.get(UserOfStatements.class).statements.get();
    pool("new").replacing();

    app.close();

    assertThat(closed).containsExactly("user", "old");
  }

  @Test
  void aRivalWhoseOwnProviderGivesTheUserStillClosesBeforeIt() {
    user(User.class);
    pool("winner").priority(-1);
    app.register(
        Resource.class,
        s -> {
          s.get(new Key<Provider<User>>() {});
          return new Resource("rival", closed);
        });
    app.all(Resource.class);
    app.get(User.class);
    app.register("a change");

    app.close();

    assertThat(closed).containsExactly("rival", "user", "winner");
  }

  @Test
  void anotherHolderThatTheValueNeedsChangesNothingForTheUser() {
    user(User.class);
    app.register(UserOfEach.class).onClose(retry -> closed.add("retry"));
    app.register(
        Resource.class,
        s -> {
          s.get(UserOfEach.class);
          return new Resource("old", closed);
        });
    app.get(User.class).pool.get();
    pool("new").replacing();

    app.close();

    assertThat(closed).containsExactly("user", "old", "retry");
  }

  @Test
  void oneThatAPrototypeWasGivenBeforeItWasSwitchedOff() {
    Registration<String> on = app.registerSettings(Map.of("sql", "true"));
    user(UserOfStatements.class);
    app.register(Statement.class).lifetime(PROTOTYPE).when("sql", "true");
    pool("pool");
    app.get(UserOfStatements.class).statements.get();
    on.remove();

    app.close();

    assertThat(closed).containsExactly("user", "pool");
  }

  @Test
  void oneThatOnlyAChildSwitchedOn() {
    user(User.class);
    pool("pool").when("pooled", "true");
    Scope tenant = app.child();
    tenant.registerSettings(Map.of("pooled", "true"));
    tenant.run(app.get(User.class).pool::get);

    app.close();

    assertThat(closed).containsExactly("user", "pool");
  }

  @Test
  void oneWhoseRivalOnlyAChildSwitchedOff() {
    app.registerSettings(Map.of("fast", "true"));
    user(User.class);
    pool("fast").priority(-1).when("fast", "true");
    pool("plain");
    Scope tenant = app.child();
    tenant.registerSettings(Map.of("fast", "false"));
    tenant.run(app.get(User.class).pool::get);

    app.close();

    assertThat(closed).containsExactly("user", "plain");
  }

  @Test
  void oneThatWasReplacedInTheUpdateThatGaveTheProvider() {
    user(User.class);
    pool("old");
    app.update(
        s -> {
          s.get(User.class).pool.get();
          pool("new").replacing();
        });

    app.close();

    assertThat(closed).containsExactly("user", "old");
  }

  @Test
  void withoutAChangeARivalKeepsItsPlace() {
    user(User.class);
    pool("winner").priority(-1);
    pool("rival");
    app.get(User.class);
    app.all(Resource.class);

    app.close();

    assertThat(closed).containsExactly("rival", "user", "winner");
  }
}
