package dev.weft.internal.inspect;

import dev.weft.Lifetime;
import dev.weft.internal.fault.Faults.Trail;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Registry;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.types.Names;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One dependency of a node on one binding, or one that nothing answers. */
final class Edge {
  final Node from;
  final Plan plan;

  /** The scope that resolves it. */
  final Registry registry;

  final boolean inChild;

  /** Whether it goes through a {@code Provider}, and so is not needed to create the node. */
  final boolean lazy;

  /** Null if the plan failed or found nothing. */
  final @Nullable Node to;

  boolean inCycle;

  Edge(Node from, Plan plan, Registry registry, boolean inChild, boolean lazy, @Nullable Node to) {
    this.from = from;
    this.plan = plan;
    this.registry = registry;
    this.inChild = inChild;
    this.lazy = lazy;
    this.to = to;
  }

  /** Whether nothing matches here, and a child is expected to supply it. */
  boolean isLeftToChild() {
    return plan.kind() == Plan.Kind.MISSING && inChild && registry.expects(plan.dependency());
  }

  /** Whether it asks the owner of a {@code PER_SCOPE} binding. */
  boolean isCaptive() {
    return to != null
        && !inChild
        && to.binding().lifetime() == Lifetime.PER_SCOPE
        && to.binding().root().owner() == registry;
  }

  /** The node that has to be created before the asker can be, if any. */
  @Nullable Node needed() {
    return lazy || isCaptive() ? null : to;
  }

  /** The field or parameter that asks, or else the binding whose factory does. */
  String asker() {
    AnnotatedElement source = plan.dependency().source();
    return source != null ? Names.of(source) : from.binding().label();
  }

  /** Who asks, and how the survey came to look at them. */
  Trail trail() {
    List<String> reachedBy = new ArrayList<>();
    for (Edge edge = from.reachedBy; edge != null; edge = edge.from.reachedBy) {
      reachedBy.add(edge.asker());
    }
    return new Trail(asker(), reachedBy);
  }

  /** The singleton on whose behalf it is resolved, unless that happens in a child. */
  @Nullable Binding singleton() {
    for (Edge edge = this; edge != null && !edge.inChild; edge = edge.from.reachedBy) {
      if (edge.from.binding().lifetime() == Lifetime.SINGLETON) {
        return edge.from.binding;
      }
    }
    return null;
  }
}
