package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Instruction.Use;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Finds the calls of {@code get}, {@code find} and {@code all} that the wiring has to answer. */
final class Lookups {
  /**
   * A call with constant arguments.
   *
   * @param place the call itself, or that of a helper which passes the key on
   */
  record Lookup(Instruction call, Instruction place, ConstantKey key) {}

  private final Program program;
  private final Branches branches;
  private final Map<Method, Map<ConstantKey, Integer>> firstFinds = new HashMap<>();

  private Lookups(Program program, Branches branches) {
    this.program = program;
    this.branches = branches;
  }

  static List<Lookup> find(Program program, Branches branches) {
    Lookups finder = new Lookups(program, branches);
    List<Lookup> lookups = new ArrayList<>();
    for (Method method : program.methods()) {
      lookups.addAll(finder.findIn(method));
    }
    return lookups;
  }

  private List<Lookup> findIn(Method method) {
    List<Lookup> lookups = new ArrayList<>();
    for (Instruction instruction : method.instructions()) {
      MethodInsnNode marker = instruction.callOn("kotlin/jvm/internal/Intrinsics");
      if (marker != null && marker.name.equals("reifiedOperationMarker")) {
        // Its classes are placeholders. The real ones are where it was inlined.
        return List.of();
      }
      MethodInsnNode call = instruction.callOn(Handovers.SCOPE);
      ConstantKey key =
          call != null && Handovers.LOOKUPS.contains(call.name)
              ? ConstantKey.ofArguments(instruction, program)
              : null;
      if (key != null && !expectsFailure(instruction, key)) {
        lookups.add(new Lookup(instruction, instruction, key));
      } else if (key == null && call != null && Handovers.LOOKUPS.contains(call.name)) {
        addThroughHelper(instruction, lookups);
      }
    }
    return lookups;
  }

  /** As a service locator does, it may always ask for the key that its own method is given. */
  private void addThroughHelper(Instruction call, List<Lookup> lookups) {
    Instruction given = call.operandCount() == 2 ? call.origin(1) : null;
    if (given == null || given.parameterPosition() < 0 || !branches.alwaysRuns(call)) {
      return;
    }
    for (Instruction caller : program.callersOf(call.method())) {
      ConstantKey key =
          caller.lambdaTarget() == null
                  && !call.method().isConstructor()
                  && call.method().equals(program.certainTargetOf(caller))
              ? ConstantKey.ofOperand(caller, given.parameterPosition(), program)
              : null;
      if (key != null && !expectsFailure(caller, key)) {
        lookups.add(new Lookup(call, caller, key));
      }
    }
  }

  /** By a find before the call, or by a find or a catch where a lambda around it is used. */
  private boolean expectsFailure(Instruction call, ConstantKey key) {
    if (followsFind(call, key)) {
      return true;
    }
    for (Method enclosing : program.enclosingMethodsOf(call.method())) {
      Instruction lambda = program.declarationOf(enclosing);
      if (lambda != null) {
        for (Use use : lambda.uses()) {
          // A factory runs after the try that registers it has ended.
          if (followsFind(use.user(), key)
              || (isCaught(use.user()) && !Handovers.makesProvider(lambda))) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private boolean followsFind(Instruction instruction, ConstantKey key) {
    Integer find = firstFinds.computeIfAbsent(instruction.method(), this::firstFindsIn).get(key);
    return find != null && find < instruction.index();
  }

  private Map<ConstantKey, Integer> firstFindsIn(Method method) {
    Map<ConstantKey, Integer> finds = new HashMap<>();
    for (Instruction instruction : method.instructions()) {
      MethodInsnNode call = instruction.callOn(Handovers.SCOPE);
      ConstantKey key =
          call != null && call.name.equals("find")
              ? ConstantKey.ofArguments(instruction, program)
              : null;
      if (key != null) {
        finds.putIfAbsent(key, instruction.index());
      }
    }
    return finds;
  }

  /**
   * Whether the code has an answer to this very call's failure, as opposed to a whole program's.
   */
  static boolean isCaught(Instruction call) {
    InsnList code = call.method().node().instructions;
    int index = call.index();
    for (TryCatchBlockNode block : call.method().node().tryCatchBlocks) {
      if (code.indexOf(block.start) <= index
          && index < code.indexOf(block.end)
          && ("dev/weft/InjectionException".equals(block.type)
              || isRunCatching(block)
              || isFallbackForAScope(block, call.method()))) {
        return !call.method().name().equals("main");
      }
    }
    return false;
  }

  /** A wider catch can mean no other failure, if its block calls nothing but Weft. */
  private static boolean isFallbackForAScope(TryCatchBlockNode block, Method method) {
    for (AbstractInsnNode step = block.start; !step.equals(block.end); step = step.getNext()) {
      if (step instanceof MethodInsnNode call
          && !Program.isOfWeft(call.owner)
          && !call.owner.equals("kotlin/jvm/internal/Intrinsics")) {
        return false;
      }
    }
    return String.valueOf(block.type).matches("java/lang/(RuntimeException|Exception|Throwable)")
        && Branches.mayReturnAfter(new Instruction(method, block.handler));
  }

  /** Kotlin inlines it, as a handler whose first call turns the exception into a result. */
  private static boolean isRunCatching(TryCatchBlockNode block) {
    AbstractInsnNode step = block.handler;
    while (step != null && !(step instanceof MethodInsnNode)) {
      step = step.getNext();
    }
    return step instanceof MethodInsnNode call
        && call.owner.equals("kotlin/ResultKt")
        && call.name.equals("createFailure");
  }
}
