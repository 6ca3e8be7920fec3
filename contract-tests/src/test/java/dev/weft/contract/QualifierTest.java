package dev.weft.contract;

import static dev.weft.ErrorCode.AMBIGUOUS;
import static dev.weft.ErrorCode.MISSING;
import static dev.weft.contract.Refusals.assertRefused;
import static java.lang.annotation.RetentionPolicy.RUNTIME;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.AnyQualifier;
import dev.weft.Component;
import dev.weft.Key;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Qualifier;
import java.lang.annotation.Retention;
import java.util.List;
import org.junit.jupiter.api.Test;

class QualifierTest {
  private final Scope scope = Scope.create();

  @Qualifier
  @Retention(RUNTIME)
  @interface Fast {}

  @Qualifier
  @Retention(RUNTIME)
  @interface Region {
    String value() default "eu";

    int[] zones() default {1};
  }

  interface Store {}

  static class Plain implements Store {}

  @Fast
  static class Memory implements Store {}

  @Named("disk")
  static class Disk implements Store {}

  @Region
  static class Europe implements Store {}

  @Region("us")
  static class America implements Store {}

  @Region(
      value = "us",
      zones = {1, 2})
  static class WideAmerica implements Store {}

  @Test
  void noQualifierMatchesOnlyUnqualifiedRegistrations() {
    scope.register(new Plain()).named("a");
    scope.register(new Memory());
    assertRefused(MISSING, () -> scope.get(Store.class));
    assertThat(scope.all(Store.class)).isEmpty();
  }

  @Test
  void aQualifiedRequestNeverFallsBackOnAnUnqualifiedRegistration() {
    scope.register(new Plain());
    assertRefused(MISSING, () -> scope.get(Store.class, "disk"));
    assertThat(scope.find(Store.class, "")).isEmpty();
  }

  @Component
  static class Client {
    @Inject Store plain;
    @Inject @Fast Store fast;

    @Inject
    @Named("disk")
    Store disk;

    @Inject
    @Region("eu")
    Store europe;

    @Inject
    @Region("us")
    Store america;

    @Inject
    @Region(
        value = "us",
        zones = {1, 2})
    Store wide;

    @Inject @AnyQualifier List<Store> all;
  }

  @Test
  void theQualifierOfAClassIsItsRegistrationsAndMembersCount() {
    scope.register(Memory.class);
    scope.register(new Disk());
    scope.register(Europe.class);
    scope.register(new America());
    scope.register(WideAmerica.class);
    scope.register(Plain.class);
    Client c = scope.call(Client::new);
    assertThat(List.of(c.plain, c.fast, c.disk, c.europe, c.america, c.wide))
        .hasExactlyElementsOfTypes(
            Plain.class, Memory.class, Disk.class, Europe.class, America.class, WideAmerica.class)
        .isEqualTo(c.all);
  }

  @Test
  void aQualifierGivenByTypeHasItsDefaultMembers() {
    scope.register(Europe.class);
    scope.register(America.class);
    assertThat(scope.get(Key.of(Store.class).qualifiedBy(Region.class))).isInstanceOf(Europe.class);
  }

  @Test
  void aQualifierGivenAsAnAnnotationHasItsVeryMembers() {
    Region us = America.class.getAnnotation(Region.class);
    scope.register(Plain.class).qualifiedBy(us);
    assertThat(scope.find(Key.of(Store.class).qualifiedBy(us))).isPresent();
    assertThat(scope.find(Key.of(Store.class).qualifiedBy(Region.class))).isEmpty();
  }

  @Test
  void aNamedAnnotationEqualsItsName() {
    assertThat(Key.of(Store.class).qualifiedBy(Disk.class.getAnnotation(Named.class)))
        .isEqualTo(Key.of(Store.class).named("disk"));
  }

  @Test
  void aLaterQualifierTakesThePlaceOfTheEarlier() {
    scope.register(Memory.class).named("cache");
    assertThat(scope.find(Key.of(Store.class).qualifiedBy(Fast.class))).isEmpty();
    assertThat(scope.find(Store.class, "cache")).isPresent();
  }

  @Test
  void aKeyGivesItsQualifierToAFactoryAndToAs() {
    scope.register(Key.of(Store.class).named("a"), s -> new Memory());
    scope.register(new Plain()).as(Key.of(Store.class).named("b"));
    assertThat(scope.get(Store.class, "a")).isInstanceOf(Memory.class);
    assertThat(scope.get(Store.class, "b")).isInstanceOf(Plain.class);
  }

  @Test
  void aValueIsFoundByItsNameAlone() {
    scope.register(Disk.class);
    scope.register(42).named("answer");
    assertThat(scope.get(Object.class, "answer")).isEqualTo(42);
    assertThat(scope.get(Object.class, "disk")).isInstanceOf(Disk.class);
  }

  @Test
  void anyQualifierPicksOneValueByPriorityAndATieIsAmbiguous() {
    Key<Store> any = Key.of(Store.class).anyQualifier();
    scope.register(Plain.class);
    scope.register(Disk.class);
    assertRefused(AMBIGUOUS, () -> scope.get(any));
    scope.register(Memory.class).priority(-1);
    assertThat(scope.get(any)).isInstanceOf(Memory.class);
  }
}
