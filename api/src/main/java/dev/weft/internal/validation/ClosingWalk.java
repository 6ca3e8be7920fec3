package dev.weft.internal.validation;

import dev.weft.Lifetime;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.model.Query;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Receipts;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.LooseMatching;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.resolve.Plan.Kind;
import dev.weft.internal.state.ScopeState;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Walks what one scope's values hold, by their {@link Receipts}: their points may resolve otherwise
 * by now. A provider's target counts as needed.
 */
public final class ClosingWalk extends DependencyWalk {
  private final Map<Dependency, Node> byCollection = new HashMap<>();

  public ClosingWalk(Snapshot scope) {
    super(scope, Purpose.DRAWING);
  }

  /** Adds that a binding needs others, whatever it asks for. */
  public void addNeeds(Binding user, List<Binding> needs) {
    addGiven(add(user), needs);
  }

  /** A number that is higher than that of all the binding needs, and equal within a cycle. */
  public int rankOf(Binding binding) {
    int rank = Integer.MAX_VALUE;
    for (Node node = byBinding.get(binding); node != null; node = node.twin) {
      rank = Math.min(rank, node.rank);
    }
    return rank;
  }

  public boolean reaches(Binding binding) {
    return byBinding.containsKey(binding);
  }

  /** For a binding that was added, the highest score among its own and those of all it leads to. */
  public ToIntFunction<Binding> highestReached(ToIntFunction<Binding> score) {
    int[] highest = new int[nodes.size() + 1];
    List<Node> needsFirst = new ArrayList<>(nodes);
    needsFirst.sort(Comparator.comparingInt(node -> node.rank));
    for (Node node : needsFirst) {
      if (node.binding != null) {
        highest[node.rank] = Math.max(highest[node.rank], score.applyAsInt(node.binding));
      }
      for (Edge edge : node.edges) {
        if (edge.to != null) {
          highest[node.rank] = Math.max(highest[node.rank], highest[edge.to.rank]);
        }
      }
    }
    return binding -> highest[rankOf(binding)];
  }

  @Override
  @Nullable Node follow(Edge edge) {
    return edge.to;
  }

  @Override
  void expand(Node node, Binding binding) {
    if (node.snapshot != scope) {
      return;
    }
    Receipts receipts =
        binding.lifetime() == Lifetime.PROTOTYPE
            ? null
            : ((ScopeState) scope.owner()).owned().receiptsOf(binding);
    if (receipts != null) {
      addEdges(node, receipts.providers(), scope, node.inChild);
      addGiven(node, receipts.values());
    }
    if (receipts == null || receipts.mayBeIncomplete) {
      super.expand(node, binding);
      expandProductOf(node, binding);
    } else {
      addWiring(node, binding);
    }
  }

  /** What a registered {@code Provider} has made is closed with it, so it needs what that needs. */
  private void expandProductOf(Node node, Binding provider) {
    Binding product = LooseMatching.productOf(provider);
    if (product != null && product.slot().history().productClass() != null) {
      super.expand(node, product);
    }
  }

  /** A component needs no wiring, but holds what it got as it was made. */
  @Override
  List<Dependency> wiringOf(Class<?> type) {
    return ClassModel.of(type).memberDependencies();
  }

  /** All who hold one collection share a node, so that n peers of one another need no n² edges. */
  @Override
  void addEdges(Node from, Dependency dependency, Snapshot snapshot, boolean inChild) {
    if (snapshot != scope || from.binding == null || !dependency.innermost().isPlural()) {
      super.addEdges(from, dependency, snapshot, inChild);
      return;
    }
    Node shared = byCollection.computeIfAbsent(dependency, point -> add(List.of(point)));
    Plan plan = new Plan(Kind.MANY, dependency, List.of(), null);
    from.edges.add(new Edge(from, plan, scope, inChild, false, shared));
  }

  private void addGiven(Node node, List<Binding> values) {
    Dependency anything = Query.ALL.of(Object.class).dependencies().get(0);
    addEdges(node, new Plan(Kind.MANY, anything, values, null), scope, node.inChild, false);
  }
}
