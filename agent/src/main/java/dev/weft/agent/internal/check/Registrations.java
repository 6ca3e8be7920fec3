package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.Annotations;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Instruction.Use;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Program;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Tells a wiring's registrations from a request's. Those of a wiring count only if this one has
 * made them: the others belong to another profile, or to a branch that was not taken.
 */
final class Registrations {
  private static final Set<String> VERBS = Set.of("register", "install");

  /** How many wrappers an object, and how many calls a scope, is followed through. */
  private static final int MOST_STEPS = 6;

  private final Program program;
  private final WiringRun run;
  private final List<Instruction> wiringCalls;
  private final Map<Method, Boolean> ranInWiring = new HashMap<>();
  private final Map<Instruction, Boolean> roots = new HashMap<>();

  Registrations(Program program, WiringRun run) {
    this.program = program;
    this.run = run;
    this.wiringCalls = program.callersOf(run.wiring());
  }

  /** Whether only a scope calls it: a {@code @Provides} method, or that of a {@code Factory}. */
  static boolean isFactoryMethod(Method method, Program program) {
    return method.annotations().has(Annotations.PROVIDES)
        || (method.name().equals("create")
            && method.node().desc.startsWith("(L" + Handovers.SCOPE + ";)")
            && program.supertypesOf(method.owner().name()).contains(Handovers.FACTORY));
  }

  /** Whether a constant is given to {@code register(Class)}. */
  static boolean registersClass(Instruction constant) {
    for (Use use : constant.uses()) {
      MethodInsnNode call = use.user().callOn(Handovers.SCOPE);
      if (call != null && call.name.equals("register") && use.user().operandCount() == 2) {
        return true;
      }
    }
    return false;
  }

  /** Whether it is a {@code main} that registers for itself, and never gets to this wiring. */
  boolean isAnotherProgram(Method method) {
    if (!method.name().equals("main")) {
      return false;
    }
    for (Instruction instruction : method.instructions()) {
      Method helper = program.targetOf(instruction);
      if (registers(instruction)
          || (helper != null
              && helper.instructions().stream().anyMatch(Registrations::registers))) {
        return !mayLeadToWiring(method);
      }
    }
    return false;
  }

  static boolean registers(Instruction instruction) {
    String verb = instruction.isOnScope() ? instruction.calledName() : "";
    return verb.startsWith("register") || verb.equals("install") || verb.equals("scan");
  }

  /** A trail of callers that ends anywhere but in another {@code main} may go on unseen. */
  private boolean mayLeadToWiring(Method main) {
    List<Method> launchers = program.methodsLeadingTo(run.wiring());
    return launchers.isEmpty()
        || launchers.contains(main)
        || launchers.stream()
            .anyMatch(each -> !each.name().equals("main") && program.callersOf(each).isEmpty());
  }

  /** Whether it gives an object, a lambda or a class that goes only into a wiring's scope. */
  boolean isPartOfAWiring(Instruction instruction) {
    int opcode = instruction.opcode();
    return (Tracer.makesObject(instruction) || opcode == Opcodes.LDC || opcode == Opcodes.GETSTATIC)
        && isOnlyRegistered(instruction, MOST_STEPS);
  }

  private boolean isOnlyRegistered(@Nullable Instruction value, int steps) {
    if (value == null || steps == 0) {
      return false;
    }
    List<Use> uses =
        value.uses().stream().filter(use -> use.position() > 0 || !constructs(use)).toList();
    return !uses.isEmpty() && uses.stream().allMatch(use -> isRegistration(use, steps));
  }

  private boolean isRegistration(Use use, int steps) {
    Instruction user = use.user();
    MethodInsnNode call = user.callOn(Handovers.SCOPE);
    if (call == null) {
      return isOnlyRegistered(constructs(use) ? user.origin(0) : user, steps - 1);
    }
    return VERBS.contains(call.name) && isOfAWiring(user);
  }

  boolean isOfAWiring(Instruction registration) {
    return ranInWiring.computeIfAbsent(registration.method(), this::hasRun)
        || isOfAnotherWiring(registration);
  }

  private static boolean constructs(Use use) {
    return use.user().node() instanceof MethodInsnNode call && call.name.equals("<init>");
  }

  private boolean hasRun(Method method) {
    return method.instructions().stream().anyMatch(run::hasReached);
  }

  /** What the program adds to the global scope itself, or next to its wiring, does run. */
  private boolean isOfAnotherWiring(Instruction registration) {
    Instruction scope = registration.origin(0);
    return scope != null
        && !isCallOf(scope, "global")
        && isOfAnotherRoot(registration, 0, MOST_STEPS);
  }

  /** Whether an operand is a root scope, which this wiring is not given before or after. */
  private boolean isOfAnotherRoot(Instruction user, int operand, int steps) {
    Instruction scope = user.origin(operand);
    if (scope == null
        || steps == 0
        || wiringCalls.stream().anyMatch(call -> call.mayLeadTo(user) || user.mayLeadTo(call))) {
      return false;
    }
    int position = scope.parameterPosition();
    if (position < 0) {
      return isCallOf(scope, "global") || isCallOf(scope, "create");
    }
    Boolean known = roots.get(scope);
    if (known == null) {
      Method method = scope.method();
      List<Instruction> callers = program.callersOf(method);
      // A static method that nothing calls is a wiring that the command line names.
      known =
          method.equals(run.wiring())
              || (callers.isEmpty()
                  ? method.has(Opcodes.ACC_STATIC)
                  : callers.stream().allMatch(call -> isOfAnotherRoot(call, position, steps - 1)));
      roots.put(scope, known);
    }
    return known;
  }

  private static boolean isCallOf(Instruction instruction, String name) {
    MethodInsnNode call = instruction.callOn(Handovers.SCOPE);
    return call != null && call.name.equals(name);
  }
}
