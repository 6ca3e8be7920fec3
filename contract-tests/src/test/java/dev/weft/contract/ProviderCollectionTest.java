package dev.weft.contract;

import static dev.weft.ErrorCode.MISSING;
import static dev.weft.ErrorCode.UNSUPPORTED;
import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.Lifetime.PROTOTYPE;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.AnyQualifier;
import dev.weft.Component;
import dev.weft.IfPresent;
import dev.weft.Key;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class ProviderCollectionTest {
  private final Scope scope = Scope.create();

  @Component
  static class Menu {
    @Inject @AnyQualifier List<Provider<String>> list;
    @Inject @AnyQualifier Set<Provider<String>> set;
    @Inject @AnyQualifier Provider<String>[] array;
    @Inject Map<String, Provider<String>> byName;
  }

  @Component
  static class Extras {
    @Inject @IfPresent List<Provider<String>> all;
  }

  @Component
  static class Maybes {
    @Inject @IfPresent List<Optional<String>> all;
  }

  static class Constant implements Provider<String> {
    @Override
    public String get() {
      return "constant";
    }
  }

  @Test
  void eachShapeHoldsALazyProviderForEachCandidateInOrder() {
    AtomicInteger made = new AtomicInteger();
    scope.register(String.class, s -> "b" + made.incrementAndGet()).named("b").lifetime(PROTOTYPE);
    scope.register("a").named("a").priority(-1);
    Menu menu = scope.call(Menu::new);
    assertThat(made).hasValue(0);
    assertThat(menu.list).map(Provider::get).containsExactly("a", "b1");
    assertThat(menu.set).map(Provider::get).containsExactly("a", "b2");
    assertThat(menu.array).extracting(Provider::get).containsExactly("a", "b3");
    assertThat(menu.byName).containsOnlyKeys("a", "b");
    assertThat(menu.byName.get("b").get()).isEqualTo("b4");
  }

  @Test
  void eachProviderTakesTheDecoratorsAndPlaceholdersOfTheScopeThatItIsCalledIn() {
    Key<String> any = Key.of(String.class).anyQualifier();
    scope.expandPlaceholders();
    scope.registerSettings(Map.of("greeting", "hello ${tenant:all}"));
    scope.decorate(any, (text, s) -> text + "!");
    Provider<String> greeting = scope.call(Menu::new).byName.get("greeting");

    try (Scope tenant = scope.child()) {
      tenant.decorate(any, (text, s) -> "<" + text + ">");
      assertThat(tenant.call(greeting::get)).isEqualTo("<hello all!>");
      tenant.registerSettings(Map.of("tenant", "guest"));
      assertThat(tenant.call(greeting::get)).isEqualTo("<hello guest!>");
    }
    assertThat(greeting.get())
        .isEqualTo("hello all!")
        .isSameAs(scope.get(String.class, "greeting"));
  }

  @Test
  void eachProviderStaysWithItsCandidate() {
    scope.register("old").named("a");
    Provider<String> provider = scope.call(Menu::new).byName.get("a");

    scope.register("new").named("a").replacing();

    assertThat(provider.get()).isEqualTo("old");
  }

  @Test
  void aSingletonsProvidersFollowTheRequest() {
    scope.register(String.class, Scope::toString).lifetime(PER_SCOPE);
    scope.register(Extras.class);
    scope.validate();
    Provider<String> provider = scope.get(Extras.class).all.get(0);
    assertThat(scope.child("one").call(provider::get)).contains("one");
    assertThat(scope.child("two").call(provider::get)).contains("two");
  }

  @Test
  void withoutCandidatesItIsMissingOrEmpty() {
    assertThat(scope.call(Extras::new).all).isEmpty();
    assertRefused(MISSING, () -> scope.call(Menu::new))
        .hasMessageContaining("No String")
        .hasMessageContaining("for a List<Provider<String>>");
  }

  @Test
  void registeredProvidersAreTheElementsThemselves() {
    Constant constant = new Constant();
    scope.register(constant);
    assertThat(scope.call(Extras::new).all).containsExactly(constant);
  }

  @Test
  void aCollectionOfOptionalsIsRefusedByName() {
    scope.register("there");
    assertRefused(UNSUPPORTED, () -> scope.call(Maybes::new))
        .hasMessageContaining("List<Optional<String>>")
        .hasMessageContaining("Maybes.all");
    assertRefused(UNSUPPORTED, () -> scope.validate(Maybes.class));
  }

  static int count(List<Optional<String>> values) {
    return values.size();
  }

  @Test
  @SuppressWarnings("unchecked")
  void aCollectionThatCannotBeInjectedCanBePassedToAPatchedMethod() {
    Function<Object, Object> count =
        Scope.create().patch(Function.class, ProviderCollectionTest.class, "count");

    assertThat(count.apply(List.of(Optional.empty()))).isEqualTo(1);
  }
}
