package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.Annotations;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Instruction.Use;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Place;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/** Tells when a {@code new} or a {@code get} runs, which decides what its scope can supply. */
final class Occasions {
  /** The runtime knows these by name. */
  enum Time {
    /** While the owner's factory creates its value, in the scope that the factory is given. */
    IN_FACTORY,
    /** Once, for the life of a class. */
    IN_STATIC_INITIALIZER,
    /** In the wiring's scope or in any child. */
    ANY
  }

  /**
   * When an instruction runs.
   *
   * @param owner a call of {@code register}, a {@code @Provides} method or a class. If that is
   *     registered and switched off, the instruction never runs.
   */
  record Occasion(Time time, Place owner) {}

  private final Program program;
  private final Set<Method> runByStaticInitializers = new HashSet<>();
  private final Map<Method, List<Instruction>> sharedLines = new HashMap<>();

  Occasions(Program program) {
    this.program = program;
    findStaticInitialization();
  }

  /** Follows only the calls whose target is certain. */
  private void findStaticInitialization() {
    Deque<Method> pending = new ArrayDeque<>();
    for (ProgramClass type : program.classes()) {
      type.methods().stream().filter(Method::isStaticInitializer).forEach(pending::add);
    }
    while (!pending.isEmpty()) {
      Method method = pending.remove();
      if (program.isChecked(method.owner())
          && !entersScope(method)
          && runByStaticInitializers.add(method)) {
        for (Instruction call : method.instructions()) {
          boolean certain =
              call.opcode() == Opcodes.INVOKESTATIC || call.opcode() == Opcodes.INVOKESPECIAL;
          Method target = certain ? program.targetOf(call) : null;
          if (target != null) {
            pending.add(target);
          }
        }
      }
    }
  }

  private static boolean entersScope(Method method) {
    return method.instructions().stream()
        .map(instruction -> instruction.callOn(Handovers.SCOPE))
        .anyMatch(call -> call != null && (call.name.equals("enter") || call.name.equals("child")));
  }

  Occasion of(Instruction request) {
    Method method = request.method();
    boolean runsNow = request.lambdaTarget() == null;
    Instruction registration = runsNow ? null : registrationOf(request);
    if (registration != null) {
      return new Occasion(Time.IN_FACTORY, Place.of(registration));
    }
    for (Method enclosing : program.enclosingMethodsOf(method)) {
      Place factory = factoryOf(enclosing);
      if (factory != null) {
        boolean direct = runsNow && enclosing.equals(method) && asksGivenScope(request);
        return new Occasion(direct ? Time.IN_FACTORY : Time.ANY, factory);
      }
    }
    boolean isStatic = runsNow && runByStaticInitializers.contains(method);
    return new Occasion(isStatic ? Time.IN_STATIC_INITIALIZER : Time.ANY, ownerOf(method));
  }

  /** A local or anonymous class runs only if the code around it does. */
  private Place ownerOf(Method method) {
    for (Place place : Place.of(method).surroundings(program)) {
      Method around = place.method();
      Place factory = around == null ? null : factoryOf(around);
      if (factory != null) {
        return factory;
      }
      if (place.equals(Place.of(place.type())) && place.type().node().outerClass == null) {
        return place;
      }
    }
    return Place.of(method.owner());
  }

  private static boolean asksGivenScope(Instruction request) {
    Method factory = request.method();
    if (request.createdClass() != null) {
      return !entersScope(factory);
    }
    Instruction scope = request.origin(0);
    int position = scope == null ? -1 : scope.parameterPosition();
    // A lambda's captured variables come before its own parameter.
    return factory.isLambda() ? position == factory.arity() - 1 : position >= 0;
  }

  /** What the runtime knows the method by, if it is a factory. */
  private @Nullable Place factoryOf(Method method) {
    if (method.annotations().has(Annotations.PROVIDES)
        || (method.name().equals("create")
            && program.supertypesOf(method.owner().name()).contains(Handovers.FACTORY))) {
      return Place.of(method);
    }
    List<Instruction> callers = program.callersOf(method);
    Instruction registration = callers.size() == 1 ? registrationOf(callers.get(0)) : null;
    return registration == null ? null : Place.of(registration);
  }

  /** A stack trace cannot tell two calls on one line apart, so those are left out. */
  private @Nullable Instruction registrationOf(Instruction lambda) {
    if (lambda.lambdaTarget() == null) {
      return null;
    }
    List<Instruction> calls =
        lambda.uses().stream().map(Use::user).filter(Occasions::registersFactory).toList();
    return calls.size() == 1
            && !sharedLines
                .computeIfAbsent(lambda.method(), Occasions::onSharedLines)
                .contains(calls.get(0))
        ? calls.get(0)
        : null;
  }

  private static List<Instruction> onSharedLines(Method method) {
    Map<Integer, Integer> counts = new HashMap<>();
    List<Instruction> calls =
        method.instructions().stream().filter(Occasions::registersFactory).toList();
    calls.forEach(call -> counts.merge(call.line(), 1, Integer::sum));
    return calls.stream().filter(call -> counts.getOrDefault(call.line(), 0) > 1).toList();
  }

  private static boolean registersFactory(Instruction instruction) {
    MethodInsnNode call = instruction.callOn(Handovers.SCOPE);
    return call != null && call.name.equals("register") && call.desc.contains(Handovers.FACTORY);
  }
}
