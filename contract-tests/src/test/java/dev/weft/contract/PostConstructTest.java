package dev.weft.contract;

import static dev.weft.ErrorCode.CREATION_FAILED;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class PostConstructTest {
  private final Scope scope = Scope.create();

  @Component
  static class Base {
    final List<String> steps = new ArrayList<>();

    Base() {
      this("base constructor");
      steps.add("outer base constructor");
    }

    Base(String step) {
      steps.add(step);
    }

    @Inject
    void inject() {
      steps.add("base method");
    }

    @javax.annotation.PostConstruct
    private void start() {
      steps.add("base started");
    }
  }

  @Component
  static class Derived extends Base {
    Derived() {
      this("derived constructor");
      steps.add("outer derived constructor");
    }

    Derived(String step) {
      steps.add(step);
    }

    @PostConstruct
    private void start() {
      steps.add("derived started");
    }

    @Inject
    void zInject() {
      steps.add("derived method");
    }
  }

  @Test
  void methodsAndThenCallbacksRunOnceAfterTheOutermostConstructor() {
    List<String> order =
        List.of(
            "base constructor",
            "outer base constructor",
            "derived constructor",
            "outer derived constructor",
            "base method",
            "derived method",
            "base started",
            "derived started");
    scope.register(Derived.class);
    scope.register(Derived.class, s -> new Derived()).named("product");
    assertThat(scope.call(Derived::new).steps).isEqualTo(order);
    assertThat(scope.get(Derived.class).steps).isEqualTo(order);
    assertThat(scope.get(Derived.class, "product").steps).isEqualTo(order);
  }

  @Test
  void aConstructorThatOthersDelegateToIsTheOutermostWhenCalledDirectly() {
    assertThat(scope.call(() -> new Base("direct")).steps)
        .containsExactly("direct", "base method", "base started");
  }

  static class Plain {
    final List<String> steps = new ArrayList<>();

    @javax.annotation.PostConstruct
    void first() {
      steps.add("first");
    }

    @PostConstruct
    void redefined() {
      steps.add("plain");
    }

    @PostConstruct
    void withdrawn() {
      steps.add("plain");
    }
  }

  static class Overriding extends Plain {
    @PostConstruct
    @Override
    void redefined() {
      steps.add("redefined");
    }

    @Override
    void withdrawn() {
      steps.add("withdrawn");
    }

    @Inject
    void zInject() {
      steps.add("method");
    }
  }

  @Test
  void aPlainClassesCallbacksRunLastAndAnOverrideNeedsItsOwnAnnotation() {
    scope.register(Overriding.class);
    assertThat(scope.get(Overriding.class).steps).containsExactly("method", "first", "redefined");
    assertThat(scope.call(Overriding::new).steps).isEmpty();
  }

  @Component
  static class Fragile {
    @Inject AtomicInteger starts;

    Fragile(Boolean broken) {
      if (broken) {
        throw new IllegalStateException("broken");
      }
    }

    @PostConstruct
    void start() throws IOException {
      if (starts.incrementAndGet() == 1) {
        throw new IOException("not yet");
      }
    }
  }

  @Test
  void aConstructorThatThrowsRunsNoCallback() {
    AtomicInteger starts = new AtomicInteger();
    scope.register(starts);
    assertThatIllegalStateException().isThrownBy(() -> scope.call(() -> new Fragile(true)));
    assertThat(starts).hasValue(0);
  }

  @Test
  void aCallbackThatThrowsFailsTheCreationAndNothingIsKept() {
    AtomicInteger starts = new AtomicInteger();
    scope.register(starts);
    scope.register(false);
    scope.register(Fragile.class);
    assertRefused(CREATION_FAILED, () -> scope.call(() -> new Fragile(false)))
        .hasMessageContaining("Fragile.start")
        .hasCauseInstanceOf(IOException.class);
    starts.set(0);
    assertRefused(CREATION_FAILED, () -> scope.get(Fragile.class));
    assertThat(scope.get(Fragile.class).starts).hasValue(2);
  }
}
