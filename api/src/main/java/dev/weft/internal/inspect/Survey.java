package dev.weft.internal.inspect;

import static java.util.Objects.requireNonNull;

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
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * Walks the dependencies of a scope through the resolver, and finds the cycles and the longest
 * chains. It uses no recursion, so any graph fits the stack.
 */
final class Survey {
  private final Registry scope;
  private final boolean withHistory;
  private final Map<Binding, Node> byBinding = new HashMap<>();
  final List<Node> nodes = new ArrayList<>();
  final List<List<Edge>> cycles = new ArrayList<>();

  /** Why classes that would be created on demand cannot be. */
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
      if (nodes.get(i).height == 0) {
        walkFrom(nodes.get(i));
      }
    }
  }

  private void walkFrom(Node start) {
    List<Edge> path = new ArrayList<>();
    Deque<Iterator<Edge>> pending = new ArrayDeque<>();
    pending.push(enter(start, 0));
    while (!pending.isEmpty()) {
      if (!pending.peek().hasNext()) {
        pending.pop();
        leave(path.isEmpty() ? start : requireNonNull(path.remove(path.size() - 1).to));
        continue;
      }
      Edge edge = pending.peek().next();
      Node next = edge.to;
      if (next == null || edge.lazy || edge.isCaptive()) {
        continue;
      }
      if (next.onPath >= 0) {
        List<Edge> cycle = new ArrayList<>(path.subList(next.onPath, path.size()));
        cycle.add(edge);
        cycle.forEach(member -> member.inCycle = true);
        cycles.add(cycle);
      } else if (next.height == 0) {
        path.add(edge);
        pending.push(enter(next, path.size()));
      }
    }
  }

  private Iterator<Edge> enter(Node node, int position) {
    node.onPath = position;
    if (node.binding != null) {
      expand(node, node.binding);
    }
    return node.edges.iterator();
  }

  private static void leave(Node node) {
    int below = 0;
    for (Edge edge : node.edges) {
      if (!edge.lazy && edge.to != null && edge.to.height > below) {
        below = edge.to.height;
        node.deepest = edge.to;
      }
    }
    node.height = below + 1;
    node.onPath = -1;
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
    if (recipe.isFactory()) {
      Class<?> product = binding.productClass();
      own.addAll(
          withHistory && product != null
              ? ClassModel.of(product).memberDependencies()
              : wiringOf(Types.erase(binding.type())));
    }
    addEdges(node, own, node.registry, node.inChild);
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
      Node to = nodeOf(binding.root(), registry, inChild);
      if (to.singleton == null && !to.inChild) {
        to.singleton = from.singleton;
      }
      from.edges.add(new Edge(from, plan, registry, inChild, lazy, to));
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
    node.singleton = singleton ? binding : null;
    node.twin = first;
    byBinding.put(binding, node);
    nodes.add(node);
    return node;
  }
}
