package dev.weft.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import dev.weft.Invocation;
import dev.weft.Key;
import dev.weft.Scope;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Runs the code that docs/interception.md shows. */
class InterceptionManualTest {
  @Retention(RetentionPolicy.RUNTIME)
  @interface Timed {
    String value();
  }

  @Retention(RetentionPolicy.RUNTIME)
  @interface Retried {
    int attempts() default 3;
  }

  interface Feed {
    String read(String currency) throws IOException;
  }

  @Component(intercept = {Timed.class, Retried.class})
  static class Rates {
    @Timed("rates")
    @Retried(attempts = 2)
    String fetch(Feed feed, String currency) throws IOException {
      return feed.read(currency);
    }
  }

  Object retry(Retried retried, Invocation call) throws Throwable {
    for (int attempt = 1; ; attempt++) {
      try {
        return call.proceed();
      } catch (IOException failure) {
        if (attempt >= retried.attempts()) {
          throw failure;
        }
      }
    }
  }

  record Metrics(List<String> names) {
    void record(String name, long nanos) {
      assertThat(nanos).isNotNegative();
      names.add(name);
    }
  }

  @AutoClose private final Scope app = Scope.create();
  private final Metrics metrics = new Metrics(new ArrayList<>());
  private int reads;

  @BeforeEach
  void wire() {
    app.intercept(
        Timed.class,
        (timed, call) -> {
          long start = System.nanoTime();
          try {
            return call.proceed();
          } finally {
            metrics.record(timed.value(), System.nanoTime() - start);
          }
        });
    app.intercept(Retried.class, this::retry);
  }

  private String fetchAfter(int failures) throws IOException {
    Feed feed =
        currency -> {
          if (reads++ < failures) {
            throw new IOException("read " + reads);
          }
          return "1.08 " + currency;
        };
    try (Scope.Entered entered = app.enter()) {
      return new Rates().fetch(feed, "USD");
    }
  }

  @Test
  void theTimerSpansBothAttempts() throws IOException {
    assertThat(fetchAfter(1)).isEqualTo("1.08 USD");
    assertThat(metrics.names()).containsExactly("rates");
  }

  @Test
  void theLastFailureIsTheCallers() {
    assertThatThrownBy(() -> fetchAfter(2)).isInstanceOf(IOException.class).hasMessage("read 2");
    assertThat(metrics.names()).containsExactly("rates");
  }

  @Test
  void theGraphHasAnArrowToEachInterceptorThatNamesTheMethods() {
    app.register(Rates.class);
    app.intercept(Timed.class, (timed, call) -> call.proceed()).priority(-1);

    assertThat(app.graph().toText())
        .contains(
            """
              Rates [singleton, priority 0]
              +- fetch(): interceptor of @Timed [priority -1]
              +- fetch(): interceptor of @Timed [priority 0]
              \\- fetch(): interceptor of @Retried [priority 0]
            """);
  }

  @Test
  void theGraphAndTheExplanationShowAMissingInterceptor() {
    try (Scope bare = Scope.create()) {
      bare.register(Rates.class);
      assertThat(bare.graph().toText()).contains("Timed [missing]", "Retried [missing]");
      assertThat(bare.explain(Key.of(Rates.class))).containsPattern("MISSING.*@.*Timed");
    }
  }

  @Test
  void explainListsTheInterceptorsOfAClassOrOfAnAnnotation() {
    assertThat(app.explain(Key.of(Rates.class)))
        .containsSubsequence("Timed, registered at", "fetch()", "Retried, registered at");
    assertThat(app.explain(Key.of(Retried.class)))
        .contains("Retried, registered at InterceptionManualTest.java")
        .doesNotContain("Timed");
  }
}
