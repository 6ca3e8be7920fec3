package dev.weft.contract;

import static dev.weft.ErrorCode.AMBIGUOUS;
import static dev.weft.ErrorCode.CAPTIVE;
import static dev.weft.ErrorCode.CREATION_FAILED;
import static dev.weft.ErrorCode.CYCLE;
import static dev.weft.ErrorCode.MISSING;
import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.Lifetime.PROTOTYPE;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Key;
import dev.weft.Registration;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.inject.Qualifier;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LooseMatchingTest {
  @AutoClose private final Scope scope = Scope.create("app");

  @BeforeEach
  void matchLoosely() {
    scope.matchLoosely();
  }

  interface Store {}

  static class Disk implements Store, AutoCloseable {
    final List<String> closed;

    Disk(List<String> closed) {
      this.closed = closed;
    }

    @Override
    public void close() {
      closed.add("disk");
    }
  }

  record Memory(String name) implements Store {}

  static class DiskProvider implements javax.inject.Provider<Disk>, AutoCloseable {
    final List<String> closed = new ArrayList<>();

    @Override
    public Disk get() {
      return new Disk(closed);
    }

    @Override
    public void close() {
      closed.add("provider");
    }
  }

  @Qualifier
  @Retention(RetentionPolicy.RUNTIME)
  @interface Backup {}

  @Component
  static class Shelf {
    @Inject Store store;
  }

  @Component
  static class Shelves {
    @Inject List<Store> list;
    @Inject Set<Store> set;
    @Inject Store[] array;
    @Inject Map<String, Store> map;
    @Inject Provider<List<Store>> later;
  }

  @Test
  void anUnqualifiedPointTakesANamedValueHereAndInDescendantsButNotAbove() {
    try (Scope parent = Scope.create()) {
      Store store = new Memory("a");
      parent.register(store).named("a");
      Scope loose = parent.child();
      assertRefused(MISSING, () -> loose.get(Store.class));

      loose.matchLoosely();

      assertThat(loose.call(Shelf::new).store).isSameAs(store);
      assertThat(loose.child().get(Store.class)).isSameAs(store);
      assertThat(loose.copy().get(Store.class)).isSameAs(store);
      assertRefused(MISSING, () -> parent.get(Store.class));
    }
  }

  @Test
  void otherNamesCustomQualifiersAndSettingsStayApart() {
    scope.register(new Memory("a")).qualifiedBy(Backup.class);
    scope.registerSettings(Map.of("host", "localhost"));
    assertRefused(MISSING, () -> scope.get(Store.class));
    assertRefused(MISSING, () -> scope.get(String.class));

    scope.register(new Memory("b"));
    assertRefused(MISSING, () -> scope.get(Store.class, "b"));
  }

  @Test
  void oneWithoutANameWinsATieAndNothingElse() {
    scope.register(new Memory("a")).named("a");
    scope.register(new Memory("b")).named("b");
    assertRefused(AMBIGUOUS, () -> scope.get(Store.class));

    scope.register(new Memory("bare")).named("");
    assertThat(scope.get(Store.class)).isEqualTo(new Memory("bare"));
    assertThat(scope.explain(Key.of(Store.class)))
        .contains("it has no name", "one with no name wins a tie");
    assertRefused(AMBIGUOUS, () -> scope.get(Key.of(Store.class).anyQualifier()));

    scope.register(new Memory("plain"));
    assertRefused(AMBIGUOUS, () -> scope.get(Store.class)).hasMessageNotContaining("named \"a\"");

    scope.register(new Memory("best")).named("best").priority(-1);
    assertThat(scope.get(Store.class)).isEqualTo(new Memory("best"));
    assertThat(scope.all(Store.class)).hasSize(5);
  }

  @Test
  void anEmptyCollectionIsEmptyColdAndHot() {
    scope.validate(Shelves.class);

    for (int i = 0; i < 30_000; i++) {
      Shelves shelves = scope.call(Shelves::new);
      assertThat(shelves.list).isEmpty();
      assertThat(shelves.set).isEmpty();
      assertThat(shelves.array).isEmpty();
      assertThat(shelves.map).isEmpty();
      assertThat(shelves.later.get()).isEmpty();
    }
    assertThat(scope.explain(new Key<List<Store>>() {})).contains("0 values");
  }

  static class Plain {
    @Inject List<Store> field;
    final Set<Store> parameter;

    @Inject
    Plain(Set<Store> parameter) {
      this.parameter = parameter;
    }
  }

  @Test
  void alsoInAClassThatIsBuiltOrWired() {
    scope.register(Plain.class).lifetime(PROTOTYPE);

    for (int i = 0; i < 30_000; i++) {
      Plain plain = scope.get(Plain.class);
      assertThat(plain.field).isEmpty();
      assertThat(plain.parameter).isEmpty();
    }
    assertThat(scope.wire(new Plain(Set.of())).field).isEmpty();
  }

  @Test
  void aNamedOrExpectedCollectionIsNotTakenForEmpty() {
    assertRefused(MISSING, () -> scope.get(new Key<List<String>>() {}.named("hosts")));

    scope.expect(Key.of(Store.class).named("own"));
    scope.register(Plain.class);
    assertRefused(CAPTIVE, scope::validate);
  }

  @Test
  void aProviderOffersItsProductWithItsNameAndLifetime() {
    scope.register(DiskProvider.class).named("disk");
    Scope prototypes = scope.child();
    prototypes.register(DiskProvider.class).lifetime(PROTOTYPE);

    assertThat(scope.get(Store.class)).isSameAs(scope.get(Disk.class, "disk"));
    assertThat(scope.call(Shelves::new).map).containsOnlyKeys("disk");
    assertThat(prototypes.get(Store.class)).isNotSameAs(prototypes.get(Store.class));
    assertThat(scope.explain(Key.of(Store.class)))
        .contains("won       DiskProvider")
        .doesNotContain("lost");
  }

  @Test
  void aProductIsClosedBeforeItsProviderAndGoesWithItsRegistration() {
    Registration<DiskProvider> registration = scope.register(DiskProvider.class);
    Disk disk = scope.get(Disk.class);

    registration.remove();
    assertRefused(MISSING, () -> scope.get(Disk.class));
    scope.close();

    assertThat(disk.closed).containsExactly("disk", "provider");
  }

  @Test
  void eachRequestHasItsOwnProvidersProduct() {
    scope.register(DiskProvider.class).lifetime(PER_SCOPE);
    assertRefused(CAPTIVE, () -> scope.get(Store.class));
    assertThat(scope.child().get(Store.class)).isNotSameAs(scope.child().get(Store.class));

    for (int i = 0; i < 1_000; i++) {
      try (Scope request = scope.child()) {
        Memory own = new Memory("request " + i);
        request.register(new Fixed(own));
        assertThat(request.call(Shelf::new).store).isSameAs(own);
      }
    }
  }

  record Fixed(Store get) implements com.google.inject.Provider<Store> {}

  @Test
  void aProviderThatReturnsNullIsNamed() {
    scope.register(new Fixed(null));

    assertRefused(CREATION_FAILED, () -> scope.get(Store.class))
        .hasMessageContainingAll("Fixed", "null");
  }

  static class Unknown<T> implements Provider<T> {
    @Override
    public T get() {
      throw new AssertionError("Nothing says what it provides");
    }
  }

  @Test
  void aProviderOfAnUnknownTypeOffersNothing() {
    scope.register(new Unknown<Store>());

    assertThat(scope.all(Object.class)).singleElement().isInstanceOf(Unknown.class);
    assertRefused(MISSING, () -> scope.get(Store.class));
  }

  static class Needy implements Provider<Memory> {
    @Inject Locale locale;
    @Inject Store store;

    @Override
    public Memory get() {
      return new Memory(locale + " " + store);
    }
  }

  @Test
  void validateLooksThroughAProvider() {
    scope.register(Needy.class);
    scope.register(Locale.ROOT);

    assertRefused(CYCLE, scope::validate).hasMessageContaining("Needy.store");
    assertRefused(CYCLE, () -> scope.get(Store.class));
  }

  static class Counting implements Provider<Memory> {
    @Inject List<Store> others;

    @Override
    public Memory get() {
      return new Memory(others.size() + " other");
    }
  }

  record Composite(List<Store> others) implements Store {}

  @Test
  void whatAsksForItsOwnKindIsLeftOut() {
    scope.register(new Memory("a")).named("a");
    scope.register(Counting.class).named("counting");
    Scope child = scope.child();
    child.register(Composite.class).named("all");
    child.validate();

    assertThat(child.get(Composite.class).others())
        .containsExactly(new Memory("a"), new Memory("1 other"));
  }

  @Test
  void aDecoratorWrapsWhatIsMatchedLoosely() {
    scope.register(new Memory("a")).named("a");
    scope.decorate(Store.class, (inner, s) -> new Composite(List.of(inner)));

    assertThat(scope.get(Store.class)).isEqualTo(new Composite(List.of(new Memory("a"))));
  }
}
