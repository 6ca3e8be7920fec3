package dev.weft.internal.inspect;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Registry;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A binding, or something else that asks, as one scope would create it.
 *
 * <p>{@code inChild} means "in some child of that scope": there the values that the scope expects,
 * and its {@code PER_SCOPE} ones, are available.
 */
final class Node {
  final @Nullable Binding binding;
  final Registry registry;
  final boolean inChild;
  final List<Edge> edges = new ArrayList<>(0);

  /** The length of the longest chain of creations that starts here; zero until it is known. */
  int height;

  /** The dependency through which that chain goes on. */
  @Nullable Node deepest;

  /** The node's position on the path of the walk, or -1. */
  int onPath = -1;

  /** The singleton on whose behalf it is created, unless that happens in a child. */
  @Nullable Binding singleton;

  /** The component that a node without a binding stands for. */
  @Nullable Class<?> created;

  /** The node of the same binding in another scope. */
  @Nullable Node twin;

  Node(@Nullable Binding binding, Registry registry, boolean inChild) {
    this.binding = binding;
    this.registry = registry;
    this.inChild = inChild;
  }

  Binding binding() {
    return requireNonNull(binding);
  }
}
