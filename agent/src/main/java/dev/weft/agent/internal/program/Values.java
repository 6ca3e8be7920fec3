package dev.weft.agent.internal.program;

import dev.weft.agent.internal.program.Instruction.Use;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/** Links each instruction of one method with those that produced its operands. */
final class Values {
  private final InsnList code;
  private final List<AbstractInsnNode> parameters = new ArrayList<>();
  private final Map<AbstractInsnNode, List<SourceValue>> operands = new LinkedHashMap<>();
  private final Map<AbstractInsnNode, List<Use>> uses = new HashMap<>();
  private final BitSet startsStatement = new BitSet();

  Values(Method method) {
    code = method.node().instructions;
    try {
      Frame<SourceValue>[] frames =
          new Analyzer<>(new Recorder()).analyze(method.owner().name(), method.node());
      for (int i = 0; i < frames.length; i++) {
        startsStatement.set(i, frames[i] == null || frames[i].getStackSize() == 0);
      }
      joinBranchesOfExpressions(method);
    } catch (AnalyzerException | RuntimeException | AssertionError e) {
      String name = method.owner().binaryName() + "." + method.name();
      throw new UncheckedIOException(name + " has damaged code: " + e, new IOException(e));
    }
    operands.forEach(
        (user, values) -> {
          for (int position = 0; position < values.size(); position++) {
            Use use = new Use(new Instruction(method, user), position);
            for (AbstractInsnNode origin : values.get(position).insns) {
              uses.computeIfAbsent(origin, unused -> new ArrayList<>(2)).add(use);
            }
          }
        });
  }

  /**
   * The stack may be empty in the branches of a {@code ?:} or a switch expression. They differ from
   * statements in that they end with a jump into the middle of one.
   */
  private void joinBranchesOfExpressions(Method method) {
    for (int i = code.size() - 1; i >= 0; i--) {
      int target = new Instruction(method, code.get(i)).furthestTarget();
      if (target > i && !startsStatement.get(target)) {
        startsStatement.clear(i + 1, target);
      }
    }
  }

  AbstractInsnNode parameter(int position) {
    return parameters.get(position);
  }

  int positionOf(AbstractInsnNode origin) {
    return parameters.indexOf(origin);
  }

  List<SourceValue> operandsOf(AbstractInsnNode instruction) {
    return operands.getOrDefault(instruction, List.of());
  }

  List<Use> usesOf(AbstractInsnNode origin) {
    return uses.getOrDefault(origin, List.of());
  }

  AbstractInsnNode endOfStatement(AbstractInsnNode instruction) {
    int next = startsStatement.nextSetBit(code.indexOf(instruction) + 1);
    return next < 0 ? code.getLast() : code.get(next - 1);
  }

  /** The analyzer repeats an instruction until its operands are complete, so the last call wins. */
  private final class Recorder extends SourceInterpreter {
    Recorder() {
      super(Opcodes.ASM9);
    }

    @Override
    public SourceValue newParameterValue(boolean isInstanceMethod, int local, Type type) {
      AbstractInsnNode parameter = new VarInsnNode(Opcodes.ALOAD, local);
      parameters.add(parameter);
      return new SourceValue(type.getSize(), parameter);
    }

    /** The label of a handler stands for what it catches. */
    @Override
    public SourceValue newExceptionValue(
        TryCatchBlockNode block, Frame<SourceValue> handlerFrame, Type type) {
      return new SourceValue(1, block.handler);
    }

    @Override
    public SourceValue copyOperation(AbstractInsnNode instruction, SourceValue value) {
      return value;
    }

    @Override
    public SourceValue unaryOperation(AbstractInsnNode instruction, SourceValue value) {
      if (instruction.getOpcode() == Opcodes.CHECKCAST) {
        return value;
      }
      operands.put(instruction, List.of(value));
      return super.unaryOperation(instruction, value);
    }

    @Override
    public SourceValue binaryOperation(
        AbstractInsnNode instruction, SourceValue first, SourceValue second) {
      operands.put(instruction, List.of(first, second));
      return super.binaryOperation(instruction, first, second);
    }

    @Override
    public SourceValue ternaryOperation(
        AbstractInsnNode instruction, SourceValue first, SourceValue second, SourceValue third) {
      operands.put(instruction, List.of(first, second, third));
      return super.ternaryOperation(instruction, first, second, third);
    }

    @Override
    public SourceValue naryOperation(
        AbstractInsnNode instruction, List<? extends SourceValue> values) {
      operands.put(instruction, List.copyOf(values));
      return super.naryOperation(instruction, values);
    }
  }
}
