package dev.weft.contract;

import static dev.weft.ErrorCode.MISSING;
import static dev.weft.ErrorCode.UNSUPPORTED;
import static dev.weft.Scope.injected;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import dev.weft.Registration;
import dev.weft.Scope;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

class CurrentScopeTest {
  private final Scope scope = Scope.create();

  @Component
  static class Greeter {
    @Inject
    @Named("current-scope-test")
    String greeting;
  }

  @Test
  void newPullsFromTheGlobalScopeUnlessAnotherIsEntered() {
    Registration<String> global = Scope.global().register("global").named("current-scope-test");
    try {
      assertThat(new Greeter().greeting).isEqualTo("global");
      assertThat(Scope.global().child().call(Greeter::new).greeting).isEqualTo("global");
      assertRefused(MISSING, () -> scope.call(Greeter::new));
    } finally {
      global.remove();
    }
    assertRefused(MISSING, Greeter::new).hasMessageContaining("\"global\"");
  }

  @Test
  void staysNestAndEachRestoresTheOneBefore() {
    Scope inner = Scope.create();
    try (Scope.Entered entered = scope.enter()) {
      inner.run(() -> assertThat(Scope.current()).isSameAs(inner));
      assertThat(Scope.current()).isSameAs(scope);
    }
    assertThat(Scope.current()).isSameAs(Scope.global());
  }

  @Test
  void aTasksExceptionPassesThroughAndTheScopeIsLeft() {
    RuntimeException thrown = new RuntimeException();
    assertThatThrownBy(
            () ->
                scope.run(
                    () -> {
                      throw thrown;
                    }))
        .isSameAs(thrown);
    assertThat(Scope.current()).isSameAs(Scope.global());
    assertThat(scope.<String>call(() -> null)).isNull();
  }

  @Test
  void leavingOutOfOrderIsRefusedAndLeavingTwiceDoesNothing() {
    Scope child = scope.child();
    Scope.Entered outer = scope.enter();
    Scope.Entered inner = child.enter();
    assertThatIllegalStateException().isThrownBy(outer::close);
    assertThat(Scope.current()).isSameAs(child);
    inner.close();
    inner.close();
    assertThat(Scope.current()).isSameAs(scope);
    outer.close();
  }

  @Test
  void anotherThreadInheritsNothingAndCannotLeave() {
    Executor newThread = task -> new Thread(task).start();
    try (Scope.Entered entered = scope.enter()) {
      assertThat(CompletableFuture.supplyAsync(Scope::current, newThread).join())
          .isSameAs(Scope.global());
      assertThatThrownBy(CompletableFuture.runAsync(entered::close, newThread)::join)
          .hasCauseInstanceOf(IllegalStateException.class);
    }
  }

  @Test
  void wrapCarriesAScopeToAnExecutorsTasksAndLeavesNothingBehind() {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    try {
      assertThat(CompletableFuture.supplyAsync(Scope::current, scope.wrap(pool)).join())
          .isSameAs(scope);
      assertThat(CompletableFuture.supplyAsync(Scope::current, pool).join())
          .isSameAs(Scope.global());
    } finally {
      pool.shutdown();
    }
  }

  @Component
  static class Untouched {
    @Inject String text;
    @Inject final Locale locale = injected();
    @Inject int number = 7;
    boolean called;

    @Inject
    void method(String text) {
      called = true;
    }

    @PostConstruct
    void start() {
      called = true;
    }
  }

  @Test
  void insideInertConstructorsInjectNothing() {
    Untouched untouched = Scope.inert().call(Untouched::new);
    assertThat(untouched.text).isNull();
    assertThat(untouched.locale).isNull();
    assertThat(untouched.number).isEqualTo(7);
    assertThat(untouched.called).isFalse();
  }

  @Test
  void aRealScopeStillWorksInsideInert() {
    scope.register("hello").named("current-scope-test");
    scope.register(Greeter.class);
    assertThat(Scope.inert().call(() -> scope.get(Greeter.class)).greeting).isEqualTo("hello");
  }

  @Test
  void inertTakesNoRegistrations() {
    assertRefused(UNSUPPORTED, () -> Scope.inert().register("text"));
  }
}
