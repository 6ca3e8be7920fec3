package dev.weft.agent.internal.check;

import dev.weft.agent.internal.check.Occasions.Occasion;
import dev.weft.agent.internal.program.DeclaredTypes;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Instruction.Use;
import dev.weft.agent.internal.program.ObjectFlow;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.objectweb.asm.Opcodes;

/**
 * Finds the objects that a scope injects although no registration of the wiring names their class:
 * a factory's product, an argument of {@code wire}, and what the code registers later.
 */
final class LateInjections {
  private final Program program;
  private final Handovers handovers;
  private final Assignments assignments;
  private final Map<String, Boolean> needScopes = new HashMap<>();
  private final Liveness liveness;
  private final ObjectFlow toProduct;
  private final Predicate<Instruction> asksTheWiring;

  /** The predicate says whether the wiring is sure to have to answer an instruction. */
  LateInjections(Program program, Liveness liveness, Predicate<Instruction> asksTheWiring) {
    this.program = program;
    this.handovers = new Handovers(program);
    this.assignments = new Assignments(program);
    this.liveness = liveness;
    this.asksTheWiring = asksTheWiring;
    this.toProduct =
        new ObjectFlow(program, null, use -> use.user().isReturn() && injects(use), use -> false);
  }

  /** Whether a factory may return the object. */
  boolean mayBeProduct(Instruction creation) {
    return toProduct.reachesGoal(creation);
  }

  void tell(RuntimeCheck runtime, Occasions occasions) {
    ObjectFlow toInjection = new ObjectFlow(program, null, this::injects, use -> false);
    for (Instruction creation : program.creations()) {
      if (creation.opcode() == Opcodes.NEW
          && needScopes.computeIfAbsent(DeclaredTypes.of(creation), this::hasMembersToInject)
          && asksTheWiring.test(creation)
          && toInjection.reachesGoal(creation)) {
        runtime.wire(creation, occasions.of(creation), DeclaredTypes.of(creation));
      }
    }
    for (Instruction call : program.callsOnScopes()) {
      if (call.calledName().equals("wire") && asksTheWiring.test(call)) {
        // Other code may have made it.
        for (Instruction given : Offers.instancesGivenTo(call)) {
          if (given.opcode() != Opcodes.NEW) {
            runtime.wire(call, Occasion.ANY, DeclaredTypes.of(given));
          }
        }
      } else if (registersLater(call)) {
        ConstantKey key = ConstantKey.ofFirstArgument(call, program);
        if (key != null) {
          runtime.register(call, key.type());
        }
      }
    }
  }

  /** The flow may be mistaken, and an object that is filled by hand would then be sound. */
  private boolean hasMembersToInject(String className) {
    List<ProgramClass> plain =
        program.lineageOf(className).stream()
            .takeWhile(type -> !type.isComponent())
            .filter(ProgramClass::namesInject)
            .toList();
    return !plain.isEmpty() && plain.stream().noneMatch(assignments::isEverFilledByHand);
  }

  private boolean injects(Use use) {
    Instruction user = use.user();
    if (user.isReturn()) {
      Instruction lambda = program.declarationOf(user.method());
      boolean isOfFactory =
          lambda == null
              ? Registrations.isFactoryMethod(user.method(), program)
              : DeclaredTypes.of(lambda).equals(Handovers.FACTORY)
                  && handovers.provides(lambda, false);
      return isOfFactory && liveness.mayRun(user);
    }
    return user.callOn(Handovers.SCOPE) != null
        && use.position() == 1
        && (user.calledName().equals("wire") ? asksTheWiring.test(user) : registersLater(user));
  }

  /** A class or an instance, as opposed to a factory. */
  private boolean registersLater(Instruction call) {
    return call.calledName().equals("register")
        && call.operandCount() == 2
        && liveness.runsAfterTheWiring(call)
        && isPlain(call)
        && asksTheWiring.test(call);
  }

  /** Whether the registration is sure to be switched on, and its value to be injected. */
  private static boolean isPlain(Instruction registration) {
    for (Instruction modifier : Offers.modifiersOf(registration)) {
      if (modifier.callOn(Handovers.REGISTRATION) == null
          || modifier.calledName().matches("when|borrowed")) {
        return false;
      }
    }
    return true;
  }
}
