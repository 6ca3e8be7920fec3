package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.Annotations;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Place;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Finds an override that reads a component's injected field while a superclass's constructor is
 * calling it, and so before the field is set. It follows only code that always runs.
 */
final class EarlyReads {
  private final Program program;

  /** The class of the object under construction, and then its superclasses. */
  private final List<ProgramClass> lineage;

  private final Set<Finding> findings;
  private final Set<List<Method>> visited = new HashSet<>();

  /** The fields that this early code fills, or tests before it uses them. */
  private final Set<FieldNode> lookedAfter = new HashSet<>();

  private EarlyReads(Program program, List<ProgramClass> lineage, Set<Finding> findings) {
    this.program = program;
    this.lineage = lineage;
    this.findings = findings;
  }

  static List<Finding> find(Program program) {
    Set<Finding> findings = new LinkedHashSet<>();
    for (ProgramClass type : program.classes()) {
      List<ProgramClass> lineage = program.lineageOf(type.name());
      if (lineage.size() > 1 && lineage.stream().anyMatch(ProgramClass::isComponent)) {
        EarlyReads check = new EarlyReads(program, lineage, findings);
        type.methods().stream().filter(Method::isConstructor).forEach(it -> check.follow(it, it));
      }
    }
    return List.copyOf(findings);
  }

  private void follow(Method method, Method constructor) {
    if (!visited.add(List.of(method, constructor))) {
      return;
    }
    for (Instruction instruction : alwaysRunIn(method)) {
      if (instruction.node() instanceof MethodInsnNode call && isOnThis(instruction)) {
        Method target = dispatch(instruction, call);
        if (target != null) {
          follow(target, target.isConstructor() ? target : constructor);
        }
      } else if (instruction.node() instanceof FieldInsnNode access && isOnThis(instruction)) {
        check(instruction, access, constructor);
      }
    }
  }

  private void check(Instruction instruction, FieldInsnNode access, Method constructor) {
    ProgramClass owner = program.ownerOf(access);
    FieldNode field = owner == null ? null : owner.field(access.name);
    if (owner == null
        || field == null
        || !owner.isComponent()
        || lineage.indexOf(owner) >= lineage.indexOf(constructor.owner())
        || !Annotations.of(field).hasAny(Annotations.INJECT)) {
      return;
    }
    if (instruction.opcode() == Opcodes.PUTFIELD
        || instruction.uses().stream().anyMatch(use -> use.user().node() instanceof JumpInsnNode)) {
      lookedAfter.add(field);
    } else if (!lookedAfter.contains(field)) {
      Place read = Place.of(owner, field);
      String headline =
          "%s reads %s before it is injected, when the constructor of %s calls it"
              .formatted(instruction.method(), read, constructor.owner());
      findings.add(
          Finding.of("UNSUPPORTED", headline, Place.of(instruction), read)
              .fix("move that call into a method with @Inject or @PostConstruct"));
    }
  }

  private static boolean isOnThis(Instruction instruction) {
    Instruction receiver =
        instruction.opcode() == Opcodes.INVOKESTATIC || instruction.opcode() == Opcodes.PUTSTATIC
            ? null
            : instruction.origin(0);
    return receiver != null && receiver.parameterPosition() == 0;
  }

  private @Nullable Method dispatch(Instruction instruction, MethodInsnNode call) {
    Method named = program.targetOf(instruction);
    if (instruction.opcode() == Opcodes.INVOKESPECIAL
        || (named != null && named.has(Opcodes.ACC_PRIVATE))) {
      return named;
    }
    return lineage.stream()
        .map(type -> type.method(call.name, call.desc))
        .filter(Objects::nonNull)
        .filter(method -> !method.has(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC))
        .findFirst()
        .orElse(named);
  }

  /** The instructions that no jump skips, as far as the first return or switch. */
  private static List<Instruction> alwaysRunIn(Method method) {
    InsnList code = method.node().instructions;
    List<Instruction> always = new ArrayList<>();
    int skippedUntil = 0;
    for (Instruction instruction : method.instructions()) {
      if (instruction.opcode() >= Opcodes.TABLESWITCH && instruction.opcode() <= Opcodes.RETURN) {
        break;
      }
      if (instruction.node() instanceof JumpInsnNode jump) {
        skippedUntil = Math.max(skippedUntil, code.indexOf(jump.label));
      } else if (code.indexOf(instruction.node()) >= skippedUntil) {
        always.add(instruction);
      }
    }
    return always;
  }
}
