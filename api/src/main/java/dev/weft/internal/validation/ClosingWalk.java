package dev.weft.internal.validation;

import dev.weft.Lifetime;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.model.Dependency.Form;
import dev.weft.internal.model.Query;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Receipts;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.LooseMatching;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.resolve.Plan.Kind;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.types.Selector;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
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
 * by now. A provider's target counts as needed. So do its {@link Guesses}, and what a helper thread
 * may have fetched, unless that would close a cycle, which a trial walk shows.
 */
public final class ClosingWalk extends DependencyWalk {
  private static final int NO_CYCLE = -1;

  /** The values that match, less those of the cycle that has this rank in the trial. */
  private record Guess(Selector wanted, int cycle) {}

  private final Guesses guesses;
  private final @Nullable ClosingWalk trial;
  private final Map<Dependency, Node> byCollection = new HashMap<>();
  private final Map<Guess, Node> byGuess = new HashMap<>();
  private final List<Edge> guessed = new ArrayList<>();
  private final Set<Binding> guessersInCycles = new HashSet<>();

  private ClosingWalk(Snapshot scope, Guesses guesses, @Nullable ClosingWalk trial) {
    super(scope, Purpose.DRAWING);
    this.guesses = guesses;
    this.trial = trial;
  }

  /**
   * A completed walk.
   *
   * @param values the scope's own, which its providers may have given
   * @param addStarts runs for the trial too
   */
  public static ClosingWalk of(
      Snapshot scope, List<Binding> values, Consumer<ClosingWalk> addStarts) {
    Guesses guesses = new Guesses(values, scope);
    ClosingWalk first = new ClosingWalk(scope, guesses, null).walkFrom(addStarts);
    return first.guessersInCycles.isEmpty()
        ? first
        : new ClosingWalk(scope, guesses, first).walkFrom(addStarts);
  }

  private ClosingWalk walkFrom(Consumer<ClosingWalk> addStarts) {
    addStarts.accept(this);
    complete();
    for (Edge edge : guessed) {
      if (edge.inCycle) {
        guessersInCycles.add(edge.from.binding());
      }
    }
    return this;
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
    Arrays.fill(highest, Integer.MIN_VALUE);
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
    Receipts receipts = binding.lifetime() == Lifetime.PROTOTYPE ? null : receiptsOf(binding);
    if (receipts != null) {
      addEdges(node, receipts.providers(), scope, node.inChild);
      addGiven(node, receipts.values());
      addSuspects(node, binding, receipts.suspects());
    }
    if (receipts == null || receipts.mayBeIncomplete) {
      super.expand(node, binding);
      expandProductOf(node, binding);
    } else {
      addWiring(node, binding);
    }
  }

  private void addSuspects(Node node, Binding binding, List<Binding> suspects) {
    List<Binding> outsideCycle = new ArrayList<>(suspects);
    // Suspects are older than their value, so each cycle has a provider, and is cut only there.
    outsideCycle.removeIf(
        value ->
            trial != null
                && trial.rankOf(value) == trial.rankOf(binding)
                && leadsToProvider(value));
    if (!outsideCycle.isEmpty()) {
      int known = node.edges.size();
      addGiven(node, outsideCycle);
      guessed.addAll(node.edges.subList(known, node.edges.size()));
    }
  }

  private boolean leadsToProvider(Binding start) {
    Set<Binding> seen = new HashSet<>();
    for (Deque<Binding> pending = new ArrayDeque<>(List.of(start)); !pending.isEmpty(); ) {
      Binding held = pending.remove();
      Receipts receipts = receiptsOf(held);
      // A ready instance counts as holding all that is older.
      if (held.recipe() instanceof Recipe.Ready || !receipts.providers().isEmpty()) {
        return true;
      }
      receipts.values().stream().filter(seen::add).forEach(pending::add);
    }
    return false;
  }

  private Receipts receiptsOf(Binding value) {
    return ((ScopeState) scope.owner()).owned().receiptsOf(value);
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
    if (snapshot == scope && hasNoReceipt(from, dependency)) {
      for (Selector wanted : Resolver.selectorsOf(dependency)) {
        guess(from, wanted, dependency);
      }
    }
    if (snapshot != scope || from.binding == null || !dependency.innermost().isPlural()) {
      super.addEdges(from, dependency, snapshot, inChild);
      return;
    }
    link(from, byCollection.computeIfAbsent(dependency, point -> add(List.of(point))), dependency);
  }

  /** Nothing notes what a provider gives, or what the prototypes that it gives are given. */
  private static boolean hasNoReceipt(Node asker, Dependency dependency) {
    return asker.binding != null
        && (dependency.form() == Form.PROVIDER
            || dependency.providerOfEach() != null
            || asker.binding.lifetime() == Lifetime.PROTOTYPE);
  }

  private void guess(Node from, Selector wanted, Dependency dependency) {
    if (!guesses.matching(wanted).isEmpty()) {
      int cycle =
          trial != null && trial.guessersInCycles.contains(from.binding())
              ? trial.rankOf(from.binding())
              : NO_CYCLE;
      Node shared = byGuess.computeIfAbsent(new Guess(wanted, cycle), this::addGuess);
      guessed.add(link(from, shared, dependency));
    }
  }

  private Node addGuess(Guess guess) {
    List<Binding> values = new ArrayList<>(guesses.matching(guess.wanted));
    values.removeIf(value -> trial != null && trial.rankOf(value) == guess.cycle);
    Node shared = add(List.of());
    addGiven(shared, values);
    return shared;
  }

  private Edge link(Node from, Node shared, Dependency dependency) {
    Plan plan = new Plan(Kind.MANY, dependency, List.of(), null);
    Edge edge = new Edge(from, plan, scope, from.inChild, false, shared);
    from.edges.add(edge);
    return edge;
  }

  private void addGiven(Node node, List<Binding> values) {
    Dependency anything = Query.ALL.of(Object.class).dependencies().get(0);
    addEdges(node, new Plan(Kind.MANY, anything, values, null), scope, node.inChild, false);
  }
}
