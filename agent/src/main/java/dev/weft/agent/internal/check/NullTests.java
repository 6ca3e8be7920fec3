package dev.weft.agent.internal.check;

import static java.util.Objects.requireNonNull;

import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Instruction.Use;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Place;
import dev.weft.agent.internal.program.Program;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Tells whether the code that takes a value allows for null, itself or in a helper. */
final class NullTests {
  /** How many helpers a value is followed into. Any further one may test it. */
  private static final int MOST_HELPERS = 32;

  private static final Set<String> OF_THE_JDK =
      Set.of(
          "java/util/Optional.ofNullable",
          "java/util/stream/Stream.ofNullable",
          "java/util/Objects.isNull",
          "java/util/Objects.nonNull",
          "java/util/Objects.requireNonNullElse",
          "java/util/Objects.requireNonNullElseGet");

  private final Program program;
  private final Set<Instruction> parameters = new HashSet<>();

  private NullTests(Program program) {
    this.program = program;
  }

  /** The flag says whether the caller of the value's method allows for a result of null. */
  static boolean allowForNull(Instruction value, boolean resultMayBeNull, Program program) {
    return new NullTests(program).isTested(value, resultMayBeNull);
  }

  /** Whether any read of an instance field allows for null. */
  static boolean isTestedForNull(Place field, Program program) {
    return program.accessesOf(field.type(), requireNonNull(field.field()).name).stream()
        .anyMatch(read -> read.opcode() == Opcodes.GETFIELD && allowForNull(read, false, program));
  }

  private boolean isTested(Instruction value, boolean resultMayBeNull) {
    boolean isSwitchedOn = false;
    boolean isRequired = false;
    for (Use use : value.uses()) {
      Instruction user = use.user();
      int opcode = user.opcode();
      if ((user.branchForNull() != null && !user.isLateinitCheck() && !throwsOnNull(user))
          || opcode == Opcodes.INSTANCEOF
          || (opcode == Opcodes.ARETURN && resultMayBeNull)
          || (user.node() instanceof MethodInsnNode call && isTestedBy(call, use))) {
        return true;
      }
      isSwitchedOn |=
          user.node() instanceof InvokeDynamicInsnNode dynamic
              && dynamic.bsm.getOwner().equals("java/lang/runtime/SwitchBootstraps");
      isRequired |=
          user.node() instanceof MethodInsnNode call && call.name.equals("requireNonNull");
    }
    // Compilers put requireNonNull before a switch that has no case null.
    return isSwitchedOn && !isRequired;
  }

  private static boolean throwsOnNull(Instruction test) {
    AbstractInsnNode step = test.branchForNull();
    while (step != null
        && !(step instanceof JumpInsnNode)
        && step.getOpcode() != Opcodes.ATHROW
        && (step.getOpcode() < Opcodes.TABLESWITCH || step.getOpcode() > Opcodes.RETURN)) {
      step = step.getNext();
    }
    return step != null && step.getOpcode() == Opcodes.ATHROW;
  }

  private boolean isTestedBy(MethodInsnNode call, Use use) {
    String name = call.owner + '.' + call.name;
    if (OF_THE_JDK.contains(name)
        || (name.equals("java/util/Objects.toString") && use.user().operandCount() == 2)) {
      return use.position() == 0;
    }
    Method helper = program.targetOf(use.user());
    // Preconditions, and those that Kotlin adds, test only in order to throw.
    if (helper == null || call.name.matches("(check|require)(Not|Non)Null(Parameter|Expr.*)?")) {
      return false;
    }
    for (Method body : program.implementationsOf(helper)) {
      if (use.position() < body.arity()
          && (use.position() > 0 || body.has(Opcodes.ACC_STATIC))
          && parameters.add(body.parameter(use.position()))
          && (parameters.size() > MOST_HELPERS
              || isTested(body.parameter(use.position()), false))) {
        return true;
      }
    }
    return false;
  }
}
