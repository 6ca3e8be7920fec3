package dev.weft.agent.internal.flow;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.analysis.SourceValue;

/** What a field write depends on: its backward slice through operands, the heap and branches. */
public final class Dependencies {
  private final ConstructorFlow flow;
  private final ControlFlow control;
  private final FieldAccess fields;
  private final Heap heap;

  /**
   * Prepares the analysis.
   *
   * @param returns the instructions that complete the constructor
   */
  public Dependencies(ConstructorFlow flow, List<AbstractInsnNode> returns, FieldUses uses) {
    this.flow = flow;
    this.control = new ControlFlow(flow, returns);
    this.fields = new FieldAccess(flow, uses);
    this.heap = new Heap(flow, control, fields);
  }

  /** Whether the constructor cannot return without having run the write. */
  public boolean isUnconditional(FieldInsnNode write) {
    return control.isUnconditional(flow.code.indexOf(write));
  }

  /** Whether the value may depend on a parameter in these slots, or on what the field held. */
  public boolean usesParameterOrOwnField(FieldInsnNode write, BitSet parameters) {
    Set<AbstractInsnNode> seen = new HashSet<>();
    Set<AbstractInsnNode> changes = new HashSet<>();
    Deque<AbstractInsnNode> pending = new ArrayDeque<>(List.of(write));
    while (!pending.isEmpty()) {
      AbstractInsnNode at = pending.pop();
      int slot = flow.operands.parameterSlot(at);
      if (slot >= 0) {
        if (parameters.get(slot)) {
          return true;
        }
      } else if (seen.add(at)) {
        if (fields.readAtOnceBy(at).contains(write.name)) {
          return true;
        }
        addDirectDependencies(at, pending);
        addChanges(at, write, changes, pending);
      }
    }
    return false;
  }

  private void addDirectDependencies(AbstractInsnNode at, Deque<AbstractInsnNode> pending) {
    for (SourceValue operand : flow.operands.of(at)) {
      pending.addAll(operand.insns);
    }
    for (int branch : control.decidersOf(flow.code.indexOf(at))) {
      pending.add(flow.code.get(branch));
    }
    pending.addAll(heap.assignmentsSeenBy(at));
  }

  private void addChanges(
      AbstractInsnNode at,
      FieldInsnNode write,
      Set<AbstractInsnNode> added,
      Deque<AbstractInsnNode> pending) {
    Deque<AbstractInsnNode> changes = new ArrayDeque<>(heap.changesSeenBy(at));
    while (!changes.isEmpty()) {
      AbstractInsnNode change = changes.pop();
      if (added.add(change)) {
        pending.add(change);
        changes.addAll(heap.changesToArgumentsOf(change, write));
      }
    }
  }
}
