package dev.weft.internal.inspect;

import static java.util.Objects.requireNonNull;

import dev.weft.Graph;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Policies;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Registry;
import dev.weft.internal.report.Text;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.types.Selector;
import dev.weft.internal.types.Types;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A survey reduced to labelled boxes and arrows, which the three notations share. */
public final class Diagram implements Graph {
  /** How a box is drawn. */
  enum Mark {
    NORMAL,
    OVERRIDDEN,
    /** Nothing matches, and that is allowed. */
    ABSENT,
    /** Missing, ambiguous or part of a cycle. */
    FAULTY
  }

  /** A registration, or a stand-in for one that is not there. */
  static final class Box {
    final String id;
    final String title;
    final List<String> notes = new ArrayList<>();
    final Map<String, Arrow> arrows = new LinkedHashMap<>();
    Mark mark = Mark.NORMAL;

    Box(int number, String title) {
      this.id = "n" + number;
      this.title = Text.oneLine(title);
    }

    void mark(Mark how, String note) {
      mark = how;
      if (!notes.contains(note)) {
        notes.add(note);
      }
    }

    String details() {
      return String.join(", ", notes);
    }
  }

  record Arrow(Box to, String label, boolean lazy, boolean faulty) {}

  /** The boxes of each scope, by its place in the lineage. */
  record Cluster(String title, List<Box> boxes) {}

  final List<Cluster> clusters = new ArrayList<>();
  final List<Box> standIns = new ArrayList<>();

  private Diagram() {}

  public static Graph of(Registry scope) {
    Survey survey = new Survey(scope, true);
    for (Registry registry : scope.lineage()) {
      registry.bindings().forEach(survey::add);
      Policies policies = registry.policies();
      if (policies != null) {
        policies.builtOnDemand().forEach(survey::add);
        for (Class<?> noted : policies.noted()) {
          survey.add(ClassModel.of(noted).memberDependencies()).created = noted;
        }
      }
    }
    survey.complete();
    Diagram diagram = new Diagram();
    diagram.new Sketch(scope).draw(survey);
    return diagram;
  }

  /** Holds the references to bindings, which the finished diagram must not keep alive. */
  private final class Sketch {
    private final Registry scope;
    private final List<Registry> lineage;
    private final Map<Object, Box> boxes = new HashMap<>();

    Sketch(Registry scope) {
      this.scope = scope;
      this.lineage = scope.lineage();
    }

    void draw(Survey survey) {
      lineage.forEach(
          registry -> clusters.add(new Cluster(registry.toString(), new ArrayList<>())));
      survey.nodes.forEach(this::boxOf);
      for (Node node : survey.nodes) {
        node.edges.forEach(edge -> connect(boxOf(node), edge));
      }
    }

    private Box boxOf(Node node) {
      Binding binding = node.binding;
      return boxes.computeIfAbsent(
          binding != null ? binding : node,
          key -> binding != null ? describe(binding) : describe(requireNonNull(node.created)));
    }

    private Box describe(Class<?> createdWithNew) {
      Box box = new Box(boxes.size(), Types.nameOf(createdWithNew));
      box.notes.add("made with new");
      clusters.get(clusters.size() - 1).boxes().add(box);
      return box;
    }

    private Box describe(Binding binding) {
      Box box = new Box(boxes.size(), binding.label());
      boolean setting = binding.recipe() instanceof Recipe.Configure;
      box.notes.add(
          setting
              ? "setting"
              : binding.lifetime().name().toLowerCase(Locale.ROOT).replace('_', ' '));
      box.notes.add("priority " + binding.priority());
      if (binding.terms().traits().eager()) {
        box.notes.add("eager");
      }
      if (Resolver.isOverridden(binding, scope)) {
        box.mark(Mark.OVERRIDDEN, "overridden");
      }
      clusters.get(lineage.indexOf(binding.owner())).boxes().add(box);
      return box;
    }

    private void connect(Box from, Edge edge) {
      AnnotatedElement source = edge.plan.dependency().source();
      String label = source instanceof Field field ? Text.oneLine(field.getName()) : "";
      String fault = edge.inCycle ? "cycle" : edge.isCaptive() ? "captive" : "";
      if (edge.inCycle) {
        from.mark(Mark.FAULTY, "in a cycle");
      }
      String text = fault.isEmpty() || label.isEmpty() ? label + fault : label + ", " + fault;
      Box to = edge.to != null ? boxOf(edge.to) : standInFor(edge);
      from.arrows.put(to.id + " " + label, new Arrow(to, text, edge.lazy, !fault.isEmpty()));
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
                    : edge.registry.expects(edge.plan.dependency()) ? "captive" : "missing";
            default -> "optional, absent";
          };
      return boxes.computeIfAbsent(
          List.of(wanted, note),
          key -> {
            Box box = new Box(boxes.size(), wanted.toString());
            box.mark(allowed ? Mark.ABSENT : Mark.FAULTY, note);
            standIns.add(box);
            return box;
          });
    }
  }

  @Override
  public String toText() {
    return TextNotation.write(this);
  }

  @Override
  public String toDot() {
    return DotNotation.write(this);
  }

  @Override
  public String toMermaid() {
    return MermaidNotation.write(this);
  }

  @Override
  public String toString() {
    return toText();
  }
}
