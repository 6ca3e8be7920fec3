package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Place;
import dev.weft.agent.internal.program.Program;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Tells the code that always runs, and whose failure nothing makes up for, from the rest. */
final class Branches {
  private static final Set<String> FAILURES_OF_A_READ =
      Set.of(
          "java/lang/NullPointerException",
          "kotlin/UninitializedPropertyAccessException",
          "java/lang/RuntimeException",
          "java/lang/Exception",
          "java/lang/Throwable");

  private final Program program;
  private final Map<Method, BitSet> certain = new HashMap<>();

  Branches(Program program) {
    this.program = program;
  }

  /** Whether no jump of its method skips it, no return precedes it, and no catch excuses it. */
  boolean alwaysRuns(Instruction instruction) {
    return certain
        .computeIfAbsent(instruction.method(), Branches::certainIn)
        .get(instruction.index());
  }

  /** In its method, or around its lambda. A condition around a factory has been decided. */
  boolean isConditional(Instruction instruction) {
    for (Place place : Place.of(instruction).surroundings(program)) {
      Instruction outer = place.instruction();
      if (outer != null && Handovers.makesProvider(outer)) {
        return false;
      }
      if (outer != null && !alwaysRuns(outer)) {
        return true;
      }
    }
    return false;
  }

  private static BitSet certainIn(Method method) {
    BitSet certain = new BitSet();
    int skippedUntil = 0;
    for (Instruction instruction : method.instructions()) {
      if (instruction.isReturn()) {
        break;
      }
      certain.set(instruction.index(), instruction.index() >= skippedUntil);
      skippedUntil = Math.max(skippedUntil, instruction.furthestTarget());
    }
    InsnList code = method.node().instructions;
    for (TryCatchBlockNode block : method.node().tryCatchBlocks) {
      if (block.type != null
          && FAILURES_OF_A_READ.contains(block.type)
          && mayReturnAfter(new Instruction(method, block.handler))) {
        certain.clear(code.indexOf(block.start), code.indexOf(block.end));
      }
    }
    return certain;
  }

  /** A handler that only throws, such as that of a try with resources, excuses nothing. */
  private static boolean mayReturnAfter(Instruction handler) {
    for (Instruction later : handler.method().instructions()) {
      if (later.isReturn() && handler.mayLeadTo(later)) {
        return true;
      }
    }
    return false;
  }
}
