package dev.weft.agent.internal.check;

import static java.util.Objects.requireNonNull;

import dev.weft.agent.internal.program.Annotations;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Instruction.Use;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.ObjectFlow;
import dev.weft.agent.internal.program.Place;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Finds each {@code new} that leaves an {@code @Inject} field as it is, for want of weaving. */
final class ForgottenComponents {
  /** How many operations may lie between a parameter and the field that it fills. */
  private static final int DEEPEST_EXPRESSION = 4;

  private final Program program;
  private final ObjectFlow toContainer;
  private final Map<Place, ObjectFlow> toAssignment = new HashMap<>();

  private ForgottenComponents(Program program) {
    this.program = program;
    this.toContainer = new ObjectFlow(program, new Handovers(program)::toAnyContainer);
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
    if (Handovers.makesProvider(creation)
        || Handovers.isConfigurable(lineage)
        || toContainer.reachesGoal(creation)) {
      return List.of();
    }
    List<Place> unassigned =
        fields.stream().filter(field -> !isAssignedByHand(field, creation)).toList();
    if (program.isWrittenForWeft(creation.method().owner())) {
      return unassigned;
    }
    // Code for other containers binds its providers there, and lives on its defaults elsewhere.
    return Handovers.isProvider(lineage.get(0), program)
        ? List.of()
        : unassigned.stream().filter(field -> !hasDefault(field)).toList();
  }

  private boolean hasDefault(Place field) {
    return field.type().methods().stream()
        .filter(Method::isConstructor)
        .flatMap(constructor -> constructor.instructions().stream())
        .filter(each -> each.opcode() == Opcodes.PUTFIELD && writes(each, field))
        .flatMap(write -> write.origins(1).stream())
        .anyMatch(value -> value.opcode() != Opcodes.ACONST_NULL && value.parameterPosition() < 0);
  }

  private boolean writes(Instruction write, Place field) {
    FieldInsnNode access = (FieldInsnNode) write.node();
    return access.name.equals(requireNonNull(field.field()).name)
        && field.type().equals(program.ownerOf(access));
  }

  /** A component's constructor also injects what it inherits. */
  private static List<Place> unwovenFields(List<ProgramClass> lineage) {
    List<Place> fields = new ArrayList<>();
    for (ProgramClass type : lineage.stream().takeWhile(each -> !each.isComponent()).toList()) {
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
            field, unused -> new ObjectFlow(program, use -> assigns(use, field)));
    Method referenced = creation.lambdaTarget() == null ? null : program.targetOf(creation);
    return flow.reachesGoal(creation)
        || (referenced != null && flow.reachesGoal(referenced.parameter(0)));
  }

  /** A constructor's write counts only if the caller gives the value: any other is a default. */
  private boolean assigns(Use use, Place field) {
    Instruction write = use.user();
    if (write.opcode() != Opcodes.PUTFIELD || use.position() != 0 || !writes(write, field)) {
      return false;
    }
    boolean initializes =
        write.method().isConstructor()
            && write.origins(0).stream().anyMatch(target -> target.parameterPosition() == 0);
    return !initializes || usesParameter(write, 1, DEEPEST_EXPRESSION);
  }

  private static boolean usesParameter(Instruction user, int position, int depth) {
    for (Instruction origin : user.origins(position)) {
      if (origin.parameterPosition() > 0) {
        return true;
      }
      Instruction maker = origin.opcode() == Opcodes.NEW ? constructorCallOf(origin) : origin;
      if (depth > 0
          && IntStream.range(maker.equals(origin) ? 0 : 1, maker.operandCount())
              .anyMatch(operand -> usesParameter(maker, operand, depth - 1))) {
        return true;
      }
    }
    return false;
  }

  private static Instruction constructorCallOf(Instruction creation) {
    return creation.uses().stream()
        .map(Use::user)
        .filter(user -> user.node() instanceof MethodInsnNode call && call.name.equals("<init>"))
        .findFirst()
        .orElse(creation);
  }

  private static Finding report(Instruction creation, ProgramClass type, List<Place> fields) {
    String others = fields.size() == 1 ? "" : " and " + (fields.size() - 1) + " more";
    String headline =
        "new %s would not inject %s%s, because %s is not a component"
            .formatted(type, fields.get(0), others, type);
    boolean anonymous = type.toString().matches(".*\\$\\d+");
    boolean mistaken =
        type.annotations().descriptors().stream().anyMatch(name -> name.endsWith("/Component;"));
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
