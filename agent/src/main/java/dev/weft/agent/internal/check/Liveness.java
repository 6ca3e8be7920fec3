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
 * taken for an entry point.
 */
final class Liveness {
  /** Code that lies deeper than this below its callers is taken to run. */
  private static final int MOST_CALLERS = 200;

  private final Program program;
  private final WiringRun run;
  private final Registrations registrations;

  /** For each class, the instructions that make its objects or register it. */
  private final Map<String, List<Instruction>> sourcesByClass = new HashMap<>();

  private final Set<String> typesOfLambdas = new HashSet<>();

  // A method is live if it may run once the wiring has returned, and a class if it has objects.
  private final Set<Object> live = new HashSet<>();
  private final Set<Object> dead = new HashSet<>();
  private final Set<Object> visited = new HashSet<>();

  private boolean createsOnDemand;
  private int depth;

  Liveness(Program program, WiringRun run) {
    this.program = program;
    this.run = run;
    this.registrations = new Registrations(program, run);
    for (ProgramClass type : program.classes()) {
      for (Method method : type.methods()) {
        method.instructions().forEach(this::index);
      }
    }
  }

  private void index(Instruction instruction) {
    String made = instruction.createdClass();
    if (instruction.node() instanceof LdcInsnNode constant && constant.cst instanceof Type type) {
      made = Registrations.registersClass(instruction) ? type.getInternalName() : null;
    }
    if (made != null) {
      sourcesByClass.computeIfAbsent(made, unused -> new ArrayList<>(1)).add(instruction);
    }
    if (instruction.lambdaTarget() != null) {
      typesOfLambdas.add(DeclaredTypes.of(instruction));
    }
    MethodInsnNode call = instruction.callOn(Handovers.SCOPE);
    createsOnDemand |= call != null && call.name.equals("createOnDemand");
  }

  /** For a lambda: whether it may be called. */
  boolean mayRun(Instruction instruction) {
    Boolean on = run.isOn(run.nameOf(instruction));
    if (on != null) {
      return on;
    }
    return run.hasReached(instruction)
        || (!registrations.isPartOfAWiring(instruction) && isLive(instruction.method()));
  }

  /** Code that only leads to itself is dead, so a cycle counts once something else reaches it. */
  private boolean isLive(Object subject) {
    if (depth > 0) {
      return visit(subject);
    }
    int known;
    do {
      known = live.size();
      visited.clear();
      if (visit(subject)) {
        return true;
      }
    } while (live.size() > known);
    dead.addAll(visited);
    return false;
  }

  private boolean visit(Object subject) {
    if (live.contains(subject) || depth == MOST_CALLERS) {
      return true;
    }
    if (dead.contains(subject) || !visited.add(subject)) {
      return false;
    }
    depth++;
    boolean isLive =
        subject instanceof Method method ? runsLater(method) : hasInstances((ProgramClass) subject);
    depth--;
    if (isLive) {
      live.add(subject);
    }
    return isLive;
  }

  private boolean runsLater(Method method) {
    return !method.equals(run.wiring())
        && !registrations.isAnotherProgram(method)
        && isCalled(method);
  }

  private boolean isCalled(Method method) {
    ProgramClass owner = method.owner();
    if (Registrations.isFactoryMethod(method, program)) {
      Boolean on = run.isOn(WiringRun.nameOf(method));
      return on != null ? on : mayBeRegisteredLater(owner);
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
    return isOpen ? List.of() : program.callersOf(method);
  }

  /** A module or a factory that the wiring has made, and has not registered, is left out. */
  private boolean mayBeRegisteredLater(ProgramClass type) {
    for (String heir : program.heirsOf(type)) {
      if (Boolean.TRUE.equals(switchOf(heir))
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
        || concrete.stream().anyMatch(this::isInstantiated);
  }

  private boolean isConcrete(String name) {
    ProgramClass type = program.find(name);
    return type != null && !type.has(Opcodes.ACC_ABSTRACT);
  }

  private boolean isInstantiated(String name) {
    Boolean on = switchOf(name);
    List<Instruction> sources = sourcesOf(name);
    return (on != null ? on : createsOnDemand || sources.isEmpty())
        || sources.stream().anyMatch(this::mayRun);
  }

  private @Nullable Boolean switchOf(String name) {
    return run.isOn(name.replace('/', '.'));
  }

  private List<Instruction> sourcesOf(String name) {
    return sourcesByClass.getOrDefault(name, List.of());
  }
}
