package dev.weft.contract;

import static dev.weft.ErrorCode.CYCLE;
import static dev.weft.ErrorCode.MISSING;
import static dev.weft.contract.Refusals.assertRefused;
import static dev.weft.contract.Refusals.codesOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Key;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OnDemandTest {
  private final Scope scope = Scope.create();

  public static class Engine {}

  @Singleton
  public static class Garage {
    @Inject String address;
  }

  static class Car {
    final Engine engine;

    @Inject
    Car(Engine engine) {
      this.engine = engine;
    }
  }

  static class Hidden {}

  public record Unmarked(Engine engine) {}

  public abstract static class Vehicle {}

  @Test
  void onlyWhatIsRegisteredResolvesUntilItIsSwitchedOn() {
    assertRefused(MISSING, () -> scope.get(Engine.class));
    scope.createOnDemand();
    assertThat(scope.get(Car.class).engine).isNotNull();
    assertThat(scope.get(Car.class)).isNotSameAs(scope.get(Car.class));
  }

  @Test
  void itAppliesToDescendantsAndNotToAncestors() {
    Scope child = scope.child();
    child.createOnDemand();
    assertThat(child.child().get(Engine.class)).isNotNull();
    assertRefused(MISSING, () -> scope.get(Engine.class));
  }

  @Test
  void aSingletonIsCreatedOnceInTheScopeThatAllowedIt() {
    scope.createOnDemand();
    scope.register("root");
    Scope child = scope.child();
    child.register("child");
    Garage garage = child.get(Garage.class);
    scope.register(1);
    assertThat(scope.get(Garage.class)).isSameAs(garage);
    assertThat(garage.address).isEqualTo("root");
    assertThat(scope.copy().get(Garage.class)).isNotSameAs(garage);
  }

  @Test
  void aChildKeepsItsSingletonWhenTheParentAllowsItLater() {
    scope.register("root");
    Scope child = scope.child();
    Scope sibling = scope.child();
    child.createOnDemand();
    sibling.createOnDemand();
    Garage garage = child.get(Garage.class);

    scope.createOnDemand();

    assertThat(child.get(Garage.class)).isSameAs(garage);
    assertThat(sibling.get(Garage.class)).isSameAs(scope.get(Garage.class)).isNotSameAs(garage);
  }

  @Test
  void aRegistrationIsPreferred() {
    scope.createOnDemand();
    scope.get(Car.class);
    Engine engine = new Engine();
    scope.register(engine).priority(100);
    assertThat(scope.get(Car.class).engine).isSameAs(engine);
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        Hidden.class,
        Unmarked.class,
        Vehicle.class,
        Runnable.class,
        String.class,
        Object.class,
        int.class
      })
  void otherClassesStayMissing(Class<?> type) {
    scope.createOnDemand();
    assertRefused(MISSING, () -> scope.get(type));
  }

  @Test
  void qualifiedRequestsAndCollectionsCreateNothing() {
    scope.createOnDemand();
    scope.get(Engine.class);
    assertRefused(MISSING, () -> scope.get(Engine.class, "spare"));
    assertThat(scope.all(Engine.class)).isEmpty();
  }

  @Test
  void anExpectedTypeIsNotMadeUp() {
    scope.createOnDemand();
    scope.expect(Engine.class);
    assertRefused(MISSING, () -> scope.child().get(Car.class));
  }

  public static class Box<T> {}

  @Test
  void aGenericClassMatchesAWildcardAndAnyArguments() {
    scope.createOnDemand();
    assertThat(scope.find(new Key<Box<?>>() {})).isPresent();
    assertThat(scope.find(new Key<Box<String>>() {})).isPresent();
  }

  public static class Loop {
    @Inject Loop next;
  }

  @Component
  static class Owner {
    @Inject Garage garage;
    @Inject Loop loop;
  }

  @Test
  void validateLooksInsideWhatWouldBeCreated() {
    scope.createOnDemand();
    assertThat(codesOf(() -> scope.validate(Owner.class)))
        .containsExactlyInAnyOrder(MISSING, CYCLE);
    assertRefused(CYCLE, () -> scope.get(Loop.class));
  }
}
