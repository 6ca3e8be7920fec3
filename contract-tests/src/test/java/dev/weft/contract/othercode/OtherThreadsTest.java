package dev.weft.contract.othercode;

import static java.util.concurrent.CompletableFuture.supplyAsync;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.IfPresent;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The recipes of docs/other-code.md for threads. */
class OtherThreadsTest {
  @AutoClose private final Scope request = Scope.create();

  /** Each item waits for the other, so a second thread has to take one. */
  private final List<Phaser> items = Collections.nCopies(2, new Phaser(2));

  @Component
  static class Line {
    @Inject @IfPresent Locale locale = Locale.ROOT;

    Line() {}

    Line(Phaser item) {
      try {
        item.awaitAdvanceInterruptibly(item.arrive(), 60, SECONDS);
      } catch (InterruptedException | TimeoutException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  @BeforeEach
  void registerTheLocale() {
    request.register(Locale.ITALY);
  }

  @Test
  void aWorkerOfAParallelStreamIsInNoScope() {
    assertThat(request.call(() -> items.parallelStream().map(Line::new).toList()))
        .extracting(line -> line.locale)
        .containsExactlyInAnyOrder(Locale.ITALY, Locale.ROOT);
  }

  @Test
  void aLambdaCanCarryTheScopeToIt() {
    assertThat(request.call(this::lines))
        .extracting(line -> line.locale)
        .containsExactly(Locale.ITALY, Locale.ITALY);
  }

  private List<Line> lines() {
    Scope scope = Scope.current();
    return items.parallelStream().map(item -> scope.call(() -> new Line(item))).toList();
  }

  @Test
  void aFutureTakesAWrappedExecutor() {
    Line line = supplyAsync(Line::new, request.wrap(ForkJoinPool.commonPool())).join();

    assertThat(line.locale).isEqualTo(Locale.ITALY);
  }
}
