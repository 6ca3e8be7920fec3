package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Place;
import dev.weft.agent.internal.program.Program;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Tells the code that always runs, and whose failure nothing makes up for, from the rest. */
final class Branches {
  private static final int MOST_HELPERS = 8;

  private static final Set<String> FAILURES_OF_A_READ =
      Set.of(
          "java/lang/NullPointerException",
          "kotlin/UninitializedPropertyAccessException",
          "java/lang/RuntimeException",
          "java/lang/Exception",
          "java/lang/Throwable");

  private final Program program;
  private final Map<Method, BitSet> unconditional = new HashMap<>();
  private final Map<Method, BitSet> caught = new HashMap<>();

  Branches(Program program) {
    this.program = program;
  }

  /** Whether no jump of its method skips it, no return precedes it, and no catch excuses it. */
  boolean alwaysRuns(Instruction instruction) {
    return !mayBeSkipped(instruction)
        && !caught
            .computeIfAbsent(instruction.method(), Branches::caughtIn)
            .get(instruction.index());
  }

  /** In its method, or around its lambda. A condition around a factory has been decided. */
  boolean isConditional(Instruction instruction) {
    for (Place place : Place.of(instruction).surroundings(program)) {
      Instruction outer = place.instruction();
      if (outer != null && Handovers.makesProvider(outer)) {
        return false;
      }
      if (outer != null && mayBeSkipped(outer)) {
        return true;
      }
    }
    return false;
  }

  /** Whether it is conditional, or every call of its method is. */
  boolean isBehindACondition(Instruction instruction) {
    List<Instruction> ways = List.of(instruction);
    for (int helpers = 0; helpers < MOST_HELPERS && ways.size() == 1; helpers++) {
      Instruction way = ways.get(0);
      if (Handovers.makesProvider(way) || isConditional(way)) {
        break;
      }
      ways = program.callersOf(way.method());
    }
    return !ways.isEmpty() && ways.stream().allMatch(this::isConditional);
  }

  private boolean mayBeSkipped(Instruction instruction) {
    return !unconditional
        .computeIfAbsent(instruction.method(), Branches::unconditionalIn)
        .get(instruction.index());
  }

  private static BitSet unconditionalIn(Method method) {
    BitSet unconditional = new BitSet();
    int skippedUntil = 0;
    for (Instruction instruction : method.instructions()) {
      unconditional.set(instruction.index(), instruction.index() >= skippedUntil);
      if (instruction.isReturn()) {
        break;
      }
      skippedUntil = Math.max(skippedUntil, instruction.furthestTarget());
    }
    return unconditional;
  }

  private static BitSet caughtIn(Method method) {
    BitSet caught = new BitSet();
    InsnList code = method.node().instructions;
    for (TryCatchBlockNode block : method.node().tryCatchBlocks) {
      if (block.type != null
          && FAILURES_OF_A_READ.contains(block.type)
          && mayReturnAfter(new Instruction(method, block.handler))) {
        caught.set(code.indexOf(block.start), code.indexOf(block.end));
      }
    }
    return caught;
  }

  /** A handler that only throws, such as that of a try with resources, excuses nothing. */
  static boolean mayReturnAfter(Instruction handler) {
    for (Instruction later : handler.method().instructions()) {
      if (later.isReturn() && handler.mayLeadTo(later)) {
        return true;
      }
    }
    return false;
  }
}
