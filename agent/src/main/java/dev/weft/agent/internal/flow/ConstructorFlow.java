package dev.weft.agent.internal.flow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.SourceValue;

/** Where a constructor's values come from, and which instruction can follow which. */
public final class ConstructorFlow {
  final String owner;
  final InsnList code;
  final Operands operands = new Operands();
  private final List<Set<Integer>> jumps = new ArrayList<>();
  private final List<Set<Integer>> handlers = new ArrayList<>();

  public ConstructorFlow(String owner, MethodNode constructor) {
    this.owner = owner;
    this.code = constructor.instructions;
    for (int i = 0; i < code.size(); i++) {
      jumps.add(new HashSet<>());
      handlers.add(new HashSet<>());
    }
    try {
      new Analyzer<SourceValue>(operands) {
        @Override
        protected void newControlFlowEdge(int from, int to) {
          jumps.get(from).add(to);
        }

        @Override
        protected boolean newControlFlowExceptionEdge(int from, int to) {
          handlers.get(from).add(to);
          return true;
        }
      }.analyze(owner, constructor);
    } catch (AnalyzerException invalid) {
      throw new IllegalArgumentException(invalid.getMessage(), invalid);
    }
  }

  /** Whether the instruction's first operand is sure to be the object under construction. */
  public boolean isOnThis(AbstractInsnNode instruction) {
    return !operands.of(instruction).isEmpty() && isThis(operands.of(instruction).get(0));
  }

  boolean isThis(SourceValue value) {
    Set<AbstractInsnNode> origins = originsOf(value);
    return origins.size() == 1 && operands.parameterSlot(origins.iterator().next()) == 0;
  }

  /** The instructions that may have made an operand, looking through locals, casts and unboxing. */
  public Set<AbstractInsnNode> originsOf(AbstractInsnNode instruction, int operand) {
    return originsOf(operands.of(instruction).get(operand));
  }

  Set<AbstractInsnNode> originsOf(SourceValue value) {
    Set<AbstractInsnNode> origins = new HashSet<>();
    Set<AbstractInsnNode> seen = new HashSet<>();
    Deque<AbstractInsnNode> pending = new ArrayDeque<>(value.insns);
    while (!pending.isEmpty()) {
      AbstractInsnNode producer = pending.pop();
      if (!passesOn(producer)) {
        origins.add(producer);
      } else if (seen.add(producer)) {
        pending.addAll(operands.of(producer).get(0).insns);
      }
    }
    return origins;
  }

  /** For each of these instructions, those that do more with its result than pass it on. */
  public Map<AbstractInsnNode, Set<AbstractInsnNode>> usersOf(
      List<? extends AbstractInsnNode> producers) {
    Map<AbstractInsnNode, Set<AbstractInsnNode>> users = new LinkedHashMap<>();
    for (AbstractInsnNode producer : producers) {
      users.put(producer, new LinkedHashSet<>());
    }
    for (AbstractInsnNode user : code) {
      for (SourceValue operand : passesOn(user) ? List.<SourceValue>of() : operands.of(user)) {
        for (AbstractInsnNode origin : originsOf(operand)) {
          Set<AbstractInsnNode> found = users.get(origin);
          if (found != null) {
            found.add(user);
          }
        }
      }
    }
    return users;
  }

  boolean passesOn(AbstractInsnNode at) {
    if (at instanceof MethodInsnNode call) {
      return call.getOpcode() == Opcodes.INVOKEVIRTUAL
          && call.owner.startsWith("java/lang/")
          && call.name.endsWith("Value")
          && call.desc.length() == "()I".length();
    }
    return at.getOpcode() == Opcodes.CHECKCAST
        || (at instanceof VarInsnNode && operands.parameterSlot(at) < 0);
  }

  /** The indexes of the instructions that can run next. */
  Set<Integer> successorsOf(int index) {
    if (handlers.get(index).isEmpty() || !canThrow(code.get(index))) {
      return jumps.get(index);
    }
    Set<Integer> successors = new HashSet<>(jumps.get(index));
    successors.addAll(handlers.get(index));
    return successors;
  }

  private boolean canThrow(AbstractInsnNode at) {
    int opcode = at.getOpcode();
    if (opcode == Opcodes.GETFIELD || opcode == Opcodes.PUTFIELD) {
      return !isOnThis(at);
    }
    if (opcode == Opcodes.BASTORE) {
      return false; // A coverage probe must not make the code around it look conditional.
    }
    return opcode >= Opcodes.GETSTATIC
        ? opcode != Opcodes.IFNULL && opcode != Opcodes.IFNONNULL
        : (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD)
            || (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE)
            || (opcode >= Opcodes.IDIV && opcode <= Opcodes.DREM);
  }
}
