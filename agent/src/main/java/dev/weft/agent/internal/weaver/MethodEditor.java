package dev.weft.agent.internal.weaver;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Gives an intercepted method the prologue that docs/woven-format.md defines. */
final class MethodEditor {
  private static final Handle LINK_ENTER = bootstrap("linkEnter");
  private static final Handle LINK_INTERCEPT = bootstrap("linkIntercept");

  private MethodEditor() {}

  private static Handle bootstrap(String name) {
    return new Handle(Opcodes.H_INVOKESTATIC, Names.WEAVING, name, Descriptors.LINK_METHOD, false);
  }

  static void edit(DeclaredClass owner, MethodNode method) {
    FrameNode afterMockito = endOfMockitosPrologue(method);
    AnalyzerAdapter types =
        new AnalyzerAdapter(owner.internalName, method.access, method.name, method.desc, null);
    if (afterMockito != null) {
      afterMockito.accept(types);
    }
    TypeState atBody = new TypeState(types.stack, types.locals).pushed(Names.OBJECT);
    LabelNode body = new LabelNode();

    Code code = onFirstLineOf(method);
    // A handle names the method in a way that follows a renaming, and calls no override.
    Handle self =
        new Handle(Opcodes.H_INVOKESPECIAL, owner.internalName, method.name, method.desc, false);
    code.add(new InvokeDynamicInsnNode("enter", Descriptors.ENTER, LINK_ENTER, self));
    code.op(Opcodes.DUP).jump(Opcodes.IFNULL, body).load(0);
    int slots = 1;
    for (Type parameter : Type.getArgumentTypes(method.desc)) {
      code.local(parameter.getOpcode(Opcodes.ILOAD), slots);
      slots += parameter.getSize();
    }
    String descriptor = Descriptors.intercept(method.desc);
    code.add(new InvokeDynamicInsnNode("intercept", descriptor, LINK_INTERCEPT, self));
    code.op(Type.getReturnType(method.desc).getOpcode(Opcodes.IRETURN));
    code.target(body, atBody.toFrame(method.instructions)).op(Opcodes.POP);

    if (afterMockito == null) {
      method.instructions.insert(code.instructions);
    } else {
      method.instructions.insert(afterMockito, code.instructions);
    }
    method.maxStack = Math.max(method.maxStack, slots + 1);
  }

  private static Code onFirstLineOf(MethodNode method) {
    LabelNode start = new LabelNode();
    for (AbstractInsnNode at : method.instructions) {
      if (at instanceof LineNumberNode first) {
        return new Code().add(start).add(new LineNumberNode(first.line, start));
      }
    }
    return new Code();
  }

  /**
   * Mockito starts a method by asking its dispatcher for an answer, and jumps to the real code if
   * there is none. A mock must not be intercepted, and a spy calls the method a second time to
   * reach that code, so the prologue belongs there, as it is when Mockito comes later.
   */
  private static @Nullable FrameNode endOfMockitosPrologue(MethodNode method) {
    AbstractInsnNode at = method.instructions.getLast();
    while (at != null && !(at instanceof MethodInsnNode call && Names.isMockDispatch(call.owner))) {
      at = at.getPrevious();
    }
    while (at != null && !testsALocal(at)) {
      at = at.getNext();
    }
    at = at instanceof JumpInsnNode jump ? jump.label : null;
    while (at != null && at.getOpcode() < 0 && !(at instanceof FrameNode)) {
      at = at.getNext();
    }
    return at instanceof FrameNode frame ? frame : null;
  }

  private static boolean testsALocal(AbstractInsnNode at) {
    return (at.getOpcode() == Opcodes.IFNULL || at.getOpcode() == Opcodes.IFEQ)
        && at.getPrevious() instanceof VarInsnNode;
  }
}
