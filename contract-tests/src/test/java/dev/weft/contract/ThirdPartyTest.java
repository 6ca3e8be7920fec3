package dev.weft.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Classes that know only the standard annotations. The TCK covers the jakarta ones in depth. */
class ThirdPartyTest {
  private final Scope scope = Scope.create();

  @javax.inject.Qualifier
  @Retention(RetentionPolicy.RUNTIME)
  @interface Spare {}

  @javax.inject.Singleton
  static class Engine {
    @javax.inject.Inject
    Engine() {}
  }

  static class Car {
    final List<Object> parts = new ArrayList<>();
    @javax.inject.Inject @Spare private String tyre;
    @javax.inject.Inject private javax.inject.Provider<Engine> engines;

    Car() {}

    @javax.inject.Inject
    Car(@javax.inject.Named("maker") String maker) {
      parts.add(maker);
    }

    @javax.inject.Inject
    private void fit(Engine engine) {
      parts.add(tyre);
      parts.add(engine);
    }
  }

  @BeforeEach
  void registerParts() {
    scope.register("maker").named("maker");
    scope.register("tyre").qualifiedBy(Spare.class);
    scope.createOnDemand();
  }

  @Test
  void aJavaxClassGetsItsConstructorThenItsFieldsThenItsMethods() {
    Car car = scope.get(Car.class);
    assertThat(car.parts).containsExactly("maker", "tyre", car.engines.get());
    assertThat(scope.get(Car.class)).isNotSameAs(car);
  }

  @Test
  void aJavaxClassCanBeWired() {
    assertThat(scope.wire(new Car()).parts).containsExactly("tyre", scope.get(Engine.class));
  }

  @javax.inject.Named("old")
  static class Old {}

  @Component
  static class Mixed {
    @Inject
    @Named("old")
    Old viaJakarta;

    @javax.inject.Inject
    @javax.inject.Named("old")
    Old viaJavax;
  }

  @Test
  void theTwoNamespacesMeanTheSameInAComponent() {
    scope.register(Old.class);
    Mixed mixed = scope.call(Mixed::new);
    assertThat(mixed.viaJavax).isNotNull().isSameAs(mixed.viaJakarta);
  }

  static class Library {
    @Inject
    Library() {}
  }

  @Test
  void aRegisteredClassIsASingletonWithoutSayingSo() {
    scope.register(Library.class);
    assertThat(scope.get(Library.class)).isSameAs(scope.get(Library.class));
  }
}
