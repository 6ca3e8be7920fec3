package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.DeclaredTypes;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Instruction.Use;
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
  private static final String LATER = "LATER";
  private static final String CHILD = "CHILD";
  private static final String SOMETIMES = "SOMETIMES";

  private static final String SETTINGS = "registerSettings|registerEnvironment";
  private static final String CHANGES_RULES = SETTINGS + "|expect|matchLoosely";
  private static final String OBJECT = "java/lang/Object";

  private final Program program;
  private final RuntimeCheck runtime;
  private final Set<List<Object>> told = new HashSet<>();

  private Offers(Program program, RuntimeCheck runtime) {
    this.program = program;
    this.runtime = runtime;
  }

  /** Returns whether the bytecode shows all that scopes are told after the wiring. */
  static boolean tell(
      RuntimeCheck runtime, Program program, WiringRun run, Liveness liveness, WiredScope wired) {
    Offers offers = new Offers(program, runtime);
    boolean showsAll = true;
    for (Instruction call : program.callsOnScopes()) {
      boolean registers = Registrations.registers(call);
      boolean isUnclear = mayBeAnything(call, program) || call.calledName().matches(CHANGES_RULES);
      if (call.calledName().equals("find")) {
        offers.tell(call, SOMETIMES);
      } else if (call.calledName().equals("intercept") && liveness.runsAfterTheWiring(call)) {
        offers.tell(call, CHILD);
      } else if ((registers || isUnclear) && liveness.runsAfterTheWiring(call)) {
        showsAll &= !isUnclear;
        if (call.calledName().equals("expect") && wired.getsBeforeStart(call)) {
          offers.tell(call, APP);
        } else if (registers) {
          offers.tell(call, wired.getsBeforeStart(call) ? APP : wired.gets(call) ? LATER : CHILD);
        }
      } else if (registers && wired.getsInWiring(call) && !run.hasReached(call)) {
        offers.tell(call, SOMETIMES);
      }
    }
    for (Instruction filter : program.creationsOf("dev/weft/servlet/WeftFilter")) {
      for (String expected : List.of("Request", "Response")) {
        Type type = Type.getObjectType("jakarta/servlet/http/HttpServlet" + expected);
        runtime.offer(filter, APP, "expect", new ConstantKey(type, false, null), true);
      }
    }
    return showsAll;
  }

  /** Whether a call on a scope offers values of types that the bytecode does not tell. */
  static boolean mayBeAnything(Instruction call, Program program) {
    return switch (call.calledName()) {
      case "register", "install" ->
          ConstantKey.ofFirstArgument(call, program) == null && instancesGivenTo(call).isEmpty();
      case "scan", "createOnDemand" -> true;
      default -> false;
    };
  }

  /** None, if any of them may be of any class. */
  static List<Instruction> instancesGivenTo(Instruction call) {
    List<Instruction> instances = call.origins(1);
    for (Instruction instance : instances) {
      if (DeclaredTypes.of(instance).equals(OBJECT)) {
        return List.of();
      }
    }
    return takesAnObject(call) ? instances : List.of();
  }

  private static boolean takesAnObject(Instruction call) {
    return call.node() instanceof MethodInsnNode named && named.desc.startsWith("(L" + OBJECT);
  }

  /** The modifiers that are called on a registration, and any other use of it. */
  static List<Instruction> modifiersOf(Instruction registration) {
    List<Instruction> chain = new ArrayList<>(List.of(registration));
    for (int i = 0; i < chain.size(); i++) {
      if (i == 0 || chain.get(i).callOn(Handovers.REGISTRATION) != null) {
        for (Use use : chain.get(i).uses()) {
          if (!chain.contains(use.user())
              && use.user().callOn("kotlin/jvm/internal/Intrinsics") == null) {
            chain.add(use.user());
          }
        }
      }
    }
    return chain.subList(1, chain.size());
  }

  private void tell(Instruction call, String reach) {
    String verb = call.calledName();
    if (verb.matches(SETTINGS)) {
      runtime.offerSettings(call, reach);
      return;
    }
    ConstantKey key =
        verb.equals("find")
            ? ConstantKey.ofArguments(call, program)
            : ConstantKey.ofFirstArgument(call, program);
    Object ofKey = key == null ? null : key.qualifier();
    Object qualifier = verb.equals("register") ? qualifierGivenTo(call, ofKey) : ofKey;
    if (key != null) {
      tell(call, reach, new ConstantKey(key.type(), key.isSubclassOfKey(), qualifier), true);
      return;
    }
    List<Instruction> given = instancesGivenTo(call);
    for (Instruction instance : given.isEmpty() ? creationsThatReach(call) : given) {
      Type type = Type.getObjectType(DeclaredTypes.of(instance));
      tell(call, reach, new ConstantKey(type, false, qualifier), instance.opcode() == Opcodes.NEW);
    }
  }

  /** For a helper that registers plain objects, such as its varargs. */
  private List<Instruction> creationsThatReach(Instruction call) {
    if (!takesAnObject(call)) {
      return List.of();
    }
    ObjectFlow toCall = new ObjectFlow(program, null, new Use(call, 1)::equals, use -> false);
    return program.creations().stream()
        .filter(creation -> creation.opcode() == Opcodes.NEW && toCall.reachesGoal(creation))
        .toList();
  }

  private void tell(Instruction call, String reach, ConstantKey key, boolean isExact) {
    if (told.add(List.of(reach, call.calledName(), key, isExact))) {
      runtime.offer(call, reach, call.calledName(), key, isExact);
      ProgramClass declared = isExact ? null : program.find(key.type().getInternalName());
      for (String heir : declared == null ? Set.<String>of() : program.heirsOf(declared)) {
        tell(call, reach, new ConstantKey(Type.getObjectType(heir), false, key.qualifier()), true);
      }
    }
  }

  private @Nullable Object qualifierGivenTo(Instruction register, @Nullable Object ofKey) {
    Object qualifier = ofKey;
    for (Instruction modifier : modifiersOf(register)) {
      String name = modifier.calledName();
      ConstantKey wider = name.equals("as") ? ConstantKey.ofFirstArgument(modifier, program) : null;
      if (modifier.callOn(Handovers.REGISTRATION) == null || (name.equals("as") && wider == null)) {
        // Other code may give it any.
        return ConstantKey.ANY_QUALIFIER;
      } else if (name.equals("named") || name.equals("qualifiedBy")) {
        qualifier = ConstantKey.qualifierIn(modifier, program);
      } else if (wider != null && wider.qualifier() != null) {
        qualifier = wider.qualifier();
      }
    }
    return qualifier;
  }
}
