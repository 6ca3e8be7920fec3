package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.GoalSearch;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Instruction.Use;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Program;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/** Tells the methods whose code may run in another scope than their caller's. */
final class ScopeEntries {
  private final Program program;
  private final Map<Method, Boolean> answers = new HashMap<>();

  /** Its goal is a method that returns with a scope still entered, as a wrapper's does. */
  private final GoalSearch<Method> search = new GoalSearch<>(this::explore);

  ScopeEntries(Program program) {
    this.program = program;
  }

  boolean entersScope(Method method) {
    return answers.computeIfAbsent(
        method, unused -> search.reachesGoal(() -> followEveryCallIn(method)));
  }

  private void followEveryCallIn(Method method) {
    for (Instruction instruction : method.instructions()) {
      if (instruction.node() instanceof MethodInsnNode call) {
        if (call.owner.equals(Handovers.SCOPE) && call.name.equals("child")) {
          search.foundGoal();
        }
        follow(instruction, call);
      }
    }
  }

  private void explore(Method called) {
    for (Method body : program.implementationsOf(called)) {
      if (program.isChecked(body.owner()) || program.isLibraryWithScopes(body.owner())) {
        for (Instruction instruction : body.instructions()) {
          if (instruction.node() instanceof MethodInsnNode call
              && !isClosedHere(instruction, call)) {
            follow(instruction, call);
          }
        }
      }
    }
  }

  private void follow(Instruction instruction, MethodInsnNode call) {
    Method target = program.targetOf(instruction);
    if (call.desc.endsWith(")Ldev/weft/Scope$Entered;")) {
      search.foundGoal();
    } else if (target != null) {
      search.leadTo(target);
    }
  }

  /** Whether the method closes what a call gives it, and neither stores nor returns that. */
  private static boolean isClosedHere(Instruction instruction, MethodInsnNode call) {
    Instruction value = call.name.equals("<init>") ? instruction.origin(0) : instruction;
    if (value == null) {
      return false;
    }
    boolean isClosed = false;
    for (Use use : value.uses()) {
      Instruction user = use.user();
      if (user.opcode() == Opcodes.ARETURN
          || user.opcode() == Opcodes.PUTFIELD
          || user.opcode() == Opcodes.PUTSTATIC
          || user.lambdaTarget() != null) {
        return false;
      }
      // Kotlin's use() ends in closeFinally.
      isClosed |= user.node() instanceof MethodInsnNode last && last.name.startsWith("close");
    }
    return isClosed;
  }
}
