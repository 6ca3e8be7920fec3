package dev.weft.internal.inspect;

import dev.weft.InjectionException;
import dev.weft.Lifetime;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Registry;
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

/**
 * Walks the dependencies of a scope through the resolver, and finds the cycles (by Tarjan's
 * algorithm) and the longest chains. It uses no recursion, so any graph fits the stack.
 */
final class Survey {
  private final Registry scope;
  private final boolean withHistory;
  private final Map<Binding, Node> byBinding = new HashMap<>();
  private final Deque<Node> unsettled = new ArrayDeque<>();
  private int entered;
  final List<Node> nodes = new ArrayList<>();

  /** Each group of nodes that all need one another, in the order of the walk. */
  final List<List<Node>> knots = new ArrayList<>();

  /** Why a class that would be created on demand, or a factory's product, cannot be injected. */
  final List<InjectionException> refusals = new ArrayList<>();

  /**
   * Starts an empty survey.
   *
   * @param withHistory whether to include what factories were seen to ask for, and the dependencies
   *     of the values that exist already
   */
  Survey(Registry scope, boolean withHistory) {
    this.scope = scope;
    this.withHistory = withHistory;
  }

  /** Adds a binding as the scope, or if need be a child of it, would ask for it. */
  Node add(Binding binding) {
    return nodeOf(binding, scope, true);
  }

  /** Adds an asker that is not registered. */
  Node add(List<Dependency> dependencies) {
    Node node = new Node(null, scope, true);
    nodes.add(node);
    addEdges(node, dependencies, scope, true);
    return node;
  }

  /** Follows every dependency of what has been added. */
  void complete() {
    for (int i = 0; i < nodes.size(); i++) {
      if (nodes.get(i).number == 0) {
        walkFrom(nodes.get(i));
      }
    }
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
      Node next = node.edges.get(node.followed++).needed();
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
      refusals.add(e);
    }
    return node;
  }

  private void leave(Node node) {
    boolean inCycle = false;
    for (Edge edge : node.edges) {
      Node next = edge.needed();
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
      while (node.unsettled) {
        unsettled.element().unsettled = false;
        knot.add(unsettled.pop());
      }
      if (inCycle) {
        Collections.reverse(knot);
        knots.add(knot);
      }
    }
  }

  private void expand(Node node, Binding binding) {
    Recipe recipe = binding.recipe();
    Object holder = recipe.wiredByOwner();
    if (holder != null) {
      addEdges(node, wiringOf(holder.getClass()), binding.owner(), false);
    }
    List<Dependency> own = new ArrayList<>();
    if (recipe instanceof Recipe.Construct construct) {
      own.addAll(construct.model().constructor().parameters().dependencies());
      own.addAll(construct.model().memberDependencies());
    } else if (recipe instanceof Recipe.Provide provide) {
      own.addAll(provide.method().parameters().dependencies());
    }
    if (withHistory) {
      own.addAll(binding.observed());
    }
    addEdges(node, own, node.registry, node.inChild);
    if (recipe.isFactory()) {
      addEdges(node, dependenciesOfProduct(binding), node.registry, node.inChild);
    }
  }

  private List<Dependency> dependenciesOfProduct(Binding factory) {
    Class<?> product = factory.productClass();
    if (!withHistory || product == null) {
      return wiringOf(Types.erase(factory.type()));
    }
    // A factory that passes on another registration's value has not injected it.
    return factory.observed().stream().anyMatch(asked -> asked.selector().rawType() == product)
        ? List.of()
        : ClassModel.of(product).memberDependencies();
  }

  private static List<Dependency> wiringOf(Class<?> type) {
    ClassModel model = ClassModel.of(type);
    return model.needsWiring() ? model.memberDependencies() : List.of();
  }

  private void addEdges(
      Node from, List<Dependency> dependencies, Registry registry, boolean inChild) {
    for (Dependency dependency : dependencies) {
      try {
        addEdges(from, dependency, registry, inChild);
      } catch (InjectionException e) {
        refusals.add(e);
      }
    }
  }

  private void addEdges(Node from, Dependency dependency, Registry registry, boolean inChild) {
    Plan plan = Resolver.resolve(dependency, registry, from.binding);
    boolean lazy = false;
    while (plan.kind() == Kind.PRESENT || plan.kind() == Kind.PROVIDER) {
      lazy |= plan.kind() == Kind.PROVIDER;
      plan =
          plan.kind() == Kind.PRESENT
              ? plan.wrapped()
              : Resolver.resolve(plan.dependency().wrapped(), registry, from.binding);
    }
    // What exists keeps what it has; only its providers will ask again.
    boolean exists = from.binding != null && from.binding.cell().value() != null;
    if (plan.kind() != Kind.SCOPE && (withHistory || lazy || !exists)) {
      addEdges(from, plan, registry, inChild || lazy, lazy);
    }
  }

  private void addEdges(Node from, Plan plan, Registry registry, boolean inChild, boolean lazy) {
    if (plan.isFailure() || plan.bindings().isEmpty()) {
      from.edges.add(new Edge(from, plan, registry, inChild, lazy, null));
      return;
    }
    for (Binding binding : plan.bindings()) {
      int known = nodes.size();
      Node to = nodeOf(binding.root(), registry, inChild);
      Edge edge = new Edge(from, plan, registry, inChild, lazy, to);
      from.edges.add(edge);
      if (nodes.size() > known) {
        to.reachedBy = edge;
      }
    }
  }

  private Node nodeOf(Binding binding, Registry asking, boolean askingInChild) {
    boolean singleton = binding.lifetime() == Lifetime.SINGLETON;
    Registry registry = singleton ? binding.owner() : asking;
    // A PER_SCOPE value that its owner asks for is reported once, not for all that it needs too.
    boolean captive = binding.lifetime() == Lifetime.PER_SCOPE && binding.owner() == asking;
    boolean inChild = !singleton && (askingInChild || captive);
    Node first = byBinding.get(binding);
    for (Node node = first; node != null; node = node.twin) {
      if (node.registry == registry && node.inChild == inChild) {
        return node;
      }
    }
    Node node = new Node(binding, registry, inChild);
    node.twin = first;
    byBinding.put(binding, node);
    nodes.add(node);
    return node;
  }
}
