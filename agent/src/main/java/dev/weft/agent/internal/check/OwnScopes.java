package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Instruction.Use;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Tells the code that makes a scope of its own, and gives it what the bytecode does not show. */
final class OwnScopes {
  private static final Set<String> NEW_SCOPES = Set.of("create", "child", "copy");

  /** How many helpers and lambdas a scope is followed into. Any further one may register. */
  private static final int MOST_HELPERS = 64;

  private final Program program;
  private final Method wiring;
  private final WiredScope wired;
  private final Map<List<Object>, Boolean> byMethod = new HashMap<>();
  private final Map<String, Boolean> byField = new HashMap<>();

  OwnScopes(Program program, Method wiring, WiredScope wired) {
    this.program = program;
    this.wiring = wiring;
    this.wired = wired;
  }

  /** Whether the code around a request makes such a scope, or the request asks a field with one. */
  boolean mayAnswer(Instruction request) {
    // Most requests are stored or handed on, and a new need not even run in one.
    boolean countsEscapes = request.createdClass() == null;
    for (Method enclosing : program.enclosingMethodsOf(request.method())) {
      if (byMethod.computeIfAbsent(
          List.of(enclosing, countsEscapes), unused -> makesSuchAScope(enclosing, countsEscapes))) {
        return true;
      }
    }
    Instruction scope = request.callOn(Handovers.SCOPE) == null ? null : request.origin(0);
    if (scope == null || !(scope.node() instanceof FieldInsnNode read)) {
      return false;
    }
    ProgramClass owner = program.ownerOf(read);
    return owner != null
        && byField.computeIfAbsent(
            owner.name() + '.' + read.name,
            unused -> mayGetAnything(usesOfChildIn(program.accessesOf(owner, read.name)), true));
  }

  private boolean mayGetAnything(List<Use> usesOfScope, boolean countsEscapes) {
    for (Use use : usesOfScope) {
      Instruction user = use.user();
      if (user.isOnScope() ? Offers.mayBeAnything(user, program) : countsEscapes && escapes(user)) {
        return true;
      }
    }
    return false;
  }

  private List<Use> usesOfChildIn(List<Instruction> accesses) {
    List<Instruction> reads = new ArrayList<>();
    List<Instruction> children = new ArrayList<>();
    for (Instruction access : accesses) {
      if (access.opcode() == Opcodes.GETFIELD) {
        reads.add(access);
      } else if (access.opcode() == Opcodes.PUTFIELD && !access.method().equals(wiring)) {
        for (Instruction value : access.origins(1)) {
          MethodInsnNode call = value.callOn(Handovers.SCOPE);
          if (call != null && call.name.equals("child")) {
            children.add(value);
          }
        }
      }
    }
    List<Use> uses = new ArrayList<>();
    if (!children.isEmpty()) {
      children.addAll(reads);
      boolean isWired = children.stream().anyMatch(wired::mayBe);
      for (Instruction child : children) {
        addUsesOf(child, isWired, uses, new HashSet<>());
      }
      uses.removeIf(use -> accesses.contains(use.user()));
    }
    return uses;
  }

  private boolean makesSuchAScope(Method method, boolean countsEscapes) {
    List<Use> uses = new ArrayList<>();
    for (Instruction call : method.instructions()) {
      String verb = call.isOnScope() ? call.calledName() : "";
      if (verb.equals("inert") || (verb.equals("create") && !wired.mayBe(call))) {
        return true;
      }
      // What the wiring's own children hold, the runtime can see.
      if (NEW_SCOPES.contains(verb) && !method.equals(wiring)) {
        addUsesOf(call, wired.mayBe(call), uses, new HashSet<>());
      }
    }
    return mayGetAnything(uses, countsEscapes);
  }

  /** Replaces each call of a helper that can be read with what the helper does to the scope. */
  private void addUsesOf(
      Instruction scope, boolean isWired, List<Use> uses, Set<Instruction> seen) {
    if (!seen.add(scope)) {
      return;
    }
    for (Use use : scope.uses()) {
      Method helper = program.targetOf(use.user());
      if (helper == null
          || !program.isChecked(helper.owner())
          || helper.has(Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE)
          || seen.size() > MOST_HELPERS) {
        // The wiring's own scope goes everywhere, and is taken to be complete.
        if (!isWired || use.user().callOn(Handovers.SCOPE) != null) {
          uses.add(use);
        }
      } else if (!helper.equals(wiring)) {
        for (Method body : program.implementationsOf(helper)) {
          if (use.position() < body.arity()) {
            addUsesOf(body.parameter(use.position()), isWired, uses, seen);
          }
        }
      }
    }
  }

  /** A scope that is stored, or goes to code that is not read, may be given anything. */
  private static boolean escapes(Instruction user) {
    Handle called = user.methodRun();
    if (called == null) {
      return switch (user.opcode()) {
        case Opcodes.PUTFIELD, Opcodes.PUTSTATIC, Opcodes.AASTORE, Opcodes.ARETURN -> true;
        default -> false;
      };
    }
    // Kotlin's null checks and its use() only look at the scope, or close it.
    String owner = called.getOwner();
    return !called.getName().equals("close")
        && !isLomboksTestForNull(user)
        && (!owner.startsWith("kotlin/") || owner.startsWith("kotlin/jvm/functions/"));
  }

  /** {@code @Cleanup} writes {@code singletonList(scope).get(0) != null}. */
  private static boolean isLomboksTestForNull(Instruction call) {
    return call.callOn("java/util/Collections") != null
        && call.uses().size() == 1
        && call.uses().get(0).user().uses().stream()
            .map(use -> use.user().opcode())
            .toList()
            .equals(List.of(Opcodes.IFNULL));
  }
}
