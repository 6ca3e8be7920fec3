package dev.weft.contract;

import static dev.weft.ErrorCode.CREATION_FAILED;
import static dev.weft.ErrorCode.CYCLE;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.weft.AnyQualifier;
import dev.weft.Component;
import dev.weft.Key;
import dev.weft.Lifetime;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class DecorateTest {
  private final Scope scope = Scope.create();

  interface Store {}

  record Disk(List<String> events) implements Store, AutoCloseable {
    @Override
    public void close() {
      events.add("disk closed");
    }
  }

  record Cache(Store inner, List<String> events) implements Store, AutoCloseable {
    @Override
    public void close() {
      events.add("cache closed");
    }
  }

  @Component
  static class Reader {
    @Inject String one;
    @Inject Optional<String> optional;
    @Inject Provider<String> provider;
    @Inject @AnyQualifier List<String> list;
    @Inject Map<String, String> map;
  }

  @Test
  void everyFormIsDecoratedAndLaterDecoratorsWrapEarlierOnes() {
    scope.decorate(String.class, (text, s) -> "(" + text + ")");
    scope.register("a");
    scope.register("b").named("n");
    scope.decorate(Key.of(String.class).anyQualifier(), (text, s) -> "[" + text + "]");
    Reader reader = scope.call(Reader::new);
    assertThat(reader.one).isEqualTo("[(a)]").isSameAs(reader.provider.get());
    assertThat(reader.optional).containsSame(reader.one);
    assertThat(reader.list).containsExactly("[(a)]", "[b]");
    assertThat(reader.map).containsExactly(entry("n", "[b]"));
  }

  @Test
  void eachInstanceIsDecoratedOnceWhateverItsLifetime() {
    AtomicInteger count = new AtomicInteger();
    scope.decorate(
        Key.of(String.class).anyQualifier(), (text, s) -> text + count.incrementAndGet());
    for (Lifetime lifetime : Lifetime.values()) {
      scope.register(String.class, s -> "#").named(lifetime.name()).lifetime(lifetime);
    }
    Key<String> any = Key.of(String.class).anyQualifier();
    Scope child = scope.child();
    assertThat(child.all(any)).containsExactly("#1", "#2", "#3");
    assertThat(child.all(any)).containsExactly("#1", "#2", "#4");
    assertThat(scope.child().all(any)).containsExactly("#1", "#5", "#6");
  }

  @Test
  void aChildsDecoratorIsNotSeenByItsParentOrItsSibling() {
    scope.register("a");
    scope.register(StringBuilder.class, s -> new StringBuilder(s.get(String.class)));
    Scope child = scope.child();
    child.register(7);
    child.decorate(String.class, (text, s) -> text + s.get(Integer.class));
    assertThat(child.child().get(String.class)).isEqualTo("a7");
    assertThat(child.get(StringBuilder.class)).hasToString("a");
    assertThat(scope.child().get(String.class)).isEqualTo("a");
  }

  @Test
  void aParentsDecoratorWrapsWhatAChildRegisters() {
    scope.decorate(String.class, (text, s) -> text + "!");
    Scope child = scope.child();
    child.register("a");
    assertThat(child.get(String.class)).isEqualTo("a!");
  }

  @Test
  void aDecoratorThatComesLateShowsInTheNextResolution() {
    scope.register("a");
    Scope child = scope.child();
    assertThat(child.get(String.class)).isEqualTo("a");
    scope.decorate(String.class, (text, s) -> text + "!");
    assertThat(child.get(String.class)).isEqualTo("a!");
  }

  @Test
  void onlyTheDecoratedTypeGetsTheWrapperAndOnlyTheValueIsClosed() {
    List<String> events = new ArrayList<>();
    scope.register(Disk.class, s -> new Disk(events)).onClose(disk -> events.add("action"));
    scope.decorate(Store.class, (store, s) -> new Cache(store, events));
    assertThat(((Cache) scope.get(Store.class)).inner()).isSameAs(scope.get(Disk.class));
    scope.close();
    assertThat(events).containsExactly("disk closed", "action");
  }

  @Test
  void aGenericKeyDecoratesOnlyItsOwnTypeArguments() {
    Key<Supplier<String>> texts = new Key<>() {};
    Key<Supplier<Integer>> numbers = new Key<>() {};
    scope.register(texts, s -> () -> "a");
    scope.register(numbers, s -> () -> 1);
    scope.decorate(texts, (inner, s) -> () -> inner.get() + "!");
    assertThat(scope.get(texts).get()).isEqualTo("a!");
    assertThat(scope.get(numbers).get()).isEqualTo(1);
  }

  @Test
  void aDecoratorThatFailsIsTriedAgainOnTheSameValue() {
    AtomicInteger made = new AtomicInteger();
    AtomicInteger tries = new AtomicInteger();
    scope.register(String.class, s -> "a" + made.incrementAndGet());
    scope.decorate(String.class, (text, s) -> tries.incrementAndGet() == 1 ? null : text + "!");
    assertRefused(CREATION_FAILED, () -> scope.get(String.class)).hasMessageContaining("decorator");
    assertThat(scope.get(String.class)).isEqualTo("a1!");
  }

  @Test
  void aDecoratorThatAsksForItsOwnTypeIsACycle() {
    scope.register("a");
    scope.decorate(String.class, (text, s) -> s.get(String.class));
    assertRefused(CYCLE, () -> scope.get(String.class));
  }
}
