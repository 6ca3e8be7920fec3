package dev.weft.agent.internal.weaver;

import java.util.BitSet;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.ParameterNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Tells the parameters that a programmer wrote from those that the compiler added: an outer
 * instance, captured variables, an enum constant's name and ordinal. An initializer may use the
 * added ones and is still a default.
 */
final class DeclaredParameters {
  private DeclaredParameters() {}

  static BitSet slotsOf(Constructor constructor) {
    DeclaredClass owner = constructor.owner;
    Type[] types = Type.getArgumentTypes(constructor.method.desc);
    int first = owner.isEnum() ? 2 : owner.innerMember ? 1 : 0;
    int end = types.length;
    for (DeclaredField field : owner.fields) {
      if (field.isSynthetic() && field.name.startsWith("val$")) {
        end--;
      }
    }
    BitSet slots = new BitSet();
    int slot = 1;
    for (int i = 0; i < types.length; i++) {
      slots.set(slot, i >= first && i < end && !isMarkedImplicit(constructor, i, types.length));
      slot += types[i].getSize();
    }
    clearCaptured(constructor, slots);
    return slots;
  }

  private static boolean isMarkedImplicit(Constructor constructor, int index, int count) {
    List<ParameterNode> marks = constructor.method.parameters;
    return marks != null
        && marks.size() == count
        && (marks.get(index).access & (Opcodes.ACC_SYNTHETIC | Opcodes.ACC_MANDATED)) != 0;
  }

  /** Whatever a local class captures is copied to a synthetic field before {@code super(...)}. */
  private static void clearCaptured(Constructor constructor, BitSet slots) {
    AbstractInsnNode at = constructor.method.instructions.getFirst();
    for (; at != null && !constructor.superCalls.contains(at); at = at.getNext()) {
      if (at instanceof FieldInsnNode write && at.getPrevious() instanceof VarInsnNode load) {
        DeclaredField field = constructor.owner.fieldOf(write);
        if (write.getOpcode() == Opcodes.PUTFIELD && field != null && field.isSynthetic()) {
          slots.clear(load.var);
        }
      }
    }
  }
}
