package dev.weft.internal.validation;

import dev.weft.InjectionException;
import dev.weft.Lifetime;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.resolve.Plan.Kind;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.types.Types;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Walks the dependencies of a snapshot through the resolver, and finds the cycles (by Tarjan's
 * algorithm) and the longest chains. It uses no recursion, so any graph fits the stack.
 */
public class DependencyWalk {
  /** What a walk is for, which decides what it follows. */
  public enum Purpose {
    /** What has yet to be resolved. */
    VALIDATING,
    /** Also what existing values were given, and what factories were seen to ask for. */
    DRAWING
  }

  final Snapshot scope;
  private final boolean withHistory;
  final Map<Binding, Node> byBinding = new HashMap<>();
  private final Map<Binding, List<CodeRequest>> inFactories = new HashMap<>();
  private final Deque<Node> unsettled = new ArrayDeque<>();
  private int entered;
  private int settled;

  public final List<Node> nodes = new ArrayList<>();

  /** Each group of nodes that all need one another, in the order of the walk. */
  final List<List<Node>> knots = new ArrayList<>();

  /** A point that cannot be resolved at all, or a factory's product that cannot be injected. */
  record Refusal(InjectionException error, @Nullable Dependency point) {}

  final List<Refusal> refusals = new ArrayList<>();

  public DependencyWalk(Snapshot scope, Purpose purpose) {
    this.scope = scope;
    this.withHistory = purpose != Purpose.VALIDATING;
  }

  /** Adds a binding as the scope, or if need be a child of it, would ask for it. */
  public Node add(Binding binding) {
    return nodeOf(binding, scope, true);
  }

  /** Adds an asker that is not registered. */
  public Node add(List<Dependency> dependencies) {
    Node node = new Node(null, scope, true);
    nodes.add(node);
    addEdges(node, dependencies, scope, true);
    return node;
  }

  /** Adds what some code asks for. What a factory asks counts only if the walk reaches that. */
  void add(CodeRequest request) {
    Binding factory = request.factory();
    if (factory != null) {
      inFactories.computeIfAbsent(factory, unused -> new ArrayList<>()).add(request);
    } else {
      Node node = new Node(null, scope, !request.isStatic());
      nodes.add(node);
      addEdges(node, request);
    }
  }

  /** Follows every dependency of what has been added. */
  public void complete() {
    for (int i = 0; i < nodes.size(); i++) {
      if (nodes.get(i).number == 0) {
        walkFrom(nodes.get(i));
      }
    }
  }

  @Nullable Node follow(Edge edge) {
    return edge.needed();
  }

  private void walkFrom(Node start) {
    Deque<Node> path = new ArrayDeque<>();
    path.push(enter(start));
    while (!path.isEmpty()) {
      Node node = path.element();
      if (node.followed == node.edges.size()) {
        leave(path.pop());
        continue;
      }
      Node next = follow(node.edges.get(node.followed++));
      if (next != null && next.number == 0) {
        path.push(enter(next));
      }
    }
  }

  private Node enter(Node node) {
    node.number = ++entered;
    node.lowest = node.number;
    node.unsettled = true;
    unsettled.push(node);
    try {
      if (node.binding != null) {
        expand(node, node.binding);
      }
    } catch (InjectionException e) {
      refusals.add(new Refusal(e, null));
    }
    return node;
  }

  private void leave(Node node) {
    boolean inCycle = false;
    for (Edge edge : node.edges) {
      Node next = follow(edge);
      if (next != null && next.unsettled) {
        inCycle = true;
        edge.inCycle = true;
        node.lowest = Math.min(node.lowest, next.lowest);
      } else if (next != null && next.height >= node.height) {
        node.height = next.height + 1;
        node.deepest = next;
      }
    }
    if (node.lowest == node.number) {
      List<Node> knot = new ArrayList<>(1);
      settled++;
      while (node.unsettled) {
        unsettled.element().rank = settled;
        unsettled.element().unsettled = false;
        knot.add(unsettled.pop());
      }
      if (inCycle) {
        Collections.reverse(knot);
        knots.add(knot);
      }
    }
  }

  void expand(Node node, Binding binding) {
    Recipe recipe = binding.recipe();
    addWiring(node, binding);
    List<Dependency> own = new ArrayList<>(recipe.declaredDependencies());
    if (withHistory) {
      own.addAll(binding.slot().history().asked());
    }
    addEdges(node, own, node.snapshot, node.inChild);
    for (CodeRequest request : inFactories.getOrDefault(binding, List.of())) {
      addEdges(node, request);
    }
    if (recipe.isFactory() && !binding.isBorrowed()) {
      addEdges(node, dependenciesOfProduct(binding), node.snapshot, node.inChild);
    }
  }

