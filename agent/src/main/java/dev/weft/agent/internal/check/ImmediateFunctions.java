package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.DeclaredTypes;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Instruction.Use;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.tree.MethodInsnNode;

/** Tells the lambdas that the JDK runs for the method that makes them, before that returns. */
final class ImmediateFunctions {
  private static final String STREAMS = "java/util/stream/";

  /** Methods of the JDK's collections and arrays. */
  private static final Set<String> CALL_AT_ONCE =
      Set.of("forEach", "replaceAll", "setAll", "computeIfAbsent");

  private ImmediateFunctions() {}

  static boolean runsAtOnce(Instruction lambda) {
    return lambda.lambdaTarget() != null && isRun(lambda, new HashSet<>());
  }

  /** The value is the lambda, or a stream or a collector that has it. */
  private static boolean isRun(Instruction value, Set<Instruction> seen) {
    for (Use use : value.uses()) {
      Instruction user = use.user();
      if (user.node() instanceof MethodInsnNode call
          // It may be only an element, as in Optional.of(supplier).
          && !DeclaredTypes.isTakenAsObject(use, call)
          && seen.add(user)
          && (call.owner.startsWith(STREAMS) ? runsStream(user, call, seen) : callsAtOnce(call))) {
        return true;
      }
    }
    return false;
  }

  private static boolean runsStream(Instruction step, MethodInsnNode call, Set<Instruction> seen) {
    return call.desc.contains(")L" + STREAMS) ? isRun(step, seen) : !call.name.endsWith("iterator");
  }

  /** The lambda of {@code orElseGet} and the like is a fallback, which may never run. */
  private static boolean callsAtOnce(MethodInsnNode call) {
    return (call.owner.startsWith("java/util/Optional") && !call.name.startsWith("or"))
        || (call.owner.startsWith("java/") && CALL_AT_ONCE.contains(call.name));
  }
}
