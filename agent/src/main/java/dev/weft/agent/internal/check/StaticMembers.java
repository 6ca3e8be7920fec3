package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.Annotations;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Instruction.Use;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.LdcInsnNode;

/** Tells the runtime which classes get {@code wireStatics}, and which ones depend on it. */
final class StaticMembers {
  private StaticMembers() {}

  static void tell(RuntimeCheck runtime, Program program, Liveness liveness) {
    boolean allAreKnown = true;
    // The program calls it after its wiring, since it creates values.
    for (Instruction call : program.callsOnScopes()) {
      if (call.calledName().equals("wireStatics")) {
        allAreKnown &= tellArguments(call, runtime);
      }
    }
    List<ProgramClass> needing =
        allAreKnown
            ? program.classes().stream()
                .filter(type -> needsStatics(type, program, liveness))
                .toList()
            : List.of();
    // The search for Guice's call reads every class, and few programs get this far.
    if (!needing.isEmpty()
        && program.classes().stream().noneMatch(type -> type.mentions("requestStaticInjection"))) {
      needing.forEach(runtime::requireStatics);
    }
  }

  private static boolean needsStatics(ProgramClass type, Program program, Liveness liveness) {
    for (FieldNode field : type.node().fields) {
      if ((field.access & Opcodes.ACC_STATIC) != 0
          && Annotations.of(field).hasAny(Annotations.INJECT)
          && program.isWrittenForWeft(type)
          && isNeeded(program.accessesOf(type, field.name), program, liveness)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether they are all constants. */
  private static boolean tellArguments(Instruction call, RuntimeCheck runtime) {
    Instruction array = call.origin(1);
    boolean areConstant = array != null && array.opcode() == Opcodes.ANEWARRAY;
    for (Use use : array == null ? List.<Use>of() : array.uses()) {
      Instruction element = use.user().origin(2);
      if (element != null
          && element.node() instanceof LdcInsnNode constant
          && constant.cst instanceof Type type) {
        runtime.wireStatics(call, type);
      } else {
        areConstant &= use.user().equals(call);
      }
    }
    return areConstant;
  }

  /** Whether code that may run reads the field, and none writes it or allows for null. */
  private static boolean isNeeded(List<Instruction> accesses, Program program, Liveness liveness) {
    Assignments assignments = new Assignments(program);
    boolean isRead = false;
    for (Instruction access : accesses) {
      boolean isWrite = access.opcode() == Opcodes.PUTSTATIC;
      if (isWrite
          ? assignments.givesAValue(access)
          : NullTests.allowForNull(access, false, program)) {
        return false;
      }
      isRead |= !isWrite && liveness.mayRun(access);
    }
    return isRead;
  }
}
