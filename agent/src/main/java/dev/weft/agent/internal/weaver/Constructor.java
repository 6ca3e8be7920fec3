package dev.weft.agent.internal.weaver;

import dev.weft.agent.internal.flow.AccessorCall;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * A constructor's code and the places in it that weaving touches. They are found by following types
 * from one stack map frame to the next, as the verifier does, which needs no other class.
 */
final class Constructor {
  final DeclaredClass owner;
  final MethodNode method;
  final List<MethodInsnNode> superCalls = new ArrayList<>();
  final List<MethodInsnNode> thisCalls = new ArrayList<>();
  final List<MethodInsnNode> injectedCalls = new ArrayList<>();
  final List<AbstractInsnNode> returns = new ArrayList<>();

  /** Writes to an injected field, of this object or another. */
  final List<FieldInsnNode> writes = new ArrayList<>();

  /** Whether local 0 holds something other than {@code this} at some point. */
  boolean losesThis;

  private final Map<AbstractInsnNode, TypeState> states = new HashMap<>();

  Constructor(DeclaredClass owner, MethodNode method) {
    this.owner = owner;
    this.method = method;
    AnalyzerAdapter types =
        new AnalyzerAdapter(owner.internalName, method.access, method.name, method.desc, null);
    LabelNode endOfMockedPath = null;
    for (AbstractInsnNode at = method.instructions.getFirst(); at != null; at = at.getNext()) {
      AccessorCall access = at instanceof MethodInsnNode call ? AccessorCall.of(call) : null;
      if (access != null) {
        method.instructions.set(at, access);
        at = access;
      }
      if (at.getOpcode() == Opcodes.NEW && !(at.getPrevious() instanceof LabelNode)) {
        // A frame names an object under construction by the label of its NEW.
        LabelNode label = new LabelNode();
        method.instructions.insertBefore(at, label);
        label.accept(types);
      }
      losesThis |= losesThisAt(at);
      if (endOfMockedPath == null) {
        note(at, types);
        endOfMockedPath = endOfMockedPath(at);
      } else if (at == endOfMockedPath) {
        endOfMockedPath = null;
      }
      at.accept(types);
    }
  }

  /** The types just before one of the listed instructions. */
  TypeState before(AbstractInsnNode instruction) {
    return Objects.requireNonNull(states.get(instruction));
  }

  @Override
  public String toString() {
    return Descriptors.describe(owner, method.name, method.desc);
  }

  private void note(AbstractInsnNode at, AnalyzerAdapter types) {
    if (at.getOpcode() == Opcodes.RETURN) {
      returns.add(at);
    } else if (at instanceof FieldInsnNode access && writesInjectedField(access)) {
      writes.add(access);
    } else if (at instanceof MethodInsnNode call && initializesThis(call, types)) {
      (call.owner.equals(owner.internalName) ? thisCalls : superCalls).add(call);
    } else if (at instanceof MethodInsnNode call && isInjectedCall(call)) {
      injectedCalls.add(call);
    } else {
      return;
    }
    states.put(at, new TypeState(stackOf(types), types.locals));
  }

  private List<Object> stackOf(AnalyzerAdapter types) {
    if (types.stack == null) {
      throw new Refusal(
          this + " lacks the stack map frames that its class file version requires",
          "compile it with a tool that writes them; under -noverify, use -javaagent, not attach()");
    }
    return types.stack;
  }

  private boolean writesInjectedField(FieldInsnNode access) {
    DeclaredField field = access.getOpcode() == Opcodes.PUTFIELD ? owner.fieldOf(access) : null;
    return field != null && field.inject;
  }

  private boolean initializesThis(MethodInsnNode call, AnalyzerAdapter types) {
    if (!call.name.equals(Names.CONSTRUCTOR)) {
      return false;
    }
    List<Object> stack = stackOf(types);
    return Opcodes.UNINITIALIZED_THIS.equals(stack.get(stack.size() - operandSlots(call)));
  }

  /** The slots that the receiver and the arguments take. */
  static int operandSlots(MethodInsnNode call) {
    return Type.getArgumentsAndReturnSizes(call.desc) >> 2;
  }

  private static boolean isInjectedCall(MethodInsnNode call) {
    return call.owner.equals(Names.SCOPE) && call.name.equals(Names.INJECTED);
  }

  private boolean losesThisAt(AbstractInsnNode at) {
    if (at instanceof FrameNode frame) {
      Object first = frame.local.isEmpty() ? Opcodes.TOP : frame.local.get(0);
      return !first.equals(owner.internalName) && !first.equals(Opcodes.UNINITIALIZED_THIS);
    }
    return at instanceof VarInsnNode local && local.var == 0 && at.getOpcode() >= Opcodes.ISTORE;
  }

  /**
   * Mockito starts a constructor with {@code if (isConstructorMock(...)) { super(...); ...; return;
   * }}. That path makes a mock or a spy, which must get no injection.
   */
  private static @Nullable LabelNode endOfMockedPath(AbstractInsnNode at) {
    if (at instanceof MethodInsnNode call
        && call.name.equals("isConstructorMock")
        && Names.isMockDispatch(call.owner)) {
      for (AbstractInsnNode next = at; next != null; next = next.getNext()) {
        if (next instanceof JumpInsnNode jump) {
          return jump.label;
        }
      }
    }
    return null;
  }
}
