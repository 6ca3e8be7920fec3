package dev.weft.contract;

import static dev.weft.ErrorCode.CLOSED;
import static dev.weft.ErrorCode.MISSING;
import static dev.weft.ErrorCode.UNSUPPORTED;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import dev.weft.HealthCheck;
import dev.weft.Interceptor;
import dev.weft.Invocation;
import dev.weft.Key;
import dev.weft.Registration;
import dev.weft.Scope;
import jakarta.annotation.PreDestroy;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Which interceptors run, in what order, and what they can do with a call. */
class InterceptorTest extends Intercepting {
  @Component(intercept = {Traced.class, Guarded.class})
  static class Till {
    final AtomicInteger runs = new AtomicInteger();

    @Traced
    int add(int amount, String note) {
      runs.incrementAndGet();
      return amount + note.length();
    }

    @Traced
    @Guarded
    void open() {}

    @Traced
    Thread thread() {
      return Thread.currentThread();
    }
  }

  private final Till till = new Till();

  @Test
  void theLowestPriorityNumberIsOutermostAndThenTheEarliestOfAnyScopeOrAnnotation() {
    Scope child = scope.child();
    scope.intercept(Traced.class, logging("first"));
    child.intercept(Guarded.class, logging("second"));
    scope.intercept(Traced.class, logging("third"));
    scope.intercept(Traced.class, logging("innermost")).priority(1);
    child.intercept(Guarded.class, logging("outermost")).priority(-1);

    child.run(till::open);

    assertThat(log).containsExactly("outermost", "first", "second", "third", "innermost");
  }

  @Test
  void aMethodGetsOnlyTheInterceptorsOfItsOwnAnnotations() {
    scope.intercept(Guarded.class, logging("guard"));
    scope.intercept(Traced.class, logging("trace"));
    scope.intercept(Guarded.class, logging("guard"));
    till.add(1, "");
    assertThat(log).containsExactly("trace");
  }

  @Test
  void eachOfManyLikeRequestsGetsItsOwnInterceptorAndScope() {
    for (int i = 0; i < 200; i++) {
      int number = i;
      try (Scope request = scope.child()) {
        request.intercept(Traced.class, (traced, call) -> call.scope() == request ? number : -1);
        assertThat(request.call(() -> till.add(0, ""))).isEqualTo(number);
      }
    }
    assertRefused(MISSING, () -> till.add(0, ""));
  }

  @Test
  void theNextCallOfAHotMethodSeesEveryChange() {
    scope.intercept(Traced.class, (traced, call) -> call.proceed());
    assertThat(IntStream.range(0, 50_000).map(i -> till.add(1, "")).sum()).isEqualTo(50_000);
    Scope child = scope.child();
    assertThat(child.call(() -> till.add(1, ""))).isEqualTo(1);

    Registration<?> stub = scope.intercept(Traced.class, (traced, call) -> 7);
    assertThat(child.call(() -> till.add(1, ""))).isEqualTo(7);
    stub.remove();
    assertThat(child.call(() -> till.add(1, ""))).isEqualTo(1);
  }

  @Test
  void replacingRemovesTheEarlierInterceptorsOfThatAnnotationAlone() {
    scope.intercept(Traced.class, logging("old"));
    scope.intercept(Guarded.class, logging("guard"));
    scope.intercept(Traced.class, logging("new")).replacing();
    till.open();
    assertThat(log).containsExactly("guard", "new");
  }

  @Test
  void anInterceptorIsNoCandidateAndARegisteredOneDoesNotIntercept() {
    Key<Interceptor<Traced>> key = new Key<>() {};
    scope.register(key, s -> logging("registered"));
    scope.intercept(Traced.class, logging("intercepting"));
    till.thread();
    assertThat(scope.all(key)).hasSize(1);
    assertThat(scope.all(Object.class)).hasSize(1);
    assertThat(log).containsExactly("intercepting");
  }

  @Test
  void aConditionIsJudgedByTheSettingsOfTheScopeThatIsCurrent() {
    scope.intercept(Traced.class, (traced, call) -> call.proceed());
    scope.intercept(Traced.class, (traced, call) -> 7).when("stub", "true");
    for (int i = 0; i < 300; i++) {
      boolean stub = i % 2 == 0;
      try (Scope request = scope.child()) {
        request.registerSettings(Map.of("stub", String.valueOf(stub)));
        assertThat(request.call(() -> till.add(1, ""))).isEqualTo(stub ? 7 : 1);
      }
    }
    assertThat(till.add(1, "")).isEqualTo(1);
  }

  @Test
  void aModifierThatWouldHideAnInterceptorIsRefused() {
    Registration<?> trace = scope.intercept(Traced.class, logging("trace"));
    assertRefused(UNSUPPORTED, () -> trace.as(Object.class));
    assertRefused(UNSUPPORTED, () -> trace.named("trace"));
    till.thread();
    assertThat(log).containsExactly("trace");
  }

  @Component(intercept = Traced.class)
  static class Journal implements HealthCheck {
    @Traced
    @Override
    public void checkHealth() {}

