package dev.weft.agent.internal.weaver;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** A run of instructions to put into a constructor. */
final class Code {
  final InsnList instructions = new InsnList();

  Code add(AbstractInsnNode instruction) {
    instructions.add(instruction);
    return this;
  }

  Code op(int opcode) {
    return add(new InsnNode(opcode));
  }

  Code local(int opcode, int slot) {
    return add(new VarInsnNode(opcode, slot));
  }

  Code load(int slot) {
    return local(Opcodes.ALOAD, slot);
  }

  Code push(int value) {
    if (value <= 5) {
      return op(Opcodes.ICONST_0 + value);
    }
    if (value > Short.MAX_VALUE) {
      return add(new LdcInsnNode(value));
    }
    return add(new IntInsnNode(value <= Byte.MAX_VALUE ? Opcodes.BIPUSH : Opcodes.SIPUSH, value));
  }

  Code jump(int opcode, LabelNode target) {
    return add(new JumpInsnNode(opcode, target));
  }

  Code target(LabelNode label, FrameNode frame) {
    return add(label).add(frame);
  }

  Code callStatic(String owner, String name, String descriptor) {
    return add(new MethodInsnNode(Opcodes.INVOKESTATIC, owner, name, descriptor));
  }

  Code callRuntime(String name, String descriptor) {
    return callStatic(Names.WEAVING, name, descriptor);
  }

  Code field(int opcode, DeclaredClass owner, DeclaredField field) {
    return add(new FieldInsnNode(opcode, owner.internalName, field.name, field.descriptor));
  }

  /** Pushes the value that the field has before anything is written to it. */
  Code zero(DeclaredField field) {
    return op(
        switch (field.descriptor.charAt(0)) {
          case 'L', '[' -> Opcodes.ACONST_NULL;
          case 'J' -> Opcodes.LCONST_0;
          case 'F' -> Opcodes.FCONST_0;
          case 'D' -> Opcodes.DCONST_0;
          default -> Opcodes.ICONST_0;
        });
  }

  /** Turns a value of the field's type into an {@code Object}. */
  Code box(DeclaredField field) {
    if (!field.isPrimitive()) {
      return this;
    }
    String box = boxOf(field);
    return callStatic(box, "valueOf", '(' + field.descriptor + ")L" + box + ';');
  }

  /** Turns an {@code Object} into a value of the field's type. */
  Code unbox(DeclaredField field) {
    Type type = Type.getType(field.descriptor);
    if (!field.isPrimitive()) {
      return add(new TypeInsnNode(Opcodes.CHECKCAST, type.getInternalName()));
    }
    String box = boxOf(field);
    String getter = type.getClassName() + "Value";
    return add(new TypeInsnNode(Opcodes.CHECKCAST, box))
        .add(new MethodInsnNode(Opcodes.INVOKEVIRTUAL, box, getter, "()" + field.descriptor));
  }

  private static String boxOf(DeclaredField field) {
    return switch (field.descriptor.charAt(0)) {
      case 'Z' -> "java/lang/Boolean";
      case 'B' -> "java/lang/Byte";
      case 'C' -> "java/lang/Character";
      case 'S' -> "java/lang/Short";
      case 'I' -> "java/lang/Integer";
      case 'J' -> "java/lang/Long";
      case 'F' -> "java/lang/Float";
      case 'D' -> "java/lang/Double";
      default -> throw new IllegalArgumentException("no field has the type " + field.descriptor);
    };
  }
}
