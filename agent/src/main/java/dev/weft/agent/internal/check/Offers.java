package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.DeclaredTypes;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Instruction.Use;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.ObjectFlow;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** Tells the runtime what the code may register beyond what this run of the wiring did. */
final class Offers {
  // The runtime's Offers.Reach explains these.
  private static final String APP = "APP";
  private static final String CHILD = "CHILD";
  private static final String SOMETIMES = "SOMETIMES";

  private static final String OBJECT = "java/lang/Object";

  private final Program program;
  private final RuntimeCheck runtime;
  private final Set<Instruction> callsOnTheApp = new HashSet<>();

  private Offers(Program program, RuntimeCheck runtime) {
    this.program = program;
    this.runtime = runtime;
  }

  static void tell(RuntimeCheck runtime, Program program, Method wiring, Liveness liveness) {
    Offers offers = new Offers(program, runtime);
    offers.findCallsOnTheScopeOf(wiring);
    for (Instruction call : program.callsOnScopes()) {
      String verb = call.calledName();
      if (verb.equals("find")) {
        offers.tell(call, SOMETIMES);
      } else if (verb.startsWith("register") || verb.equals("install")) {
        offers.tell(
            call,
            !liveness.runsAfterTheWiring(call)
                ? SOMETIMES
                : offers.addsToTheApp(call) ? APP : CHILD);
      }
    }
  }

  /** Whether the bytecode tells of which type a call of {@code register} offers a value. */
  static boolean isReadable(Instruction register, Program program) {
    return ConstantKey.ofFirstArgument(register, program) != null
        || !instancesGivenTo(register).isEmpty();
  }

  /** None, if any of them may be of any class. */
  static List<Instruction> instancesGivenTo(Instruction call) {
    List<Instruction> instances = call.origins(1);
    for (Instruction instance : instances) {
      if (DeclaredTypes.of(instance).equals(OBJECT)) {
        return List.of();
      }
    }
    return call.node() instanceof MethodInsnNode named && named.desc.startsWith("(L" + OBJECT)
        ? instances
        : List.of();
  }

  /** The modifiers that are called on a registration, and any other use of it. */
  static List<Instruction> modifiersOf(Instruction registration) {
    List<Instruction> chain = new ArrayList<>(List.of(registration));
    for (int i = 0; i < chain.size(); i++) {
      if (i == 0 || chain.get(i).callOn(Handovers.REGISTRATION) != null) {
        for (Use use : chain.get(i).uses()) {
          if (!chain.contains(use.user())) {
            chain.add(use.user());
          }
        }
      }
    }
    return chain.subList(1, chain.size());
  }

  private void findCallsOnTheScopeOf(Method wiring) {
    Set<String> types = Set.of(Handovers.SCOPE, OBJECT, "java/lang/AutoCloseable");
    ObjectFlow toWiring =
        new ObjectFlow(
            program, types, use -> wiring.equals(program.targetOf(use.user())), use -> false);
    List<Instruction> roots = new ArrayList<>();
    for (Instruction call : program.callsOnScopes()) {
      if (call.calledName().equals("global")
          || (call.calledName().equals("create") && toWiring.reachesGoal(call))) {
        roots.add(call);
      }
    }
    // With no goal, the flow visits every use.
    toWiring.towards(this::noteCall, use -> false).reachesGoalFromAny(roots);
  }

  private boolean noteCall(Use use) {
    if (use.position() == 0) {
      callsOnTheApp.add(use.user());
    }
    return false;
  }

  /** What comes after {@code start} is too late for the registrations, as a child's is. */
  private boolean addsToTheApp(Instruction call) {
    if (!callsOnTheApp.contains(call)) {
      return false;
    }
    for (Instruction earlier : call.method().instructions()) {
      if (earlier.calledName().equals("start")
          && callsOnTheApp.contains(earlier)
          && earlier.mayLeadTo(call)) {
        return false;
      }
    }
    return true;
  }

  private void tell(Instruction call, String reach) {
    String verb = call.calledName();
    boolean isSettings = verb.startsWith("register") && !verb.equals("register");
    ConstantKey key =
        verb.equals("find")
            ? ConstantKey.ofArguments(call, program)
            : ConstantKey.ofFirstArgument(call, program);
    Object qualifier = qualifierGivenTo(call, key);
    // The wiring's own settings and computed names would excuse every misspelling.
    if (reach.equals(SOMETIMES) && (isSettings || ConstantKey.ANY_QUALIFIER.equals(qualifier))) {
      return;
    }
    if (isSettings) {
      runtime.offerSettings(reach);
    } else if (key != null) {
      runtime.offer(
          reach, verb, new ConstantKey(key.type(), key.isSubclassOfKey(), qualifier), true);
    } else {
      for (Instruction instance : instancesGivenTo(call)) {
        boolean isExact = instance.opcode() == Opcodes.NEW;
        String declared = DeclaredTypes.of(instance);
        ProgramClass known = isExact ? null : program.find(declared);
        for (String type : known == null ? Set.of(declared) : program.heirsOf(known)) {
          runtime.offer(
              reach, verb, new ConstantKey(Type.getObjectType(type), false, qualifier), isExact);
        }
      }
    }
  }

  private @Nullable Object qualifierGivenTo(Instruction call, @Nullable ConstantKey key) {
    Object qualifier = key == null ? null : key.qualifier();
    for (Instruction modifier :
        call.calledName().equals("register") ? modifiersOf(call) : List.<Instruction>of()) {
      String name = modifier.calledName();
      if (name.equals("named") || name.equals("qualifiedBy")) {
        qualifier = ConstantKey.qualifierIn(modifier, program);
      } else if (name.equals("as")) {
        ConstantKey wider = ConstantKey.ofFirstArgument(modifier, program);
        qualifier =
            wider == null
                ? ConstantKey.ANY_QUALIFIER
                : wider.qualifier() != null ? wider.qualifier() : qualifier;
      }
    }
    return qualifier;
  }
}
