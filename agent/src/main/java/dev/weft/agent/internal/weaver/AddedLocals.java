package dev.weft.agent.internal.weaver;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The local variables that weaving adds above a constructor's own. Each is assigned before the
 * first original instruction, so it has a known type in every frame.
 */
final class AddedLocals {
  private final MethodNode method;
  private final String owner;
  private final List<Object> types = new ArrayList<>();
  private final Code prologue = new Code();

  AddedLocals(Constructor constructor) {
    this.method = constructor.method;
    this.owner = constructor.owner.internalName;
  }

  int copyOfThis() {
    prologue.load(0);
    return add(Opcodes.ASTORE, Opcodes.UNINITIALIZED_THIS);
  }

  int reference() {
    prologue.op(Opcodes.ACONST_NULL);
    return add(Opcodes.ASTORE, Names.OBJECT);
  }

  int flag() {
    prologue.push(0);
    return add(Opcodes.ISTORE, Opcodes.INTEGER);
  }

  int flagFromRuntime(String name) {
    prologue.callRuntime(name, "()Z");
    return add(Opcodes.ISTORE, Opcodes.INTEGER);
  }

  private int add(int store, Object type) {
    int slot = method.maxLocals + types.size();
    types.add(type);
    prologue.local(store, slot);
    return slot;
  }

  /** Adds the locals to the method and its frames. It comes last, so that it sees every frame. */
  void declare() {
    for (AbstractInsnNode at = method.instructions.getFirst(); at != null; at = at.getNext()) {
      if (at instanceof FrameNode frame) {
        frame.local = extended(frame.local);
      }
    }
    method.instructions.insert(prologue.instructions);
    method.maxLocals += types.size();
  }

  private List<Object> extended(List<Object> original) {
    List<Object> locals = new ArrayList<>(original);
    int slots = 0;
    for (Object type : original) {
      slots += TypeState.isWide(type) ? 2 : 1;
    }
    for (; slots < method.maxLocals; slots++) {
      locals.add(Opcodes.TOP);
    }
    boolean early = original.contains(Opcodes.UNINITIALIZED_THIS);
    for (Object type : types) {
      locals.add(!early && type.equals(Opcodes.UNINITIALIZED_THIS) ? owner : type);
    }
    return locals;
  }
}
