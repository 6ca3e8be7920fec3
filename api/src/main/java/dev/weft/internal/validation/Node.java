package dev.weft.internal.validation;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Snapshot;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A binding, or something else that asks, as one scope would create it.
 *
 * <p>{@code inChild} means "in some child of that scope": there the values that the scope expects,
 * and its {@code PER_SCOPE} ones, are available.
 */
public final class Node {
  public final @Nullable Binding binding;
  public final Snapshot snapshot;
  public final boolean inChild;
  public final List<Edge> edges = new ArrayList<>(0);

  /** The dependency that brought it into the walk, or null if it was added for its own sake. */
  @Nullable Edge reachedBy;

  /** The length of the longest chain of creations that starts here, cycles left out. */
  int height = 1;

  /** The dependency through which that chain goes on. */
  @Nullable Node deepest;

  /** Its place in the order of the walk, from 1; zero until the walk gets here. */
  int number;

  /** The lowest number of an unsettled node that it leads to. */
  int lowest;

  /** Whether the walk has been here and may still find it to be part of a cycle. */
  boolean unsettled;

  /** Its place among the nodes whose dependencies have all been walked; a cycle shares one. */
  int rank;

  /** How many of its edges the walk has followed. */
  int followed;

  /** The component that a node without a binding stands for. */
  public @Nullable Class<?> created;

  /** The node of the same binding in another scope. */
  @Nullable Node twin;

  Node(@Nullable Binding binding, Snapshot snapshot, boolean inChild) {
    this.binding = binding;
    this.snapshot = snapshot;
    this.inChild = inChild;
  }

  public Binding binding() {
    return requireNonNull(binding);
  }
}
