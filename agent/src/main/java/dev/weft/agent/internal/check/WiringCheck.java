package dev.weft.agent.internal.check;

import dev.weft.agent.internal.check.Lookups.Lookup;
import dev.weft.agent.internal.check.Occasions.Occasion;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.List;
import java.util.Set;

/** Tells the program's own runtime what the bytecode asks for, and takes its problems. */
final class WiringCheck {
  private final RuntimeCheck runtime;
  private final Liveness liveness;
  private final OwnScopes ownScopes;
  private final Branches branches;

  private WiringCheck(Program program, RuntimeCheck runtime, WiringRun run) {
    this.runtime = runtime;
    this.liveness = new Liveness(program, run);
    this.ownScopes = new OwnScopes(program, run.wiring());
    this.branches = new Branches(program);
  }

  /** Finds what is wrong with the components whatever is registered. */
  static List<Finding> findWithoutWiring(
      Program program, RuntimeCheck runtime, Set<String> reported) {
    inspectComponents(program, runtime);
    for (Instruction creation : creationsOfComponents(program, reported)) {
      runtime.inspectCreation(creation);
    }
    return runtime.findings();
  }

  /**
   * Finds that, and what the wiring does not supply.
   *
   * @param reported the classes whose {@code new} is known to be wrong already
   */
  static List<Finding> find(
      Program program, RuntimeCheck runtime, Set<String> reported, Method wiring) {
    WiringRun run = runtime.configure(wiring);
    inspectComponents(program, runtime);
    WiringCheck check = new WiringCheck(program, runtime, run);
    Liveness liveness = check.liveness;
    Occasions occasions = new Occasions(program, run);
    for (Instruction creation : creationsOfComponents(program, reported)) {
      if (check.admit(creation)) {
        runtime.create(creation, occasions.of(creation));
      } else {
        runtime.inspectCreation(creation);
      }
    }
    UninterceptedObjects.find(program, runtime.interceptedAnnotations()).stream()
        .filter(liveness::mayRun)
        .forEach(runtime::createUnwoven);
    for (Lookup lookup : Lookups.find(program, check.branches)) {
      if (check.admit(lookup.call()) && check.admit(lookup.place())) {
        boolean isDirect = lookup.place().equals(lookup.call());
        runtime.lookUp(lookup, isDirect ? occasions.of(lookup.call()) : Occasion.ANY);
      }
    }
    new LateInjections(program, liveness, check::admit).tell(runtime, occasions);
    ProviderCalls.tell(runtime, program, check.branches);
    StaticMembers.tell(runtime, program, liveness);
    Offers.tell(runtime, program, wiring, liveness);
    return runtime.findings();
  }

  /** Returns whether the wiring has to answer a request, and notes if that is under a condition. */
  private boolean admit(Instruction request) {
    if (!liveness.mayRun(request) || Lookups.isCaught(request) || ownScopes.mayAnswer(request)) {
      return false;
    }
    if (branches.isConditional(request)) {
      runtime.noteConditional(request);
    }
    return true;
  }

  private static void inspectComponents(Program program, RuntimeCheck runtime) {
    program.classes().stream().filter(ProgramClass::isComponent).forEach(runtime::inspect);
  }

  private static List<Instruction> creationsOfComponents(Program program, Set<String> reported) {
    return program.creations().stream()
        .filter(creation -> !reported.contains(creation.createdClass()))
        .filter(program::createsComponent)
        .toList();
  }
}
