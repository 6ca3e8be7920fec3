package dev.weft.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Lifetime;
import dev.weft.Scope;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class OwnedValuesTest {
  private final ScopeState app = (ScopeState) Scope.create();

  @AfterEach
  void close() {
    app.close();
  }

  private List<Binding> register(int count) {
    for (int i = 0; i < count; i++) {
      app.register(StringBuilder.class, scope -> new StringBuilder())
          .named("n" + i)
          .lifetime(Lifetime.PER_SCOPE);
    }
    return app.snapshot().bindings();
  }

  @Test
  void racingThreadsAgreeOnOneCellForEachRegistration() {
    List<Binding> bindings = register(500);
    for (int round = 0; round < 100; round++) {
      OwnedValues owned = ((ScopeState) app.child()).owned();
      Supplier<List<Cell>> cells = () -> bindings.stream().map(owned::cellOf).toList();

      CompletableFuture<List<Cell>> theirs = CompletableFuture.supplyAsync(cells);

      assertThat(cells.get()).hasSize(500).isEqualTo(theirs.join()).doesNotHaveDuplicates();
    }
  }

  @Test
  void aClaimThatEndsOutOfOrderIsDroppedAndTheOthersStay() {
    Binding binding = register(1).get(0);
    OwnedValues owned = app.owned();
    List<Claim> claims = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      claims.add(CompletableFuture.supplyAsync(() -> new Claim(binding)).join());
      owned.track(claims.get(i));
    }

    claims.get(1).ended = true;
    owned.untrack(claims.get(1));

    assertThat(claims.get(2).next).isSameAs(claims.get(0));
    assertThat(owned.claimsOfOtherThreads()).containsExactly(claims.get(2), claims.get(0));
  }
}
