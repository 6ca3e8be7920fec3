package dev.weft.contract;

import static dev.weft.ErrorCode.CLOSED;
import static dev.weft.ErrorCode.MISSING;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.weft.Component;
import dev.weft.IfPresent;
import dev.weft.Key;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ProviderTest {
  private static final Key<Provider<String>> TEXT = new Key<>() {};
  private final Scope scope = Scope.create();

  @Test
  void aProviderResolvesAtEachCall() {
    Provider<String> text = scope.get(TEXT);
    assertRefused(MISSING, text::get);
    scope.register("first");
    assertThat(text.get()).isEqualTo("first");
    scope.register("second").replacing();
    assertThat(text.get()).isEqualTo("second");
  }

  @Test
  void itUsesTheCurrentScopeIfThatDescendsFromItsOwn() {
    scope.register("own");
    Scope child = scope.child();
    child.register("child");
    Scope stranger = Scope.create();
    stranger.register("stranger");

    Provider<String> text = scope.get(TEXT);
    assertThat(child.child().call(text::get)).isEqualTo("child");
    assertThat(stranger.call(text::get)).isEqualTo("own");
    assertThat(text.get()).isEqualTo("own");
    assertThat(scope.call(child.get(TEXT)::get)).isEqualTo("child");
  }

  @Component
  static class Forms {
    @Inject
    @Named("n")
    Provider<Integer> named;

    @Inject Provider<List<String>> list;
    @Inject Provider<Map<String, Integer>> map;
    @Inject Provider<Optional<Locale>> optional;
    @Inject Provider<Scope> scope;
  }

  @Test
  void itWrapsEveryOtherForm() {
    Forms forms = scope.call(Forms::new);
    scope.register(1).named("n");
    scope.register("a");
    scope.register("b");
    assertThat(forms.named.get()).isEqualTo(1);
    assertThat(forms.list.get()).containsExactly("a", "b");
    assertThat(forms.map.get()).containsOnly(entry("n", 1));
    assertThat(forms.optional.get()).isEmpty();
    assertThat(forms.scope.get()).isSameAs(scope);
  }

  @Component
  static class Maybe {
    @Inject Optional<Provider<String>> wrapped;
    @Inject @IfPresent Provider<String> marked;
  }

  @Test
  void anOptionalProviderIsAbsentIfNothingMatchesWhenItIsInjected() {
    Maybe before = scope.call(Maybe::new);
    scope.register("text");
    Maybe after = scope.call(Maybe::new);
    assertThat(before.wrapped).isEmpty();
    assertThat(before.marked).isNull();
    assertThat(after.wrapped.orElseThrow().get()).isEqualTo("text");
    assertThat(after.marked.get()).isEqualTo("text");
  }

  @Component
  static class Aware {
    @Inject Scope scope;
  }

  @Test
  void theInjectedScopeIsTheOneThatSuppliesTheObject() {
    scope.register(Aware.class);
    Scope child = scope.child();
    assertThat(child.call(Aware::new).scope).isSameAs(child);
    assertThat(child.get(Aware.class).scope).isSameAs(scope);
    assertThat(child.get(Scope.class)).isSameAs(child);
  }

  @Test
  void aProviderOfAClosedScopeIsClosed() {
    scope.register("text");
    Provider<String> text = scope.get(TEXT);
    assertThat(text.get()).isEqualTo("text");
    scope.close();
    assertRefused(CLOSED, text::get);
  }

  static class Visitor {
    @Inject @IfPresent Provider<Locale> locale;
  }

  @Test
  void anOptionalProviderOfAnExpectedValueIsAbsentInEveryChildThatLacksIt() {
    Scope parent = Scope.create();
    parent.expect(Locale.class);
    Scope decorating = parent.child();
    decorating.decorate(String.class, (text, s) -> text);

    assertThat(parent.wire(new Visitor()).locale).isNotNull();
    assertThat(parent.child().wire(new Visitor()).locale).isNull();
    assertThat(decorating.wire(new Visitor()).locale).isNull();
  }
}
