package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.ObjectFlow;
import dev.weft.agent.internal.program.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Follows the scope that the program gives to its wiring, up to its start. */
final class WiredScope {
  private static final Set<String> TYPES =
      Set.of(Handovers.SCOPE, "java/lang/Object", "java/lang/AutoCloseable");

  /** How deep the calls of a launcher are followed. */
  private static final int MOST_HELPERS = 16;

  private final Program program;
  private final Branches branches;
  private final ObjectFlow toWiring;
  private final Set<Instruction> inWiring;
  private final Set<Instruction> inProgram;
  private final Set<Instruction> beforeStart = new HashSet<>();
  private final Map<Method, Boolean> starts = new HashMap<>();

  WiredScope(Program program, Method wiring, Branches branches) {
    this.program = program;
    this.branches = branches;
    this.toWiring =
        new ObjectFlow(
            program, TYPES, use -> wiring.equals(program.targetOf(use.user())), use -> false);
    List<Instruction> roots = new ArrayList<>();
    for (Instruction call : program.callsOnScopes()) {
      if (call.calledName().equals("global")
          || (call.calledName().equals("create") && mayBe(call))) {
        roots.add(call);
      }
    }
    this.inProgram = callsOn(roots);
    this.inWiring =
        wiring.instructions().isEmpty() ? Set.of() : callsOn(List.of(wiring.parameter(0)));
    program.methodsLeadingTo(wiring).forEach(launcher -> followToStart(launcher, MOST_HELPERS));
    for (Instruction call : program.callsOnScopes()) {
      if (call.calledName().equals("start") && gets(call)) {
        followToStart(call.method(), MOST_HELPERS);
      }
    }
  }

  /** Whether a value may be that scope. */
  boolean mayBe(Instruction scope) {
    return toWiring.reachesGoal(scope);
  }

  /** Whether a call may be made on the wiring's own parameter. */
  boolean getsInWiring(Instruction call) {
    return inWiring.contains(call);
  }

  /** Whether a call may be made on that scope. */
  boolean gets(Instruction call) {
    return inProgram.contains(call);
  }

  /** Whether the code that calls the wiring, or {@code start}, makes it before the start. */
  boolean getsBeforeStart(Instruction call) {
    return beforeStart.contains(call);
  }

  private Set<Instruction> callsOn(List<Instruction> scopes) {
    Set<Instruction> calls = new HashSet<>();
    // With no goal, the flow visits every use.
    toWiring
        .towards(
            use -> {
              if (use.position() == 0 && use.user().isOnScope()) {
                calls.add(use.user());
              }
              return false;
            },
            use -> false)
        .reachesGoalFromAny(scopes);
    return calls;
  }

  /** Returns whether the method starts the scope. */
  private boolean followToStart(Method method, int helpers) {
    Boolean known = starts.putIfAbsent(method, false);
    if (known != null) {
      return known;
    }
    for (Instruction call : method.instructions()) {
      boolean isStart;
      if (gets(call)) {
        beforeStart.add(call);
        isStart = call.calledName().equals("start");
      } else {
        Method helper = program.targetOf(call);
        isStart =
            helper != null
                && helpers > 0
                && program.isChecked(helper.owner())
                && (call.lambdaTarget() == null || ImmediateFunctions.runsAtOnce(call))
                && followToStart(helper, helpers - 1);
      }
      // After a start in one branch, another may still register.
      if (isStart && !branches.isConditional(call)) {
        starts.put(method, true);
        return true;
      }
    }
    return false;
  }
}