    @Traced
    @PreDestroy
    void flush() {}
  }

  @Test
  void aScopesOwnInterceptorsRunAroundItsHealthChecksAndWhileItCloses() {
    Scope other = Scope.create();
    other.intercept(Traced.class, logging("trace"));
    other.register(Journal.class).eager();
    other.start();

    assertThat(other.health().isHealthy()).isTrue();
    other.run(other::close);

    assertThat(log).hasSize(2);
  }

  @Test
  void withoutProceedTheMethodDoesNotRun() {
    scope.intercept(Traced.class, (traced, call) -> 42);
    scope.intercept(Guarded.class, logging("guard"));
    assertThat(till.add(1, "")).isEqualTo(42);
    till.open();
    assertThat(till.runs).hasValue(0);
    assertThat(log).isEmpty();
  }

  @Test
  void proceedingAgainRunsTheInnerInterceptorsAgainWithTheArgumentsAsTheyStand() {
    scope.intercept(
        Traced.class,
        (traced, call) -> {
          int first = (Integer) call.proceed();
          call.arguments()[0] = 100;
          return first + (Integer) call.proceed();
        });
    scope.intercept(Traced.class, logging("inner"));

    assertThat(till.add(1, "ab")).isEqualTo(3 + 102);
    assertThat(log).containsExactly("inner", "inner");
  }

  @Test
  void aCallCanProceedLaterOnAnotherThread() {
    List<Invocation> kept = new ArrayList<>();
    scope.intercept(Traced.class, (traced, call) -> kept.add(call) ? null : call.proceed());
    scope.intercept(Traced.class, logging("inner"));
    assertThat(till.thread()).isNull();

    CompletableFuture<Object> result = new CompletableFuture<>();
    Thread other =
        new Thread(
            () -> {
              try {
                result.complete(kept.get(0).proceed());
              } catch (Throwable failure) {
                result.completeExceptionally(failure);
              }
            });
    other.start();

    assertThat(result.join()).isSameAs(other);
    assertThat(kept).singleElement().extracting(Invocation::scope).isSameAs(scope);
    assertThat(log).containsExactly("inner");
  }

  @Test
  void anInterceptorsOwnCallOfTheMethodIsIntercepted() {
    scope.intercept(
        Traced.class,
        (traced, call) -> {
          log.add("" + call.arguments()[1]);
          return log.size() == 1 ? ((Till) call.target()).add(1, "again") : call.proceed();
        });
    assertThat(till.add(1, "first")).isEqualTo(6);
    assertThat(log).containsExactly("first", "again");
  }

  @Test
  void everyCallOfManyThreadsIsInterceptedOnce() {
    AtomicInteger intercepted = new AtomicInteger();
    scope.intercept(
        Traced.class,
        (traced, call) -> {
          intercepted.incrementAndGet();
          return call.proceed();
        });
    IntStream.range(0, 40_000).parallel().forEach(i -> scope.call(() -> till.add(i, "")));
    assertThat(List.of(intercepted.get(), till.runs.get())).containsOnly(40_000);
  }

  @Test
  void aCheckedExceptionOfAnInterceptorArrivesUnwrapped() {
    IOException failure = new IOException();
    scope.intercept(
        Traced.class,
        (traced, call) -> {
          throw failure;
        });
    assertThatThrownBy(till::thread).isSameAs(failure);
  }

  @Test
  void aResultOfTheWrongTypeIsNamed() {
    scope.intercept(Traced.class, (traced, call) -> null);
    assertRefused(UNSUPPORTED, () -> till.add(1, ""))
        .hasMessageContainingAll("Till.add returned null", "make it a value of type int");

    scope.intercept(Traced.class, (traced, call) -> 5).replacing();
    assertThat(till.add(1, "")).isEqualTo(5);
    assertRefused(UNSUPPORTED, till::thread).hasMessageContaining("a value of type Integer");
  }

  @Test
  void anArgumentOfTheWrongTypeIsNamedAndLeavesTheNextCallIntercepted() {
    List<Object> amounts = new ArrayList<>(List.of(5, "five"));
    scope.intercept(
        Traced.class,
        (traced, call) -> {
          call.arguments()[0] = amounts.remove(amounts.size() - 1);
          return call.proceed();
        });
    assertRefused(UNSUPPORTED, () -> till.add(1, ""))
        .hasMessageContaining("Till.add passed a value of type String as arguments()[0]");
    assertThat(till.add(1, "")).isEqualTo(5);
  }

  @Test
  void theMethodsOwnNullPointerExceptionIsLeftAsItIs() {
    scope.intercept(Traced.class, logging("trace"));
    assertThatThrownBy(() -> till.add(1, null)).isInstanceOf(NullPointerException.class);
  }

  @Test
  void aCallInAClosedScopeIsClosed() {
    scope.intercept(Traced.class, logging("trace"));
    Scope request = scope.child();
    request.run(
        () -> {
          request.close();
          assertRefused(CLOSED, till::thread);
        });
  }
}
