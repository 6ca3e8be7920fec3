package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Instruction.Use;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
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
  /** A call with constant arguments. */
  record Lookup(Instruction call, String verb, ConstantKey key) {}

  private final Program program;
  private final OwnScopes ownScopes;
  private final Map<Method, Map<ConstantKey, Integer>> firstFinds = new HashMap<>();

  private Lookups(Program program, Method wiring) {
    this.program = program;
    this.ownScopes = new OwnScopes(program, wiring);
  }

  static List<Lookup> find(Program program, Method wiring) {
    Lookups finder = new Lookups(program, wiring);
    List<Lookup> lookups = new ArrayList<>();
    for (ProgramClass type : program.classes()) {
      for (Method method : type.methods()) {
        lookups.addAll(finder.findIn(method));
      }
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
      if (call != null
          && key != null
          && !expectsFailure(instruction, key)
          && !ownScopes.mayRegisterInStoredChild(key, instruction)
          && !ownScopes.mayRegister(key, method)) {
        lookups.add(new Lookup(instruction, call.name, key));
      }
    }
    return lookups;
  }

  /** By a find or a catch, at the call or where a lambda around it is used. */
  private boolean expectsFailure(Instruction call, ConstantKey key) {
    if (followsFind(call, key) || isCaught(call)) {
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
    return find != null && find < indexOf(instruction);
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
        finds.putIfAbsent(key, indexOf(instruction));
      }
    }
    return finds;
  }

  private static int indexOf(Instruction instruction) {
    return instruction.method().node().instructions.indexOf(instruction.node());
  }

  /**
   * Whether the code has an answer to this very call's failure, as opposed to a whole program's.
   */
  static boolean isCaught(Instruction call) {
    InsnList code = call.method().node().instructions;
    int index = indexOf(call);
    for (TryCatchBlockNode block : call.method().node().tryCatchBlocks) {
      if (code.indexOf(block.start) <= index
          && index < code.indexOf(block.end)
          && ("dev/weft/InjectionException".equals(block.type) || isRunCatching(block))) {
        return !call.method().name().equals("main");
      }
    }
    return false;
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
