package dev.weft.internal.validation;

import dev.weft.Lifetime;
import dev.weft.internal.diagnostics.Faults.Trail;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.types.Names;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One dependency of a node on one binding, or one that nothing answers. */
public final class Edge {
  public final Node from;
  public final Plan plan;

  /** The scope that resolves it. */
  public final Snapshot snapshot;

  public final boolean inChild;

  /** Whether it goes through a {@code Provider}, and so is not needed to create the node. */
  public final boolean lazy;

  /** Null if the plan failed or found nothing. */
  public final @Nullable Node to;

  public boolean inCycle;

  /** The code that asks, if the build's check has found it. */
  @Nullable CodeRequest request;

  Edge(Node from, Plan plan, Snapshot snapshot, boolean inChild, boolean lazy, @Nullable Node to) {
    this.from = from;
    this.plan = plan;
    this.snapshot = snapshot;
    this.inChild = inChild;
    this.lazy = lazy;
    this.to = to;
  }

  public @Nullable CodeRequest request() {
    return request;
  }

  /** Whether nothing matches here, and a child is expected to supply it. */
  public boolean isLeftToChild() {
    return plan.kind() == Plan.Kind.MISSING && inChild && snapshot.expects(plan.dependency());
  }

  /**
   * Whether it asks the owner of a {@code PER_SCOPE} binding, or would keep a short-lived value.
   */
  public boolean isCaptive() {
    if (to == null || inChild) {
      return false;
    }
    Binding wanted = to.binding();
    return wanted.lifetime() == Lifetime.PER_SCOPE
        ? wanted.root().owner() == snapshot.owner()
        : wanted.options().shortLived();
  }

  /** Whether a singleton's own optional point waits for a value that only children have. */
  boolean staysEmpty() {
    return plan.kind() == Plan.Kind.ABSENT
        && !lazy
        && snapshot.expects(plan.dependency())
        && !plan.dependency().innermost().isPlural()
        && from.binding != null
        && from.binding.lifetime() == Lifetime.SINGLETON;
  }

  /** Whether it wants a request's value, and is not asked in a request. */
  boolean needsChild() {
    return isCaptive()
        || (!inChild && plan.kind() == Plan.Kind.MISSING && snapshot.expects(plan.dependency()));
  }

  /** The node that has to be created before the asker can be, if any. */
  @Nullable Node needed() {
    return lazy || isCaptive() ? null : to;
  }

  /** The field or parameter that asks, or else the code or the binding whose factory does. */
  String asker() {
    AnnotatedElement source = plan.dependency().source();
    if (source != null) {
      return Names.of(source);
    }
    return request != null ? request.place().toString() : from.binding().label();
  }

  /** Who asks, and how the walk came to look at them. */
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
      if (edge.from.binding != null && edge.from.binding.lifetime() == Lifetime.SINGLETON) {
        return edge.from.binding;
      }
    }
    return null;
  }

  /** The static initializer's request on whose behalf it is resolved, with no singleton between. */
  @Nullable CodeRequest staticRequest() {
    for (Edge edge = this; edge != null && !edge.inChild; edge = edge.from.reachedBy) {
      if (edge.from.binding == null) {
        return edge.request;
      }
      if (edge.from.binding.lifetime() == Lifetime.SINGLETON) {
        return null;
      }
    }
    return null;
  }
}
