package dev.weft.internal.graph;

import static java.util.Objects.requireNonNull;

import dev.weft.Component;
import dev.weft.internal.graph.Diagram.Arrow;
import dev.weft.internal.graph.Diagram.Box;
import dev.weft.internal.graph.Diagram.Cluster;
import dev.weft.internal.graph.Diagram.Mark;
import dev.weft.internal.layers.Conditions;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Decorator;
import dev.weft.internal.registry.OnDemand;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Registry;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.Text;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.types.Selector;
import dev.weft.internal.types.Types;
import dev.weft.internal.validation.DependencyWalk;
import dev.weft.internal.validation.Edge;
import dev.weft.internal.validation.Node;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Draws a scope. It holds the references to bindings, which a diagram must not keep alive. */
final class GraphBuilder {
  private final Snapshot scope;
  private final Diagram diagram = new Diagram();
  private final Map<Registry, Cluster> clusters = new HashMap<>();
  private final Map<Object, Box> boxes = new HashMap<>();
  private final Set<Binding> used = new HashSet<>();
  private final Set<Binding> collected = new HashSet<>();
  private final Set<Binding> decorated = new HashSet<>();
  private final Set<Box> intercepted = new HashSet<>();

  /** The bindings that lost a dependency to a better one, with the type that was wanted. */
  private final Map<Binding, String> beaten = new HashMap<>();

  GraphBuilder(Snapshot scope) {
    this.scope = scope;
  }

  Diagram draw() {
    DependencyWalk walk = new DependencyWalk(scope, DependencyWalk.Purpose.DRAWING);
    Set<Class<?>> madeWithNew = new LinkedHashSet<>();
    for (Snapshot snapshot : scope.lineage()) {
      Cluster cluster = new Cluster(Text.clipped(snapshot.toString()), new ArrayList<>());
      clusters.put(snapshot.owner(), cluster);
      diagram.clusters.add(cluster);
      snapshot.bindings().stream().filter(binding -> whyOff(binding) == null).forEach(walk::add);
      madeWithNew.addAll(snapshot.policies().passedOver());
      OnDemand onDemand = snapshot.policies().onDemand();
      if (onDemand != null) {
        onDemand.bindings().stream()
            .sorted(Comparator.comparing(Binding::label))
            .forEach(walk::add);
      }
    }
    // A factory's box shows the dependencies of its product.
    scope
        .visibleBindings()
        .forEach(binding -> madeWithNew.remove(binding.slot().history().productClass()));
    for (Class<?> component : madeWithNew) {
      walk.add(ClassModel.of(component).memberDependencies()).created = component;
    }
    walk.complete();
    walk.nodes.forEach(node -> node.edges.forEach(this::noteUse));
    walk.nodes.forEach(this::boxOf);
    scope.visibleBindings().forEach(this::boxOf);
    walk.nodes.forEach(node -> node.edges.forEach(this::connect));
    walk.nodes.forEach(this::connectInterceptors);
    return diagram;
  }

  private @Nullable String whyOff(Binding binding) {
    return Conditions.whyOff(binding.options().conditions(), scope);
  }

  private void noteUse(Edge edge) {
    if (edge.to == null) {
      used.addAll(edge.plan.bindings());
      return;
    }
    Binding winner = edge.to.binding();
    Dependency wanted = edge.plan.dependency();
    used.add(winner);
    Binding handedOut =
        edge.plan.collects()
            ? Decorator.applyAll(winner, wanted.element().rawType(), edge.snapshot)
            : edge.plan.binding();
    if (handedOut.recipe() instanceof Recipe.Decorate) {
      decorated.add(winner);
    }
    if (edge.plan.collects()) {
      collected.add(winner);
    } else if (wanted.implementation() == null) {
      for (Binding rival : Resolver.candidates(wanted.selector(), true, edge.snapshot)) {
        if (rival.root() != winner) {
          beaten.putIfAbsent(rival.root(), Types.nameOf(wanted.selector().type()));
        }
      }
    }
  }

  private Box boxOf(Node node) {
    if (node.binding != null) {
      return boxOf(node.binding);
    }
    Class<?> component = requireNonNull(node.created);
    return boxes.computeIfAbsent(
        component,
        key -> {
          Box box = diagram.add(Types.nameOf(component), clusters.get(scope.owner()));
          box.notes.add("made with new");
          return box;
        });
  }

  private Box boxOf(Binding binding) {
    return boxes.computeIfAbsent(binding, key -> describe(binding));
  }

