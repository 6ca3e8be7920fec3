package dev.weft.agent.internal.check;

import dev.weft.agent.internal.check.Lookups.Lookup;
import dev.weft.agent.internal.check.Occasions.Occasion;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Tells the program's own runtime what the bytecode asks for, and takes its problems. */
final class WiringCheck {
  private final Program program;
  private final RuntimeCheck runtime;
  private final WiringRun run;
  private final Liveness liveness;
  private final WiredScope wired;
  private final OwnScopes ownScopes;
  private final Branches branches;
  private final ScopeEntries entries;
  private final Occasions occasions;
  private final LateInjections late;

  private WiringCheck(Program program, RuntimeCheck runtime, WiringRun run) {
    this.program = program;
    this.runtime = runtime;
    this.run = run;
    this.liveness = new Liveness(program, run);
    this.branches = new Branches(program);
    this.entries = new ScopeEntries(program);
    this.wired = new WiredScope(program, run.wiring(), branches);
    this.ownScopes = new OwnScopes(program, run.wiring(), wired);
    this.occasions = new Occasions(program, run, branches, entries);
    this.late = new LateInjections(program, liveness, this::isCertain);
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
      Program program,
      RuntimeCheck runtime,
      Set<String> reported,
      Method wiring,
      List<Path> classPath) {
    WiringRun run = runtime.configure(wiring);
    inspectComponents(program, runtime);
    WiringCheck check = new WiringCheck(program, runtime, run);
    check.tellAll(reported);
    List<Finding> findings = new ArrayList<>(runtime.findings());
    findings.addAll(MadeByLibraries.find(program, run, check.liveness, classPath));
    return findings;
  }

  private void tellAll(Set<String> reported) {
    boolean knowsAllOffers = Offers.tell(runtime, program, run, liveness, wired);
    creationsOfComponents(program, reported).forEach(this::tellCreation);
    UninterceptedObjects.find(program, runtime.interceptedAnnotations()).stream()
        .filter(liveness::mayRun)
        .forEach(runtime::createUnwoven);
    Lookups.find(program, branches).forEach(lookup -> tellLookup(lookup, knowsAllOffers));
    if (knowsAllOffers) {
      late.tell(runtime, occasions);
    }
    ProviderCalls.tell(runtime, program, branches, entries);
    StaticMembers.tell(runtime, program, liveness);
    ForgottenInjects.find(program, liveness).forEach(runtime::noteUnassigned);
  }

  private void tellCreation(Instruction creation) {
    // A factory that chooses among classes may never choose this one.
    boolean isAChoice =
        !run.hasReached(creation)
            && branches.isBehindACondition(creation)
            && late.mayBeProduct(creation);
    if (!isAChoice && admit(creation)) {
      runtime.create(creation, occasions.of(creation));
    } else {
      runtime.inspectCreation(creation);
    }
  }

  private void tellLookup(Lookup lookup, boolean knowsAllOffers) {
    Instruction place = lookup.place();
    if (place.equals(lookup.call())) {
      if (admit(place)) {
        runtime.lookUp(lookup, occasions.of(place));
      }
    } else if (knowsAllOffers && admit(lookup.call()) && isCertain(place)) {
      runtime.lookUp(lookup, Occasion.ANY);
    }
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

  private boolean isCertain(Instruction request) {
    return !branches.isBehindACondition(request) && admit(request);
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
