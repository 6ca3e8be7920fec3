package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * A type and a qualifier that the bytecode spells out.
 *
 * @param type the class that is wanted, or the subclass of {@code Key} that has it as its argument
 * @param qualifier a name, the {@link Type} of an annotation, or null
 */
record ConstantKey(Type type, boolean isSubclassOfKey, @Nullable Object qualifier) {
  static final Type ANY_QUALIFIER = Type.getObjectType("dev/weft/AnyQualifier");

  private static final String KEY = "dev/weft/Key";

  /** Constants may be defined by one another, in a circle too. */
  private static final int LONGEST_DEFINITION = 16;

  /** The key in the arguments of a call such as {@code get}, or null if it is not constant. */
  static @Nullable ConstantKey ofArguments(Instruction call, Program program) {
    Object first = valueOf(call.origin(1), program, LONGEST_DEFINITION);
    if (first instanceof Type type && call.operandCount() == 3) {
      return valueOf(call.origin(2), program, LONGEST_DEFINITION) instanceof String name
          ? new ConstantKey(type, false, name)
          : null;
    }
    return of(first);
  }

  /** The key in the first argument of a call such as {@code register}. */
  static @Nullable ConstantKey ofFirstArgument(Instruction call, Program program) {
    return ofOperand(call, 1, program);
  }

  static @Nullable ConstantKey ofOperand(Instruction call, int position, Program program) {
    return of(valueOf(call.origin(position), program, LONGEST_DEFINITION));
  }

  /** What a modifier such as {@code named} is given; any qualifier, if that is not constant. */
  static Object qualifierIn(Instruction modifier, Program program) {
    Object given = valueOf(modifier.origin(1), program, LONGEST_DEFINITION);
    return given != null ? given : ANY_QUALIFIER;
  }

  private static @Nullable ConstantKey of(@Nullable Object value) {
    if (value instanceof Type type) {
      return new ConstantKey(type, false, null);
    }
    return value instanceof ConstantKey key ? key : null;
  }

  /** A string, the {@link Type} of a class or a key; null for whatever else. */
  private static @Nullable Object valueOf(@Nullable Instruction origin, Program program, int fuel) {
    if (origin == null || fuel == 0) {
      return null;
    }
    if (origin.node() instanceof LdcInsnNode constant) {
      return constant.cst;
    }
    if (origin.opcode() == Opcodes.GETSTATIC) {
      FieldInsnNode read = (FieldInsnNode) origin.node();
      // Such as int.class, which resolves as its wrapper does.
      return read.name.equals("TYPE") && read.owner.startsWith("java/lang/")
          ? Type.getObjectType(read.owner)
          : valueOf(initializerOf(read, program), program, fuel - 1);
    }
    if (origin.method().isLambda() && origin.parameterPosition() >= 0) {
      // A lambda's captured variables are its first parameters.
      List<Instruction> makers = program.callersOf(origin.method());
      return makers.size() == 1
          ? valueOf(makers.get(0).origin(origin.parameterPosition()), program, fuel - 1)
          : null;
    }
    ProgramClass created =
        origin.opcode() == Opcodes.NEW ? program.find(origin.createdClass()) : null;
    if (created != null && KEY.equals(created.node().superName)) {
      return new ConstantKey(Type.getObjectType(created.name()), true, null);
    }
    MethodInsnNode call = origin.callOn(KEY);
    if (call == null) {
      return valueOf(resultOf(origin, program), program, fuel - 1);
    }
    ConstantKey key = of(valueOf(origin.origin(0), program, fuel - 1));
    if (key == null || call.name.equals("of")) {
      return key;
    }
    Object qualifier =
        switch (call.name) {
          case "named", "qualifiedBy" -> valueOf(origin.origin(1), program, fuel - 1);
          case "anyQualifier" -> ANY_QUALIFIER;
          default -> null;
        };
    return qualifier == null ? null : new ConstantKey(key.type, key.isSubclassOfKey, qualifier);
  }

  /** What a call returns, if one statement does that and no override can take its place. */
  private static @Nullable Instruction resultOf(Instruction call, Program program) {
    Method target = call.lambdaTarget() == null ? program.certainTargetOf(call) : null;
    List<Instruction> returns = target == null ? List.of() : target.returns();
    return returns.size() == 1 ? returns.get(0).origin(0) : null;
  }

  private static @Nullable Instruction initializerOf(FieldInsnNode read, Program program) {
    ProgramClass owner = program.ownerOf(read);
    FieldNode field = owner == null ? null : owner.field(read.name);
    if (owner == null || field == null || (field.access & Opcodes.ACC_FINAL) == 0) {
      return null;
    }
    List<Instruction> writes =
        program.accessesOf(owner, read.name).stream()
            .filter(access -> access.opcode() == Opcodes.PUTSTATIC)
            .toList();
    return writes.size() == 1 ? writes.get(0).origin(0) : null;
  }
}
