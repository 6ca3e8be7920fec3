package dev.weft.agent.internal.weaver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;

/** The verifier's types at one instruction. A long or a double takes two slots, the second TOP. */
final class TypeState {
  final List<Object> stack;
  private final List<Object> locals;

  TypeState(List<Object> stack, List<Object> locals) {
    this.stack = new ArrayList<>(stack);
    this.locals = new ArrayList<>(locals);
  }

  /** Whether {@code super(...)} or {@code this(...)} has yet to return. */
  boolean isEarly() {
    return locals.contains(Opcodes.UNINITIALIZED_THIS)
        || stack.contains(Opcodes.UNINITIALIZED_THIS);
  }

  TypeState popped(int slots) {
    return new TypeState(stack.subList(0, stack.size() - slots), locals);
  }

  TypeState pushed(String type) {
    TypeState state = new TypeState(stack, locals);
    state.stack.add(type);
    return state;
  }

  TypeState initializedAs(String type) {
    TypeState state = new TypeState(stack, locals);
    Collections.replaceAll(state.stack, Opcodes.UNINITIALIZED_THIS, type);
    Collections.replaceAll(state.locals, Opcodes.UNINITIALIZED_THIS, type);
    return state;
  }

  FrameNode toFrame(InsnList code) {
    Object[] frameLocals = frameTypes(locals, code);
    Object[] frameStack = frameTypes(stack, code);
    return new FrameNode(
        Opcodes.F_NEW, frameLocals.length, frameLocals, frameStack.length, frameStack);
  }

  static boolean isWide(Object type) {
    return Opcodes.LONG.equals(type) || Opcodes.DOUBLE.equals(type);
  }

  private static Object[] frameTypes(List<Object> slots, InsnList code) {
    List<Object> types = new ArrayList<>();
    for (int i = 0; i < slots.size(); i += isWide(slots.get(i)) ? 2 : 1) {
      types.add(slots.get(i) instanceof Label label ? nodeOf(label, code) : slots.get(i));
    }
    return types.toArray();
  }

  private static LabelNode nodeOf(Label label, InsnList code) {
    for (AbstractInsnNode at = code.getFirst(); at != null; at = at.getNext()) {
      if (at instanceof LabelNode node && node.getLabel().equals(label)) {
        return node;
      }
    }
    throw new IllegalArgumentException("a frame names an object that nothing creates");
  }
}
