package dev.weft.internal.validation;

import static java.util.Objects.requireNonNull;
import static java.util.function.Predicate.not;

import dev.weft.Lifetime;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.model.Dependency.Form;
import dev.weft.internal.model.Query;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Receipts;
import dev.weft.internal.registry.Signature;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.LooseMatching;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.resolve.Plan.Kind;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.types.Selector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Walks what one scope's values hold, by their {@link Receipts}: their points may resolve otherwise
 * by now. A provider's target counts as needed. So does any other value that matches it, which it
 * may have given before a change, unless that guess would close a cycle.
 */
public final class ClosingWalk extends DependencyWalk {
  private final Map<Dependency, Node> byCollection = new HashMap<>();

  private final Map<Selector, Node> guesses = new HashMap<>();
  private final Map<Integer, List<Binding>> guessableByBucket = new HashMap<>();

  private ClosingWalk(Snapshot scope, List<Binding> guessable, Consumer<ClosingWalk> addStarts) {
    super(scope, Purpose.DRAWING);
    for (Binding value : guessable) {
      for (int bucket : value.signature().buckets()) {
        guessableByBucket.computeIfAbsent(bucket, unused -> new ArrayList<>()).add(value);
      }
    }
    addStarts.accept(this);
    complete();
  }

  /**
   * A completed walk.
   *
   * @param values those that a provider may have given, whether or not it still would
   */
  public static ClosingWalk of(
      Snapshot scope, List<Binding> values, Consumer<ClosingWalk> addStarts) {
    ClosingWalk walk = new ClosingWalk(scope, values, addStarts);
    Set<Binding> inCycles = new HashSet<>();
    for (Node guess : walk.guesses.values()) {
      for (Edge edge : guess.edges) {
        if (edge.inCycle) {
          inCycles.add(requireNonNull(edge.to).binding());
        }
      }
    }
    return inCycles.isEmpty()
        ? walk
        : new ClosingWalk(
            scope, values.stream().filter(not(inCycles::contains)).toList(), addStarts);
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

  /** A child keeps its own wrapper of an ancestor's singleton, and what that was given. */
  @Override
  Binding subjectOf(Binding handedOut) {
    return Objects.requireNonNullElse(handedOut.firstKeptBy(scope.owner()), handedOut.root());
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
    if (snapshot == scope && from.binding != null && isAskedLater(dependency, from.binding)) {
      for (Selector wanted : Resolver.selectorsOf(dependency)) {
        link(from, guesses.computeIfAbsent(wanted, this::addValuesMatching), dependency);
      }
    }
    if (snapshot != scope || from.binding == null || !dependency.innermost().isPlural()) {
      super.addEdges(from, dependency, snapshot, inChild);
      return;
    }
    link(from, byCollection.computeIfAbsent(dependency, point -> add(List.of(point))), dependency);
  }

  /** The walk meets a prototype only where no receipt says what it was given. */
  private static boolean isAskedLater(Dependency dependency, Binding asker) {
    return dependency.form() == Form.PROVIDER
        || dependency.providerOfEach() != null
        || asker.lifetime() == Lifetime.PROTOTYPE;
  }

  private Node addValuesMatching(Selector wanted) {
    List<Binding> matching = new ArrayList<>();
    for (Binding value : guessableByBucket.getOrDefault(Signature.bucketOf(wanted), List.of())) {
      if (value.matches(wanted) || (scope.matchesLoosely() && value.matchesButForName(wanted))) {
        matching.add(value);
      }
    }
    Node shared = add(List.of());
    addGiven(shared, matching);
    return shared;
  }

  private void link(Node from, Node shared, Dependency dependency) {
    Plan plan = new Plan(Kind.MANY, dependency, List.of(), null);
    from.edges.add(new Edge(from, plan, scope, from.inChild, false, shared));
  }

  private void addGiven(Node node, List<Binding> values) {
    Dependency anything = Query.ALL.of(Object.class).dependencies().get(0);
    addEdges(node, new Plan(Kind.MANY, anything, values, null), scope, node.inChild, false);
  }
}
