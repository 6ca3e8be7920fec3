package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.DeclaredTypes;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Tells the code that cannot run under this wiring: that of a registration which is switched off or
 * was never made, and whatever only such code leads to. A method that nothing is seen to call is
 * taken for an entry point, and so is a cycle that nothing is seen to enter.
 */
final class Liveness {
  /** Code that lies deeper than this below its callers is taken to run. */
  private static final int MOST_CALLERS = 200;

  /** Comes before every visit. */
  private static final int LEFT_OUT = -1;

  private final Program program;
  private final WiringRun run;
  private final Registrations registrations;

  /** For each class, the instructions that make its objects or register it. */
  private final Map<String, List<Instruction>> sourcesByClass = new HashMap<>();

  private final Set<String> typesOfLambdas = new HashSet<>();

  // A method is live if it may run once the wiring has returned, and a class if it has objects.
  private final Set<Object> live = new HashSet<>();
  private final Set<Object> dead = new HashSet<>();
  private final Map<Object, Integer> visits = new HashMap<>();

  /** The first visit that the subject in hand leads back to, or {@link #LEFT_OUT}. */
  private int earliestCause;

  private boolean createsOnDemand;
  private int depth;

  Liveness(Program program, WiringRun run) {
    this.program = program;
    this.run = run;
    this.registrations = new Registrations(program, run);
    for (Method method : program.methods()) {
      method.instructions().forEach(this::index);
    }
  }

  private void index(Instruction instruction) {
    String made = classGivenBy(instruction);
    if (made != null) {
      sourcesByClass.computeIfAbsent(made, unused -> new ArrayList<>(1)).add(instruction);
    }
    if (instruction.lambdaTarget() != null) {
      typesOfLambdas.add(DeclaredTypes.of(instruction));
    }
    MethodInsnNode call = instruction.callOn(Handovers.SCOPE);
    createsOnDemand |= call != null && call.name.equals("createOnDemand");
  }

  /** Kotlin makes an object or a lambda without state once, and reads it wherever it is used. */
  private @Nullable String classGivenBy(Instruction instruction) {
    if (instruction.node() instanceof LdcInsnNode constant && constant.cst instanceof Type type) {
      return Registrations.registersClass(instruction) ? type.getInternalName() : null;
    }
    if (instruction.opcode() == Opcodes.GETSTATIC) {
      String read = DeclaredTypes.of(instruction);
      return isKotlinObject(read) ? read : null;
    }
    String made = instruction.createdClass();
    return made == null || isKotlinObject(made) ? null : made;
  }

  private boolean isKotlinObject(String name) {
    ProgramClass type = program.find(name);
    return type != null
        && type.isKotlin()
        && (type.field("INSTANCE") != null || name.endsWith("$Companion"));
  }

  /** For a lambda: whether it may be called. */
  boolean mayRun(Instruction instruction) {
    Boolean on = run.isOn(run.nameOf(instruction));
    if (on != null) {
      return on || leftOut();
    }
    return run.hasReached(instruction)
        || (registrations.isPartOfAWiring(instruction) ? leftOut() : isLive(instruction.method()));
  }

  /** For a call that registers, which may also be one of this wiring's or of another's. */
  boolean runsAfterTheWiring(Instruction registration) {
    return !registrations.isOfAWiring(registration) && mayRun(registration);
  }

  /** Says that code does not run for a reason that the wiring gives. */
  private boolean leftOut() {
    earliestCause = LEFT_OUT;
    return false;
  }

  private boolean isLive(Object subject) {
    if (depth > 0) {
      return visit(subject);
    }
    // A "no" may rest on a visit that was still open and has since said "yes".
    int known;
    do {
      known = live.size();
      visits.clear();
      if (visit(subject)) {
        return true;
      }
    } while (live.size() > known);
    dead.addAll(visits.keySet());
    return false;
  }

  private boolean visit(Object subject) {
    if (live.contains(subject) || depth == MOST_CALLERS) {
      return true;
    }
    if (dead.contains(subject)) {
      return leftOut();
    }
    int number = visits.size();
    Integer earlier = visits.putIfAbsent(subject, number);
    if (earlier != null) {
      earliestCause = Math.min(earliestCause, earlier);
      return false;
    }
    int causeSoFar = earliestCause;
    earliestCause = number;
    depth++;
    boolean isReached =
        subject instanceof Method method ? runsLater(method) : hasInstances((ProgramClass) subject);
    depth--;
    if (isReached || earliestCause == number) {
      live.add(subject);
      earliestCause = causeSoFar;
      return true;
    }
    earliestCause = Math.min(earliestCause, causeSoFar);
    return false;
  }

  private boolean runsLater(Method method) {
    if (method.equals(run.wiring()) || registrations.isAnotherProgram(method)) {
      return leftOut();
    }
    ProgramClass owner = method.owner();
    Boolean on = run.isOn(WiringRun.nameOf(method));
    if (on != null || Registrations.isFactoryMethod(method, program)) {
      return (on != null ? on : mayBeRegisteredLater(owner)) || leftOut();
    }
    boolean isStatic = method.has(Opcodes.ACC_STATIC);
    if (!isStatic && !method.isLambda() && !isLive(owner)) {
      return false;
    }
    List<Instruction> callers = allCallersOf(method);
    return callers.isEmpty()
        ? !isStatic || !Boolean.FALSE.equals(run.isOn(WiringRun.nameOf(owner))) || isLive(owner)
        : callers.stream().anyMatch(this::mayRun);
  }

  /** Empty if a scope or a library may call it too. */
  private List<Instruction> allCallersOf(Method method) {
    boolean isOpen =
        method.isConstructor()
            || (method.has(Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)
                && !method.has(Opcodes.ACC_STATIC));
    return isOpen
        ? List.of()
        : program.callersOf(method).stream()
            .filter(call -> !program.isForUnusedDefaults(call))
            .toList();
  }

  /** A module or a factory that the wiring has made, and has not registered, is left out. */
  private boolean mayBeRegisteredLater(ProgramClass type) {
    for (String heir : program.heirsOf(type)) {
      if (isSwitchedOn(heir)
          || sourcesOf(heir).stream().anyMatch(it -> !run.hasReached(it) && mayRun(it))) {
        return true;
      }
    }
    return false;
  }

  /** A type without heirs here may have them elsewhere. */
  private boolean hasInstances(ProgramClass type) {
    Set<String> heirs = program.heirsOf(type);
    List<String> concrete = heirs.stream().filter(this::isConcrete).toList();
    return concrete.isEmpty()
        || !Collections.disjoint(typesOfLambdas, heirs)
        || heirs.stream().anyMatch(this::isSwitchedOn)
        || concrete.stream().anyMatch(this::isInstantiated);
  }

  private boolean isConcrete(String name) {
    ProgramClass type = program.find(name);
    return type != null && !type.has(Opcodes.ACC_ABSTRACT);
  }

  /** For a class that no registration has switched on. */
  private boolean isInstantiated(String name) {
    List<Instruction> sources = sourcesOf(name);
    return (switchOf(name) != null ? leftOut() : createsOnDemand || sources.isEmpty())
        || sources.stream().anyMatch(this::mayRun);
  }

  private boolean isSwitchedOn(String name) {
    return Boolean.TRUE.equals(switchOf(name));
  }

  private @Nullable Boolean switchOf(String name) {
    return run.isOn(name.replace('/', '.'));
  }

  private List<Instruction> sourcesOf(String name) {
    return sourcesByClass.getOrDefault(name, List.of());
  }
}
