package dev.weft.agent.internal.check;

import static java.util.Objects.requireNonNull;

import dev.weft.agent.internal.program.Annotations;
import dev.weft.agent.internal.program.DeclaredTypes;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Instruction.Use;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.ObjectFlow;
import dev.weft.agent.internal.program.Place;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldNode;

/** Finds each {@code new} that leaves an {@code @Inject} field as it is, for want of weaving. */
final class ForgottenComponents {
  private final Program program;
  private final Handovers handovers;
  private final Assignments assignments;
  private final ObjectFlow toContainer;
  private final ObjectFlow toInjection;
  private final Map<Place, ObjectFlow> toAssignment = new HashMap<>();
  private final Map<ObjectFlow, Boolean> reachedFromScopes = new HashMap<>();
  private final Map<List<ProgramClass>, Set<Place>> fieldsOfSetters = new HashMap<>();
  private final List<Instruction> valuesFromScopes = new ArrayList<>();

  private ForgottenComponents(Program program) {
    this.program = program;
    this.assignments = new Assignments(program);
    Set<String> followed = new HashSet<>();
    for (Instruction creation : program.creations()) {
      List<ProgramClass> lineage = program.lineageOf(creation.createdClass());
      if (!unwovenFields(lineage).isEmpty() || !fieldsOfSetters(lineage).isEmpty()) {
        followed.addAll(
            DeclaredTypes.supertypesOf(requireNonNull(creation.createdClass()), program));
      }
    }
    this.handovers = new Handovers(program);
    this.toInjection =
        new ObjectFlow(program, followed, handovers::injects, handovers::injectsContent);
    Predicate<Use> isHandover = handovers::toAnyContainer;
    this.toContainer = toInjection.towards(isHandover, isHandover);
  }

  static List<Finding> find(Program program) {
    ForgottenComponents check = new ForgottenComponents(program);
    List<Finding> findings = new ArrayList<>();
    for (Instruction creation : program.creations()) {
      List<ProgramClass> lineage = program.lineageOf(creation.createdClass());
      List<Place> skipped = check.skippedFields(creation, lineage);
      if (!skipped.isEmpty()) {
        ProgramClass type = lineage.get(0);
        findings.add(report("new " + type, Place.of(creation), type, skipped));
      }
    }
    return findings;
  }

  private List<Place> skippedFields(Instruction creation, List<ProgramClass> lineage) {
    List<Place> fields = unwovenFields(lineage);
    // The constructor of a component refuses such a subclass, wherever the object is going.
    if (program.createsComponent(creation)) {
      return fields;
    }
    // Code for other containers binds its providers there, and lives on its defaults elsewhere.
    boolean isForeign = !program.isWrittenForWeft(creation.method().owner());
    if (!isForeign) {
      fields.addAll(fieldsOfSetters(lineage));
    }
    if (fields.isEmpty()
        || handovers.provides(creation, false)
        || Handovers.isConfigurable(lineage)
        || isGeneratedAndUnused(creation.method())
        || reachesGoal(toInjection, creation)) {
      return List.of();
    }
    if (isForeign && Handovers.isProvider(lineage.get(0), program)) {
      return List.of();
    }
    fields.removeIf(
        field ->
            assignments.isFilledOnFirstUse(field)
                || isAssignedByHand(field, creation)
                || (isForeign && (assignments.hasDefault(field) || isNeverRead(field))));
    return fields;
  }

  private boolean isNeverRead(Place field) {
    FieldNode node = requireNonNull(field.field());
    return (node.access & Opcodes.ACC_PRIVATE) != 0
        && program.isChecked(field.type())
        && program.accessesOf(field.type(), node.name).isEmpty();
  }

  /**
   * What a scope keeps without injecting it may go on from wherever a scope hands something out.
   */
  private boolean reachesGoal(ObjectFlow flow, Instruction creation) {
    return reachesDirectly(flow, creation)
        || (reachesDirectly(toContainer, creation)
            && reachedFromScopes.computeIfAbsent(flow, this::isReachedFromScopes));
  }

