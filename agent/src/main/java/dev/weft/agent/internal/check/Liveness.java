package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;

/**
 * Tells the code that cannot run under this wiring: that of a registration which is switched off or
 * was never made, and whatever only such code leads to. A method that nothing is seen to call is
 * taken for an entry point.
 */
final class Liveness {
  /** Code that lies deeper than this below its callers is taken to run. */
  private static final int MOST_CALLERS = 200;

  private final Program program;
  private final WiringRun run;
  private final Registrations registrations;
  private final Map<String, List<Instruction>> creationsByClass = new HashMap<>();
  private final Map<Method, Boolean> runsLater = new HashMap<>();
  private final Map<ProgramClass, Boolean> hasInstances = new HashMap<>();
  private int depth;

  Liveness(Program program, WiringRun run) {
    this.program = program;
    this.run = run;
    this.registrations = new Registrations(program, run);
    for (Instruction creation : program.creations()) {
      creationsByClass
          .computeIfAbsent(creation.createdClass(), unused -> new ArrayList<>(1))
          .add(creation);
    }
  }

  /** For a lambda: whether it may be called. */
  boolean mayRun(Instruction instruction) {
    Boolean on = run.isOn(run.nameOf(instruction));
    if (on != null) {
      return on;
    }
    boolean reached = run.hasReached(instruction);
    if (reached && instruction.opcode() == Opcodes.NEW) {
      return true;
    }
    return !registrations.isPartOfAWiring(instruction)
        && (reached || runsLater(instruction.method()));
  }

  /** Whether it may run once the wiring has returned. A method that calls itself does. */
  private boolean runsLater(Method method) {
    Boolean known = runsLater.putIfAbsent(method, true);
    if (known != null || depth == MOST_CALLERS) {
      return known == null || known;
    }
    depth++;
    boolean runs = !method.equals(run.wiring()) && isCalled(method);
    depth--;
    runsLater.put(method, runs);
    return runs;
  }

  private boolean isCalled(Method method) {
    ProgramClass owner = method.owner();
    if (Registrations.isFactoryMethod(method, program)) {
      Boolean on = run.isOn(WiringRun.nameOf(method));
      // If the wiring has made the object and has not registered the method, nothing will.
      return on != null
          ? on
          : isRegistered(owner, true)
              || creationsOf(owner).stream().anyMatch(it -> !run.hasReached(it) && mayRun(it));
    }
    boolean isStatic = method.has(Opcodes.ACC_STATIC);
    if (!isStatic && !method.isLambda() && !hasInstances(owner)) {
      return false;
    }
    List<Instruction> callers = allCallersOf(method);
    return callers.isEmpty()
        ? !isStatic || !isRegistered(owner, false) || hasInstances(owner)
        : callers.stream().anyMatch(this::mayRun);
  }

  /** Empty if a scope or a library may call it too. */
  private List<Instruction> allCallersOf(Method method) {
    boolean isOpen =
        method.isConstructor()
            || (method.has(Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)
                && !method.has(Opcodes.ACC_STATIC));
    return isOpen ? List.of() : program.callersOf(method);
  }

  private boolean hasInstances(ProgramClass type) {
    Boolean known = hasInstances.get(type);
    if (known == null) {
      List<Instruction> creations = creationsOf(type);
      known =
          isRegistered(type, true)
              || (creations.isEmpty()
                  ? !isRegistered(type, false)
                  : creations.stream().anyMatch(this::mayRun));
      hasInstances.put(type, known);
    }
    return known;
  }

  private boolean isRegistered(ProgramClass type, Boolean switchedOn) {
    return program.heirsOf(type).stream()
        .anyMatch(name -> switchedOn.equals(run.isOn(name.replace('/', '.'))));
  }

  private List<Instruction> creationsOf(ProgramClass type) {
    return program.heirsOf(type).stream()
        .flatMap(name -> creationsByClass.getOrDefault(name, List.of()).stream())
        .toList();
  }
}
