package dev.weft.contract;

import static dev.weft.ErrorCode.CREATION_FAILED;
import static dev.weft.Lifetime.PROTOTYPE;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.ErrorCode;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A deep chain is created in a loop, and a shallow one by recursion. Both behave alike. */
class DepthTest {
  private final Scope scope = Scope.create();

  @Test
  void aChainAtTheLimitWorksAndALongerOneIsTooDeep() {
    scope.register(Integer.class, s -> 1).lifetime(PROTOTYPE);
    for (int i = 1; i < 1024; i++) {
      scope.decorate(Integer.class, (inner, s) -> inner + 1);
    }
    assertThat(scope.get(Integer.class)).isEqualTo(1024);
    scope.decorate(Integer.class, (inner, s) -> inner + 1);
    assertRefused(ErrorCode.TOO_DEEP, () -> scope.get(Integer.class)).hasMessageContaining("1024");
    assertThat(Scope.current()).isSameAs(Scope.global());
  }

  @Component
  static class Tickets {
    @Inject Integer first;
    @Inject Optional<Integer> second;
    @Inject List<Integer> third;
    @Inject Provider<Integer> later;
  }

  record Office(Integer own, Tickets tickets) {}

  @ParameterizedTest
  @ValueSource(ints = {0, 127, 128, 200})
  void eachPointGetsItsOwnPrototypeAndNoneIsWasted(int depth) {
    AtomicInteger count = new AtomicInteger();
    scope.register(Integer.class, s -> count.incrementAndGet()).lifetime(PROTOTYPE);
    scope.register(Tickets.class).lifetime(PROTOTYPE);
    scope.register(Office.class);
    Depths.runAt(depth, () -> scope.get(Office.class));
    Office office = scope.get(Office.class);
    Tickets tickets = office.tickets();
    assertThat(
            List.of(
                office.own(), tickets.first, tickets.second, tickets.third, tickets.later.get()))
        .containsExactly(1, 2, Optional.of(3), List.of(4), 5);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 200})
  void aFailureNamesItsAskerAndLeavesNoLockBehind(int depth) throws Exception {
    AtomicInteger count = new AtomicInteger();
    scope.register(Integer.class, s -> 12 / (count.incrementAndGet() - 2)).lifetime(PROTOTYPE);
    scope.register(Tickets.class);
    scope.register(Office.class);
    assertRefused(CREATION_FAILED, () -> Depths.runAt(depth, () -> scope.get(Office.class)))
        .hasCauseInstanceOf(ArithmeticException.class)
        .hasMessageContainingAll("Tickets.first", "new Office(parameter 2)");
    assertThat(CompletableFuture.supplyAsync(() -> scope.get(Office.class)).get().own())
        .isEqualTo(12);
  }
}
