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
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Finds each {@code new} that leaves an {@code @Inject} field as it is, for want of weaving. */
final class ForgottenComponents {
  /** How many operations may lie between a supplied value and the field that it fills. */
  private static final int DEEPEST_EXPRESSION = 4;

  private final Program program;
  private final Handovers handovers;
  private final ObjectFlow toContainer;
  private final ObjectFlow toInjection;
  private final Map<Place, ObjectFlow> toAssignment = new HashMap<>();
  private final Map<ObjectFlow, Boolean> reachedFromScopes = new HashMap<>();
  private final List<Instruction> valuesFromScopes = new ArrayList<>();

  private ForgottenComponents(Program program) {
    Set<String> followed = new HashSet<>();
    for (Instruction creation : program.creations()) {
      if (!unwovenFields(program.lineageOf(creation.createdClass())).isEmpty()) {
        followed.addAll(
            DeclaredTypes.supertypesOf(requireNonNull(creation.createdClass()), program));
      }
    }
    this.program = program;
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
        findings.add(report(creation, lineage.get(0), skipped));
      }
    }
    return findings;
  }

  private List<Place> skippedFields(Instruction creation, List<ProgramClass> lineage) {
    List<Place> fields = unwovenFields(lineage);
    // The constructor of a component refuses such a subclass, wherever the object is going.
    if (fields.isEmpty() || program.createsComponent(creation)) {
      return fields;
    }
    if (handovers.provides(creation, false)
        || Handovers.isConfigurable(lineage)
        || isGeneratedAndUnused(creation.method())
        || reachesGoal(toInjection, creation)) {
      return List.of();
    }
    // Code for other containers binds its providers there, and lives on its defaults elsewhere.
    boolean isForeign = !program.isWrittenForWeft(creation.method().owner());
    if (isForeign && Handovers.isProvider(lineage.get(0), program)) {
      return List.of();
    }
    fields.removeIf(field -> isAssignedByHand(field, creation) || (isForeign && hasDefault(field)));
    return fields;
  }

  /**
   * What a scope keeps without injecting it may go on from wherever a scope hands something out.
   */
  private boolean reachesGoal(ObjectFlow flow, Instruction creation) {
    return flow.reachesGoal(creation)
        || (toContainer.reachesGoal(creation)
            && reachedFromScopes.computeIfAbsent(flow, this::isReachedFromScopes));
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

  private boolean hasDefault(Place field) {
    for (Method method : field.type().methods()) {
      for (Instruction write : method.instructions()) {
        if (method.isConstructor() && writes(write, field)) {
          for (Instruction value : write.origins(1)) {
            if (value.opcode() != Opcodes.ACONST_NULL && value.parameterPosition() < 0) {
              return true;
            }
          }
        }
      }
    }
    return false;
  }

  private boolean writes(Instruction write, Place field) {
    return write.opcode() == Opcodes.PUTFIELD
        && write.node() instanceof FieldInsnNode access
        && access.name.equals(requireNonNull(field.field()).name)
        && field.type().equals(program.ownerOf(access));
  }

  /** A component's constructor also injects what it inherits. */
  private static List<Place> unwovenFields(List<ProgramClass> lineage) {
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

  private boolean isAssignedByHand(Place field, Instruction creation) {
    ObjectFlow flow =
        toAssignment.computeIfAbsent(
            field, unused -> toInjection.towards(use -> assigns(use, field), use -> false));
    Method referenced = creation.lambdaTarget() == null ? null : program.targetOf(creation);
    return reachesGoal(flow, creation)
        || (referenced != null && flow.reachesGoal(referenced.parameter(0)));
  }

  /**
   * A constructor's write counts only if the caller or a scope gives the value. Any other is a
   * default.
   */
  private boolean assigns(Use use, Place field) {
    Instruction write = use.user();
    if (use.position() != 0 || !writes(write, field)) {
      return false;
    }
    boolean initializes =
        write.method().isConstructor() && write.origins(0).contains(write.method().parameter(0));
    return !initializes || isSupplied(write, 1, DEEPEST_EXPRESSION);
  }

  private boolean isSupplied(Instruction user, int position, int depth) {
    for (Instruction origin : user.origins(position)) {
      if (origin.parameterPosition() > 0 || asksScope(origin)) {
        return true;
      }
      Instruction maker = origin.opcode() == Opcodes.NEW ? constructorCallOf(origin) : origin;
      for (int i = maker.equals(origin) ? 0 : 1; depth > 0 && i < maker.operandCount(); i++) {
        if (isSupplied(maker, i, depth - 1)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Itself, or in the method that it calls, as a service locator does. */
  private boolean asksScope(Instruction call) {
    Method helper = call.lambdaTarget() == null ? program.targetOf(call) : null;
    List<Instruction> code = new ArrayList<>(List.of(call));
    if (helper != null) {
      code.addAll(helper.instructions());
    }
    for (Instruction instruction : code) {
      if (instruction.callOn(Handovers.SCOPE) != null) {
        return true;
      }
    }
    return false;
  }

  private static Instruction constructorCallOf(Instruction creation) {
    for (Use use : creation.uses()) {
      if (use.user().node() instanceof MethodInsnNode call && call.name.equals("<init>")) {
        return use.user();
      }
    }
    return creation;
  }

  private static Finding report(Instruction creation, ProgramClass type, List<Place> fields) {
    String others = fields.size() == 1 ? "" : " and " + (fields.size() - 1) + " more";
    String headline =
        "new %s would not inject %s%s, because %s is not a component"
            .formatted(type, fields.get(0), others, type);
    boolean anonymous = type.toString().matches(".*\\$\\d+");
    boolean mistaken = false;
    for (String descriptor : type.annotations().descriptors()) {
      mistaken |= descriptor.endsWith("/Component;");
    }
    String annotation =
        mistaken ? "@dev.weft.Component (its @Component is another library's)" : "@Component";
    return Finding.of("NOT_WOVEN", headline, Place.of(creation), Place.of(type))
        .fix(
            (anonymous
                    ? "make it a named class with @Component"
                    : "annotate " + type + " with " + annotation)
                + ", or have a scope build it");
  }
}
