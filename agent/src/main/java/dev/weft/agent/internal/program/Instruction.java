package dev.weft.agent.internal.program;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * An instruction of a method. It also stands for the value that it produces, as a parameter does.
 */
public record Instruction(Method method, AbstractInsnNode node) {
  /** An instruction that takes a value as its operand of this position. */
  public record Use(Instruction user, int position) {}

  public int opcode() {
    return node.getOpcode();
  }

  /** The instruction as a call of a method of the given class, or null if it is none. */
  public @Nullable MethodInsnNode callOn(String owner) {
    return node instanceof MethodInsnNode call && call.owner.equals(owner) ? call : null;
  }

  /** The name of the {@linkplain #methodRun method that it runs}, or nothing if there is none. */
  public String calledName() {
    Handle called = methodRun();
    return called == null ? "" : called.getName();
  }

  /** Whether it calls a method of {@code Scope}, or is a reference to one. */
  public boolean isOnScope() {
    Handle called = methodRun();
    return called != null && called.getOwner().equals("dev/weft/Scope");
  }

  public boolean callsWeft() {
    return node instanceof MethodInsnNode call && Program.isOfWeft(call.owner);
  }

  /** Its position in the method's code. */
  public int index() {
    return method.node().instructions.indexOf(node);
  }

  /** The method that a lambda or a method reference runs, or null if this makes neither. */
  public @Nullable Handle lambdaTarget() {
    return node instanceof InvokeDynamicInsnNode dynamic
            && dynamic.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
            && dynamic.bsmArgs.length > 1
            && dynamic.bsmArgs[1] instanceof Handle target
        ? target
        : null;
  }

  /** The method that a call, a lambda or a method reference runs, or null for anything else. */
  public @Nullable Handle methodRun() {
    int tag = opcode() == Opcodes.INVOKESTATIC ? Opcodes.H_INVOKESTATIC : 0;
    return node instanceof MethodInsnNode call
        ? new Handle(tag, call.owner, call.name, call.desc, call.itf)
        : lambdaTarget();
  }

  /** The class that {@code new X(...)} or {@code X::new} names, or null for anything else. */
  public @Nullable String createdClass() {
    if (node instanceof TypeInsnNode type && opcode() == Opcodes.NEW) {
      return type.desc;
    }
    Handle target = lambdaTarget();
    return target != null && target.getTag() == Opcodes.H_NEWINVOKESPECIAL
        ? target.getOwner()
        : null;
  }

  /** How many operands it takes, a receiver included. It is zero in unreachable code. */
  public int operandCount() {
    return method.values().operandsOf(node).size();
  }

  /** Whatever may have produced an operand, seen through variables and casts. */
  public List<Instruction> origins(int position) {
    return position >= operandCount()
        ? List.of()
        : method.values().operandsOf(node).get(position).insns.stream()
            .map(origin -> new Instruction(method, origin))
            .toList();
  }

  /** What produced an operand, or null if that depends on the path taken. */
  public @Nullable Instruction origin(int position) {
    List<Instruction> origins = origins(position);
    return origins.size() == 1 ? origins.get(0) : null;
  }

  /** The instructions of the same method that take this value. */
  public List<Use> uses() {
    return method.values().usesOf(node);
  }

  /** The position of the parameter that this stands for, or -1. */
  public int parameterPosition() {
    return method.values().positionOf(node);
  }

  /** The index in the method's code of the furthest place that it may jump to, or -1. */
  public int furthestTarget() {
    if (node instanceof TableSwitchInsnNode table) {
      return furthestOf(table.dflt, table.labels);
    }
    if (node instanceof LookupSwitchInsnNode lookup) {
      return furthestOf(lookup.dflt, lookup.labels);
    }
    return node instanceof JumpInsnNode jump ? furthestOf(jump.label, List.of()) : -1;
  }

  public boolean isReturn() {
    return opcode() >= Opcodes.IRETURN && opcode() <= Opcodes.RETURN;
  }

  /** Whether a later instruction of the same method may run after this one. */
  public boolean mayLeadTo(Instruction later) {
    if (!method.equals(later.method)) {
      return false;
    }
    InsnList code = method.node().instructions;
    BitSet reached = new BitSet();
    int last = code.indexOf(later.node);
    for (int i = code.indexOf(node); i >= 0 && i < last; i = reached.nextSetBit(i + 1)) {
      Instruction step = new Instruction(method, code.get(i));
      int opcode = step.opcode();
      if (!step.isReturn() && opcode != Opcodes.GOTO && opcode != Opcodes.ATHROW) {
        reached.set(i + 1);
      }
      reached.set(Math.max(i, step.furthestTarget()));
    }
    return reached.get(last);
  }

  private int furthestOf(LabelNode target, List<LabelNode> others) {
    InsnList code = method.node().instructions;
    int furthest = code.indexOf(target);
    for (LabelNode other : others) {
      furthest = Math.max(furthest, code.indexOf(other));
    }
    return furthest;
  }

  /** Where a test for null goes on if it meets one; null if it is no such test. */
  public @Nullable AbstractInsnNode branchForNull() {
    return switch (opcode()) {
      case Opcodes.IFNULL -> ((JumpInsnNode) node).label;
      case Opcodes.IFNONNULL -> node.getNext();
      default -> null;
    };
  }

  /** Whether it is the test for null that Kotlin adds to each read of a {@code lateinit var}. */
  public boolean isLateinitCheck() {
    AbstractInsnNode ifNull = branchForNull();
    while (ifNull != null
        && (ifNull.getOpcode() < 0
            || ifNull.getOpcode() == Opcodes.POP
            || ifNull.getOpcode() == Opcodes.LDC)) {
      ifNull = ifNull.getNext();
    }
    return ifNull instanceof MethodInsnNode call
        && call.name.equals("throwUninitializedPropertyAccessException");
  }

  /** The instruction that completes the statement which this one is part of. */
  Instruction endOfStatement() {
    return new Instruction(method, method.values().endOfStatement(node));
  }

  /** The line that a stack trace would give, or -1 if the class has no line numbers. */
  public int line() {
    for (AbstractInsnNode before = node; before != null; before = before.getPrevious()) {
      if (before instanceof LineNumberNode number) {
        return number.line;
      }
    }
    return -1;
  }
}