  private Box describe(Binding binding) {
    Cluster cluster = clusters.get(binding.owner());
    Box box;
    if (binding.recipe().isSettings()) {
      String key = binding.qualifier().name();
      box = diagram.add(key != null ? Text.quote(key) : binding.label(), cluster);
      box.mark(Mark.SETTING, "setting");
    } else {
      box = diagram.add(binding.label(), cluster);
      if (binding.recipe().isValue()) {
        box.notes.add(binding.lifetime().name().toLowerCase(Locale.ROOT).replace('_', ' '));
      }
    }
    box.notes.add("priority " + binding.priority());
    if (binding.options().shortLived()) {
      box.notes.add("short-lived");
    }
    if (binding.options().eager()) {
      box.notes.add("eager");
    }
    if (decorated.contains(binding)
        || Decorator.applyAll(binding, Types.erase(binding.type()), scope) != binding) {
      box.notes.add("decorated");
    }
    Class<?> product = binding.slot().history().productClass();
    if (product != null
        && product != binding.type()
        && product.isAnnotationPresent(Component.class)) {
      box.notes.add("returns " + Types.nameOf(product));
    }
    String off = whyOff(binding);
    if (off != null) {
      box.mark(used.contains(binding) ? box.mark : Mark.OVERRIDDEN, off);
    } else if (!collected.contains(binding) && binding.recipe().isValue()) {
      markIfOverridden(box, binding);
    }
    return box;
  }

  /**
   * A loser may still be used: as another type, or by a singleton that sees no child's override.
   */
  private void markIfOverridden(Box box, Binding binding) {
    Mark mark = used.contains(binding) ? box.mark : Mark.OVERRIDDEN;
    if (Resolver.isOverridden(binding, scope)) {
      box.mark(mark, "overridden");
    } else if (beaten.containsKey(binding)) {
      box.mark(mark, "overridden as " + beaten.get(binding));
    }
  }

  private void connect(Edge edge) {
    Box from = boxOf(edge.from);
    String name = Text.clipped(nameOfPoint(edge));
    String fault = edge.inCycle ? "cycle" : edge.isCaptive() ? "captive" : "";
    if (edge.inCycle) {
      from.mark(Mark.FAULTY, "in a cycle");
    }
    String label = fault.isEmpty() || name.isEmpty() ? name + fault : name + ", " + fault;
    Box to = edge.to != null ? boxOf(edge.to) : standInFor(edge);
    boolean faulty = !fault.isEmpty() || (edge.to == null && to.mark == Mark.FAULTY);
    from.arrows.add(new Arrow(to, label, edge.lazy, faulty));
  }

  private void connectInterceptors(Node node) {
    Box from = boxOf(node);
    if (!intercepted.add(from)) {
      return;
    }
    Class<?> type =
        node.binding != null ? Interception.classOf(node.binding) : requireNonNull(node.created);
    for (Interception each : Interception.of(type, scope)) {
      Binding interceptor = each.interceptor();
      Box to = interceptor != null ? boxOf(interceptor) : standInFor(each.annotation());
      from.arrows.add(new Arrow(to, each.methods(), false, interceptor == null));
    }
  }

  private Box standInFor(Class<? extends Annotation> unserved) {
    String label = Recipe.Intercept.labelFor(unserved);
    Box box = boxes.computeIfAbsent(List.of(unserved), key -> diagram.add(label, null));
    box.mark(Mark.FAULTY, "missing");
    return box;
  }

  private static String nameOfPoint(Edge edge) {
    AnnotatedElement source = edge.plan.dependency().source();
    if (source instanceof Parameter parameter && parameter.isNamePresent()) {
      return parameter.getName();
    }
    return source instanceof Field field ? field.getName() : "";
  }

  private Box standInFor(Edge edge) {
    Selector wanted = edge.plan.dependency().element();
    boolean allowed = !edge.plan.isFailure() || edge.isLeftToChild();
    String note =
        switch (edge.plan.kind()) {
          case AMBIGUOUS -> "ambiguous";
          case MISSING ->
              allowed
                  ? "supplied by a child"
                  : edge.snapshot.expects(edge.plan.dependency()) ? "captive" : "missing";
          default -> "optional, absent";
        };
    Box box =
        boxes.computeIfAbsent(List.of(wanted, note), key -> diagram.add(wanted.toString(), null));
    box.mark(allowed ? Mark.ABSENT : Mark.FAULTY, note);
    for (Binding tied : edge.plan.bindings()) {
      box.arrows.add(new Arrow(boxOf(tied), "tied", false, true));
    }
    return box;
  }
}
