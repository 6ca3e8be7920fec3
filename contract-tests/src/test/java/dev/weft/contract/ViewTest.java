package dev.weft.contract;

import static dev.weft.ErrorCode.CLOSED;
import static dev.weft.ErrorCode.UNSUPPORTED;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Key;
import dev.weft.Registration;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A wrapper, a passed-on value and a provider's product all follow the value behind them. */
class ViewTest {
  private final Scope scope = Scope.create();
  private final List<String> closed = new ArrayList<>();

  private record Logged(AutoCloseable inner) implements AutoCloseable {
    @Override
    public void close() {
      throw new AssertionError("The wrapper was closed");
    }
  }

  private void decorateAndPassOn() {
    scope.decorate(AutoCloseable.class, (inner, s) -> new Logged(inner));
    scope.register(Object.class, s -> s.get(AutoCloseable.class)).named("wrapper");
    assertThat(scope.get(Object.class, "wrapper")).isInstanceOf(Logged.class);
  }

  @Test
  void aWrapperThatAFactoryPassesOnIsNotClosed() {
    scope.register(Resource.class, s -> new Resource("pool", closed));
    decorateAndPassOn();

    scope.close();

    assertThat(closed).containsExactly("pool");
  }

  @Test
  void aDescendantsValueThatAFactoryPassesOnIsClosedOnceAndBeforeWhatItWasGiven() {
    Scope plugin = scope.child().child();
    plugin.register(Resource.class, s -> new Resource("pool", closed)).named("pool");
    plugin.register(
        Resource.class,
        s -> new Resource("user of " + s.get(Resource.class, "pool").name(), closed));
    scope
        .register(Resource.class, s -> plugin.get(Resource.class))
        .onClose(it -> closed.add("action"));
    scope.get(Resource.class);

    scope.close();

    assertThat(closed).containsExactly("user of pool", "pool", "action");
  }

  @Test
  void aDescendantsReadyInstanceThatAFactoryPassesOnIsNotClosed() {
    Scope plugin = scope.child();
    plugin.register(new Resource("pool", closed));
    scope.register(Resource.class, s -> plugin.get(Resource.class));
    scope.get(Resource.class);

    scope.close();

    assertThat(closed).isEmpty();
  }

  @Test
  void theWrapperOfAReadyInstanceIsNotClosedEither() {
    scope.register(new Resource("pool", closed));
    decorateAndPassOn();

    scope.close();

    assertThat(closed).isEmpty();
  }

  @Test
  void theyAreHandedOutExactlyUntilTheValueIsClosed() {
    List<Runnable> requests =
        List.of(
            () -> scope.get(AutoCloseable.class),
            () -> scope.get(Object.class, "wrapper"),
            () -> scope.get(Object.class, "value"));
    scope.register(Resource.class, s -> new Resource("pool", closed));
    scope.register(Object.class, s -> s.get(Resource.class)).named("value");
    scope
        .register(String.class, s -> "last")
        .onClose(
            name -> {
              requests.forEach(request -> assertRefused(CLOSED, request::run));
              closed.add(name);
            });
    scope.register(Integer.class, s -> 1).onClose(first -> requests.forEach(Runnable::run));
    scope.get(String.class);
    scope.get(Resource.class);
    scope.get(Integer.class);
    decorateAndPassOn();
    requests.forEach(Runnable::run);

    scope.close();

    assertThat(closed).containsExactly("pool", "last");
  }

  @Test
  void aValueThatOnlyAnActionClosesIsNotPassedOnAfterIt() {
    scope
        .register(Integer.class, s -> 1)
        .onClose(
            last -> {
              assertRefused(CLOSED, () -> scope.get(CharSequence.class, "passed on"));
              closed.add("last");
            });
    scope.register(String.class, s -> "text").onClose(closed::add);
    scope.register(CharSequence.class, s -> s.get(String.class)).named("passed on");
    scope.get(Integer.class);
    scope.get(CharSequence.class, "passed on");

    scope.close();

    assertThat(closed).containsExactly("text", "last");
  }

  @Test
  void aWrapperThatWasOnlyExplainedDoesNotHideTheUseOfItsValue() {
    scope.decorate(CharSequence.class, (inner, s) -> CharBuffer.wrap(inner));
    Registration<String> text = scope.register(String.class, s -> "text");
    scope.explain(Key.of(CharSequence.class));
    text.priority(1);

    scope.get(CharSequence.class);

    assertRefused(UNSUPPORTED, text::eager).hasMessageContaining("already been resolved");
  }

  @Test
  void aModifierThatARequestOvertookKeepsTheWrapper() {
    scope.decorate(CharSequence.class, (inner, s) -> CharBuffer.wrap(inner));
    Registration<String> text = scope.register(String.class, s -> "text");
    CharSequence wrapper = Elsewhere.call(() -> scope.get(CharSequence.class));

    text.eager();

    assertThat(scope.get(CharSequence.class)).isSameAs(wrapper);
  }

  static class Builders implements Provider<StringBuilder> {
    @Override
    public StringBuilder get() {
      return new StringBuilder();
    }
  }

  @Test
  void aModifierThatARequestOvertookKeepsTheProduct() {
    scope.matchLoosely();
    Registration<Builders> provider = scope.register(Builders.class);
    StringBuilder product = Elsewhere.call(() -> scope.get(StringBuilder.class));

    provider.priority(-1);

    assertThat(scope.get(StringBuilder.class)).isSameAs(product);
  }

  static class AllTasks implements Runnable {
    @Inject Provider<List<Runnable>> tasks;

    @Override
    public void run() {}
  }

  @Test
  void aModifierThatARequestOvertookKeepsACompositeOutOfItsCollection() {
    Runnable task = () -> {};
    scope.register(task);
    Registration<AllTasks> composite = scope.register(AllTasks.class);
    AllTasks all = Elsewhere.call(() -> scope.get(AllTasks.class));

    composite.eager();

    assertThat(all.tasks.get()).containsExactly(task);
  }
}