  /** Unseen code gives the object to its callbacks, and after {@code X::new} to its constructor. */
  private boolean reachesDirectly(ObjectFlow flow, Instruction creation) {
    Method referenced = creation.lambdaTarget() == null ? null : program.targetOf(creation);
    if (flow.reachesGoal(creation)
        || (referenced != null && flow.reachesGoal(referenced.parameter(0)))) {
      return true;
    }
    for (Method callback : program.callbacksOf(requireNonNull(creation.createdClass()))) {
      if (flow.reachesGoal(callback.parameter(0))) {
        return true;
      }
    }
    return false;
  }

  private boolean isReachedFromScopes(ObjectFlow flow) {
    if (valuesFromScopes.isEmpty()) {
      valuesFromScopes.addAll(handovers.valuesFromScopes());
    }
    return flow.reachesGoalFromAny(valuesFromScopes);
  }

  /** Kotlin gives each data class a {@code copy}, and Lombok a builder its {@code build}. */
  private boolean isGeneratedAndUnused(Method method) {
    boolean isGenerated = method.name().equals("copy") && !program.callersOf(method).isEmpty();
    for (String annotation : method.annotations().descriptors()) {
      isGenerated |= annotation.endsWith("/Generated;");
    }
    return isGenerated && program.callersOf(method).stream().allMatch(program::isForUnusedDefaults);
  }

  /** A component's constructor also injects what it inherits. */
  static List<Place> unwovenFields(List<ProgramClass> lineage) {
    List<Place> fields = new ArrayList<>();
    for (ProgramClass type : lineage) {
      if (type.isComponent()) {
        break;
      }
      for (FieldNode field : type.node().fields) {
        if ((field.access & Opcodes.ACC_STATIC) == 0
            && Annotations.of(field).hasAny(Annotations.INJECT)) {
          fields.add(Place.of(type, field));
        }
      }
    }
    return fields;
  }

  private Set<Place> fieldsOfSetters(List<ProgramClass> lineage) {
    return fieldsOfSetters.computeIfAbsent(lineage, this::findFieldsOfSetters);
  }

  /** A setter may be optional if its field has a default, or if it is written for others. */
  private Set<Place> findFieldsOfSetters(List<ProgramClass> lineage) {
    Set<Place> fields = new LinkedHashSet<>();
    for (ProgramClass type : lineage) {
      for (Method method : type.methods()) {
        if (method.annotations().hasAny(Annotations.INJECT)
            && program.isWrittenForWeft(type)
            && !method.isConstructor()
            && !method.has(Opcodes.ACC_STATIC)
            && !isOverridden(method, lineage)) {
          fields.addAll(assignments.fieldsSetFromParametersOf(method));
        }
      }
    }
    fields.removeIf(
        field ->
            field.annotations().hasAny(Annotations.INJECT)
                || assignments.hasDefault(field)
                || NullTests.isTestedForNull(field, program));
    return fields;
  }

  private static boolean isOverridden(Method method, List<ProgramClass> lineage) {
    for (ProgramClass subclass : lineage.subList(0, lineage.indexOf(method.owner()))) {
      if (subclass.method(method.name(), method.node().desc) != null) {
        return true;
      }
    }
    return false;
  }

  private boolean isAssignedByHand(Place field, Instruction creation) {
    ObjectFlow flow =
        toAssignment.computeIfAbsent(
            field,
            unused -> toInjection.towards(use -> assignments.assigns(use, field), use -> false));
    return reachesGoal(flow, creation);
  }

  static Finding report(String maker, Place place, ProgramClass type, List<Place> fields) {
    String others = fields.size() == 1 ? "" : " and " + (fields.size() - 1) + " more";
    String headline =
        "%s would not inject %s%s, because %s is not a component"
            .formatted(maker, fields.get(0), others, type);
    boolean anonymous = type.toString().matches(".*\\$\\d+");
    boolean mistaken = false;
    for (String descriptor : type.annotations().descriptors()) {
      mistaken |= descriptor.endsWith("/Component;");
    }
    String annotation =
        mistaken ? "@dev.weft.Component (its @Component is another library's)" : "@Component";
    return Finding.of("NOT_WOVEN", headline, place, Place.of(type))
        .fix(
            (anonymous
                    ? "make it a named class with @Component"
                    : "annotate " + type + " with " + annotation)
                + ", or have a scope build it");
  }
}
