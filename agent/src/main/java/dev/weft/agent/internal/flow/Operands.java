package dev.weft.agent.internal.flow;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * Records, for each instruction, which instructions may have produced its operands. The analyzer
 * visits an instruction until its operands stop growing, so the last record is the whole answer.
 */
final class Operands extends SourceInterpreter {
  private final Map<AbstractInsnNode, List<SourceValue>> operands = new HashMap<>();

  /** Stand-ins for the producers of {@code this} and the parameters, with their slots. */
  private final Map<AbstractInsnNode, Integer> parameters = new HashMap<>();

  Operands() {
    super(Opcodes.ASM9);
  }

  List<SourceValue> of(AbstractInsnNode instruction) {
    return operands.getOrDefault(instruction, List.of());
  }

  /** The slot of the parameter that this producer stands for, 0 for {@code this}, or else -1. */
  int parameterSlot(AbstractInsnNode producer) {
    return parameters.getOrDefault(producer, -1);
  }

  @Override
  public SourceValue newParameterValue(boolean isInstanceMethod, int slot, Type type) {
    AbstractInsnNode standIn = new VarInsnNode(Opcodes.NOP, slot);
    parameters.put(standIn, slot);
    return new SourceValue(type.getSize(), standIn);
  }

  @Override
  public SourceValue newExceptionValue(TryCatchBlockNode block, Frame<SourceValue> at, Type type) {
    return new SourceValue(1, block.handler);
  }

  @Override
  public SourceValue copyOperation(AbstractInsnNode at, SourceValue value) {
    if (!(at instanceof VarInsnNode)) {
      return value; // DUP2 and its kind move two values, which must stay apart.
    }
    operands.put(at, List.of(value));
    return super.copyOperation(at, value);
  }

  @Override
  public SourceValue unaryOperation(AbstractInsnNode at, SourceValue value) {
    operands.put(at, List.of(value));
    return super.unaryOperation(at, value);
  }

  @Override
  public SourceValue binaryOperation(AbstractInsnNode at, SourceValue first, SourceValue second) {
    operands.put(at, List.of(first, second));
    return super.binaryOperation(at, first, second);
  }

  @Override
  public SourceValue ternaryOperation(
      AbstractInsnNode at, SourceValue first, SourceValue second, SourceValue third) {
    operands.put(at, List.of(first, second, third));
    return super.ternaryOperation(at, first, second, third);
  }

  @Override
  public SourceValue naryOperation(AbstractInsnNode at, List<? extends SourceValue> values) {
    operands.put(at, List.copyOf(values));
    return super.naryOperation(at, values);
  }
}