  /** Adds what the binding's ready instance, factory object or module is given. */
  final void addWiring(Node node, Binding binding) {
    Object holder = binding.wiredByOwner();
    if (holder != null) {
      addEdges(node, wiringOf(holder.getClass()), scope.of(binding.owner()), false);
    }
  }

  private List<Dependency> dependenciesOfProduct(Binding factory) {
    Class<?> product = factory.slot().history().productClass();
    if (!withHistory || product == null) {
      return wiringOf(Types.erase(factory.type()));
    }
    // A factory that passes on another registration's value has not injected it.
    return factory.slot().history().asked().stream()
            .anyMatch(asked -> asked.selector().rawType() == product)
        ? List.of()
        : ClassModel.of(product).memberDependencies();
  }

  List<Dependency> wiringOf(Class<?> type) {
    ClassModel model = ClassModel.of(type);
    return model.needsWiring() ? model.memberDependencies() : List.of();
  }

  private void addEdges(Node from, CodeRequest request) {
    int known = from.edges.size();
    addEdges(from, request.dependencies(), from.snapshot, from.inChild);
    for (Edge edge : from.edges.subList(known, from.edges.size())) {
      edge.request = request;
    }
  }

  final void addEdges(
      Node from, List<Dependency> dependencies, Snapshot snapshot, boolean inChild) {
    for (Dependency dependency : dependencies) {
      try {
        addEdges(from, dependency, snapshot, inChild);
      } catch (InjectionException e) {
        refusals.add(new Refusal(e, dependency));
      }
    }
  }

  void addEdges(Node from, Dependency dependency, Snapshot snapshot, boolean inChild) {
    Plan plan = Resolver.resolve(dependency, snapshot, from.binding);
    boolean lazy = false;
    while (plan.kind() == Kind.PRESENT || plan.kind() == Kind.PROVIDER) {
      lazy |= plan.kind() == Kind.PROVIDER;
      plan =
          plan.kind() == Kind.PRESENT
              ? plan.wrapped()
              : Resolver.resolve(plan.dependency().wrapped(), snapshot, from.binding);
    }
    lazy |= plan.kind() == Kind.PROVIDERS;
    // What exists keeps what it has; only its providers will ask again.
    boolean exists = from.binding != null && from.binding.singletonValue() != null;
    if (plan.kind() != Kind.SCOPE && (withHistory || lazy || !exists)) {
      addEdges(from, plan, snapshot, inChild || lazy, lazy);
    }
  }

  final void addEdges(Node from, Plan plan, Snapshot snapshot, boolean inChild, boolean lazy) {
    if (plan.isFailure() || plan.bindings().isEmpty()) {
      from.edges.add(new Edge(from, plan, snapshot, inChild, lazy, null));
      return;
    }
    for (Binding binding : plan.bindings()) {
      int known = nodes.size();
      Node to = nodeOf(subjectOf(binding), snapshot, inChild);
      Edge edge = new Edge(from, plan, snapshot, inChild, lazy, to);
      from.edges.add(edge);
      if (!withHistory) {
        addProductIn(binding, snapshot, inChild);
      }
      for (Node added : nodes.subList(known, nodes.size())) {
        added.reachedBy = edge;
      }
    }
  }

  /** The binding whose node stands for one that is handed out. */
  Binding subjectOf(Binding handedOut) {
    return handedOut.root();
  }

  /** A provider's product gets a node of its own, since it may be given that very provider. */
  private void addProductIn(Binding view, Snapshot asking, boolean inChild) {
    for (Binding each = view; each != null; each = each.recipe().source()) {
      if (each.recipe() instanceof Recipe.Produce) {
        nodeOf(each, asking, inChild);
      }
    }
  }

  private Node nodeOf(Binding binding, Snapshot asking, boolean askingInChild) {
    boolean singleton = binding.lifetime() == Lifetime.SINGLETON;
    Snapshot snapshot = singleton ? scope.of(binding.owner()) : asking;
    // A PER_SCOPE value that its owner asks for is reported once, not for all that it needs too.
    boolean captive = binding.lifetime() == Lifetime.PER_SCOPE && binding.owner() == asking.owner();
    boolean inChild = !singleton && (askingInChild || captive);
    Node first = byBinding.get(binding);
    for (Node node = first; node != null; node = node.twin) {
      if (node.snapshot == snapshot && node.inChild == inChild) {
        return node;
      }
    }
    Node node = new Node(binding, snapshot, inChild);
    node.twin = first;
    byBinding.put(binding, node);
    nodes.add(node);
    return node;
  }
}
