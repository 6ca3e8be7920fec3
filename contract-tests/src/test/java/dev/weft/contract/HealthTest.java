package dev.weft.contract;

import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.Lifetime.PROTOTYPE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.weft.Health;
import dev.weft.HealthCheck;
import dev.weft.Key;
import dev.weft.Scope;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class HealthTest {
  private final Scope scope = Scope.create();

  static class Database implements HealthCheck {
    Exception fault;

    @Override
    public void checkHealth() throws Exception {
      if (fault != null) {
        throw fault;
      }
    }
  }

  @Test
  void aScopeWithNoChecksIsHealthy() {
    scope.register("text");
    assertThat(scope.health().isHealthy()).isTrue();
    assertThat(scope.health().results()).isEmpty();
  }

  @Test
  void eachCheckHasAResultAndIsAskedAgainEachTime() {
    Database orders = new Database();
    scope.register(orders).named("orders");
    Scope child = scope.child();
    child.register(Database.class).named("stock");
    assertThat(child.health().isHealthy()).isTrue();
    orders.fault = new IOException("down");
    Health health = child.health();
    assertThat(health.isHealthy()).isFalse();
    assertThat(health.results())
        .extracting(Health.Result::name, Health.Result::isHealthy, Health.Result::failure)
        .containsExactly(
            tuple("Database named \"orders\"", false, Optional.of(orders.fault)),
            tuple("Database named \"stock\"", true, Optional.empty()));
    assertThat(scope.health().results()).hasSize(1);
  }

  @Test
  void aCheckThatCannotBeCreatedIsUnhealthy() {
    scope.register(
        Database.class,
        s -> {
          throw new IOException("down");
        });
    assertThat(scope.health().isHealthy()).isFalse();
    assertThat(scope.health().results().get(0).failure().orElseThrow()).hasRootCauseMessage("down");
  }

  @Test
  void otherValuesAreAskedOnceTheyExistAndAnAliasIsNotAskedTwice() {
    scope.register(Object.class, s -> new Database()).named("undeclared");
    scope.register(Object.class, s -> s.get(Object.class, "undeclared")).named("alias");
    scope.register(Database.class).named("request").lifetime(PER_SCOPE);
    scope.register(Database.class).named("prototype").lifetime(PROTOTYPE);
    Scope child = scope.child();
    assertThat(child.health().results()).isEmpty();
    child.all(Key.of(Object.class).anyQualifier());
    assertThat(child.health().results()).hasSize(2);
  }

  @Test
  void anOverriddenCheckIsNotCreated() {
    scope.register(
        Database.class,
        s -> {
          throw new IOException("the real one");
        });
    scope.register(new Database()).priority(-1);
    assertThat(scope.health().results()).extracting(Health.Result::isHealthy).containsExactly(true);
  }

  @Test
  void checksThatAreRegisteredAsHealthCheckDoNotOverrideEachOther() {
    scope.register(
        HealthCheck.class,
        s ->
            () -> {
              throw new IOException("down");
            });
    Scope child = scope.child();
    child.register(Database.class);
    assertThat(child.health().results())
        .extracting(Health.Result::isHealthy)
        .containsExactly(false, true);
  }

  @Test
  void theScopeIsCurrentWhileACheckRuns() {
    List<Scope> seen = new ArrayList<>();
    scope.register((HealthCheck) () -> seen.add(Scope.current()));
    scope.health();
    assertThat(seen).containsExactly(scope);
  }
}
