package dev.weft.contract;

import static dev.weft.ErrorCode.MISSING;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import dev.weft.Registration;
import dev.weft.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The shortcuts of a hot intercepted call change no result. */
class InterceptionUnderLoadTest extends Intercepting {
  @Component(intercept = Traced.class)
  static class Stairs {
    @Traced
    int climb(int steps) {
      return steps == 0 ? 0 : climb(steps - 1);
    }
  }

  private final Stairs stairs = new Stairs();

  private static Registration<?> add(Scope scope, int amount) {
    return scope.intercept(Traced.class, (traced, call) -> (Integer) call.proceed() + amount);
  }

  private int climbIn(Scope current) {
    return current.call(() -> stairs.climb(0));
  }

  private int climbOften() {
    return IntStream.range(0, 20_000).map(i -> stairs.climb(2)).sum();
  }

  @Test
  void threadsWithTheSameIdEachHaveEveryCallInterceptedOnceInTheirOwnScope()
      throws InterruptedException, ExecutionException {
    add(scope, 1);
    List<FutureTask<Integer>> sums = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      Scope request = scope.child();
      add(request, i);
      FutureTask<Integer> sum = new FutureTask<>(() -> request.call(this::climbOften));
      sums.add(sum);
      new Thread(sum) {
        @Override
        public long getId() {
          return 300;
        }
      }.start();
    }
    for (int i = 0; i < 4; i++) {
      assertThat(sums.get(i).get()).isEqualTo(60_000 * (1 + i));
    }
  }

  @Test
  void aChildsFirstInterceptorRunsThereAndInItsDescendantsAlone() {
    add(scope, 1);
    Scope child = scope.child();
    Scope grandchild = child.child();
    assertThat(grandchild.call(this::climbOften)).isEqualTo(60_000);

    add(child, 10);
    add(scope, 100);

    assertThat(List.of(climbIn(scope), climbIn(scope.child()))).containsOnly(101);
    assertThat(List.of(climbIn(child), climbIn(grandchild))).containsOnly(111);
  }

  @Test
  void aConditionThatComesLaterIsJudgedInEachScope() {
    add(scope, 1);
    Registration<?> bonus = add(scope, 10);
    Scope child = scope.child();
    child.registerSettings(Map.of("bonus", "true"));
    assertThat(climbOften()).isEqualTo(660_000);

    bonus.when("bonus", "true");

    assertThat(List.of(climbIn(scope), climbIn(child))).containsExactly(1, 11);
  }

  @Test
  void anUpdateShowsItsInterceptorToItsOwnThreadAndIsUndoneWithIt() {
    add(scope, 1);
    Scope child = scope.child();
    List<Integer> seen = new ArrayList<>(List.of(climbIn(child)));

    assertThatThrownBy(
            () ->
                scope.update(
                    same -> {
                      add(same, 10);
                      seen.add(climbIn(child));
                      seen.add(CompletableFuture.supplyAsync(() -> climbIn(child)).join());
                      throw new IllegalStateException("undo");
                    }))
        .hasMessage("undo");

    seen.add(climbIn(child));
    assertThat(seen).containsExactly(1, 11, 1, 1);
  }

  @Test
  void aCopyHasTheInterceptorsOfItsOriginalAndThenItsOwn() {
    Registration<?> first = add(scope, 1);
    try (Scope copy = scope.copy()) {
      assertThat(climbIn(copy)).isEqualTo(1);
      add(copy, 10);
      first.remove();

      assertThat(climbIn(copy.child())).isEqualTo(11);
      assertRefused(MISSING, () -> climbIn(scope));
    }
  }

  @Test
  void afterAStackOverflowTheNextCallIsIntercepted() {
    add(scope, 1);
    for (int i = 0; i < 5; i++) {
      assertThat(stairs.climb(1)).isEqualTo(2);
      assertThatThrownBy(() -> stairs.climb(-1)).isInstanceOf(StackOverflowError.class);
    }
    assertThat(stairs.climb(1)).isEqualTo(2);
  }

  @Test
  void aThreadWhoseLocalsAreErasedBetweenTasksStillUsesTheCurrentScope() throws Exception {
    for (int i = 1; i <= 20; i++) {
      try (Scope request = scope.child()) {
        add(request, i);
        Executor pool = request.wrap((Executor) ForkJoinPool.commonPool());

        assertThat(CompletableFuture.supplyAsync(() -> stairs.climb(0), pool).get()).isEqualTo(i);
      }
    }
  }
}
