package dev.weft.contract;

import static dev.weft.ErrorCode.UNSUPPORTED;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Of threads that would wait for each other through an {@code update}, the last is refused. */
@Timeout(10)
class DeadlockTest {
  private final Scope app = Scope.create("app");
  private final List<Future<?>> other = new ArrayList<>();

  @Test
  void twoUpdatesThatEachChangeTheOthersScope() {
    Scope tenant = app.child("tenant");
    Runnable crossing = () -> tenant.update(unused -> app.register("kept"));

    assertRefused(
            UNSUPPORTED,
            () ->
                app.update(
                    s -> {
                      s.register("undone");
                      other.add(Elsewhere.beginAndBlock(Executors.callable(crossing)));
                      tenant.register("refused");
                    }))
        .hasMessageContaining("update of scope \"tenant\"")
        .hasMessageContaining("inside an update, change only its own scope");

    Elsewhere.resultOf(other.get(0));
    assertThat(tenant.all(String.class)).containsExactly("kept");
  }

  @Test
  void anUpdateThatNeedsAValueWhoseFactoryWaitsToRegister() {
    app.register(
        Integer.class,
        s -> {
          s.register("kept");
          return 7;
        });

    assertRefused(
            UNSUPPORTED,
            () ->
                app.update(
                    s -> {
                      other.add(Elsewhere.beginAndBlock(() -> app.get(Integer.class)));
                      s.get(Integer.class);
                    }))
        .hasMessageContaining("creation of Integer")
        .hasMessageContaining("get values before or after it");

    assertThat(Elsewhere.resultOf(other.get(0))).isEqualTo(7);
    assertThat(app.get(String.class)).isEqualTo("kept");
  }

  @Test
  void anUpdateThatStartsWhileAnotherStartWaitsToRegister() {
    app.register(
            Integer.class,
            s -> {
              s.register("kept");
              return 7;
            })
        .eager();
    Runnable start = app::start;

    assertRefused(
            UNSUPPORTED,
            () ->
                app.update(
                    s -> {
                      other.add(Elsewhere.beginAndBlock(Executors.callable(start)));
                      s.start();
                    }))
        .hasMessageContaining("start of scope \"app\"");

    Elsewhere.resultOf(other.get(0));
    assertThat(app.get(String.class)).isEqualTo("kept");
  }

  @Test
  void startsThatOnlyTakeTurnsAreNeverRefused() {
    AtomicInteger starts = new AtomicInteger();
    Runnable starting =
        () -> {
          for (int i = 0; i < 5_000; i++) {
            app.start();
            starts.incrementAndGet();
          }
        };
    for (int i = 0; i < 8; i++) {
      other.add(Elsewhere.begin(Executors.callable(starting)));
    }

    other.forEach(Elsewhere::resultOf);

    assertThat(starts).hasValue(40_000);
  }

  @Test
  void neitherIsRefusedOnceTheUpdateDoesAsAdvised() {
    Scope tenant = app.child("tenant");
    Runnable crossing = () -> tenant.update(unused -> app.register("crossing"));
    app.register(
        Integer.class,
        s -> {
          s.register("factory");
          return 7;
        });

    app.update(
        s -> {
          s.register("own");
          other.add(Elsewhere.beginAndBlock(Executors.callable(crossing)));
          other.add(Elsewhere.beginAndBlock(() -> app.get(Integer.class)));
        });
    tenant.register("after");

    assertThat(app.get(Integer.class)).isEqualTo(7);
    other.forEach(Elsewhere::resultOf);
    assertThat(tenant.all(String.class))
        .containsExactlyInAnyOrder("own", "crossing", "factory", "after");
  }
}
