package dev.weft.internal.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.InjectionException;
import dev.weft.internal.model.DeclaredOptions;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class RegistryTest {
  /** Does what another thread might do between the reading and the publishing of an edit. */
  private static final class Interleaved extends Registry {
    final Queue<Runnable> meanwhile = new ArrayDeque<>();

    Interleaved(@Nullable Registry parent) {
      super(parent, "test");
    }

    Binding register(String value) {
      Slot slot = new Slot(this, new Recipe.Ready(value), Origin.of("in a test"));
      Signature signature = new Signature(String.class, DeclaredOptions.DEFAULT, true);
      Binding binding = new Binding(signature, slot, value);
      add(new Binding[] {binding});
      return binding;
    }

    @Override
    protected void announce(Binding[] added, boolean ofPolicies) {}

    @Override
    protected void beforeChange() {
      if (!meanwhile.isEmpty()) {
        meanwhile.remove().run();
      }
    }

    @Override
    protected void afterChange() {}
  }

  private final Interleaved parent = new Interleaved(null);
  private final Interleaved child = new Interleaved(parent);

  @Test
  void anEditMovesUnderTheParentThatAReaderHasFollowedMeanwhile() {
    Binding first = child.register("first");
    child.meanwhile.add(
        () -> {
          parent.register("later");
          child.snapshot();
        });

    Binding second = child.register("second");

    assertThat(child.lastSnapshot().bindings()).containsExactly(first, second);
    assertThat(child.lastSnapshot().parent()).isSameAs(parent.snapshot());
  }

  @Test
  void anEditIsRefusedIfTheScopeHasBegunToCloseMeanwhile() {
    Binding first = child.register("first");
    child.meanwhile.add(child::freeze);

    assertThatThrownBy(() -> child.register("second"))
        .isInstanceOf(InjectionException.class)
        .hasMessageContaining("is closed");
    assertThat(child.snapshot().bindings()).containsExactly(first);
  }
}
