package dev.weft.agent.internal.program;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** A method, a constructor or a static initializer. */
public final class Method {
  private final ProgramClass owner;
  private final MethodNode node;
  private @Nullable Values values;

  Method(ProgramClass owner, MethodNode node) {
    this.owner = owner;
    this.node = node;
  }

  public ProgramClass owner() {
    return owner;
  }

  public MethodNode node() {
    return node;
  }

  public String name() {
    return node.name;
  }

  public boolean has(int access) {
    return (node.access & access) != 0;
  }

  public boolean isConstructor() {
    return node.name.equals("<init>");
  }

  public boolean isStaticInitializer() {
    return node.name.equals("<clinit>");
  }

  /** Kotlin's compiler does not mark the body of a lambda as synthetic. */
  public boolean isLambda() {
    return has(Opcodes.ACC_PRIVATE)
        && (node.name.startsWith("lambda$") || node.name.contains("$lambda"));
  }

  public Annotations annotations() {
    return new Annotations(node.visibleAnnotations, node.invisibleAnnotations);
  }

  /** How many values a call passes, the receiver included. */
  public int arity() {
    return Type.getArgumentTypes(node.desc).length + (has(Opcodes.ACC_STATIC) ? 0 : 1);
  }

  /** The value that a call passes at a position, where the receiver, if any, is the first. */
  public Instruction parameter(int position) {
    return new Instruction(this, values().parameter(position));
  }

  public List<Instruction> instructions() {
    List<Instruction> instructions = new ArrayList<>();
    for (AbstractInsnNode instruction : node.instructions) {
      if (instruction.getOpcode() >= 0) {
        instructions.add(new Instruction(this, instruction));
      }
    }
    return instructions;
  }

  /** The instructions that return an object. */
  public List<Instruction> returns() {
    return instructions().stream().filter(each -> each.opcode() == Opcodes.ARETURN).toList();
  }

  /** Few methods need the analysis, so it waits for the first question. */
  Values values() {
    if (values == null) {
      values = new Values(this);
    }
    return values;
  }

  @Override
  public String toString() {
    return isConstructor() ? "new " + owner : owner + "." + node.name;
  }
}
