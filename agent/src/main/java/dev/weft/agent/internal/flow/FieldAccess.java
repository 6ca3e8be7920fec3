package dev.weft.agent.internal.flow;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * What a constructor's instructions do with static fields and the fields of {@code this}: directly,
 * through the class's own methods, or through a lambda that captures {@code this}.
 */
final class FieldAccess {
  private final ConstructorFlow flow;
  private final FieldUses uses;
  private final Map<AbstractInsnNode, Effects> known = new HashMap<>();

  FieldAccess(ConstructorFlow flow, FieldUses uses) {
    this.flow = flow;
    this.uses = uses;
  }

  /** For an instruction that makes a lambda, these are the effects of calling it. */
  Effects effectsOf(AbstractInsnNode at) {
    Effects effects = known.get(at);
    if (effects == null) {
      effects = findEffects(at);
      known.put(at, effects);
    }
    return effects;
  }

  /**
   * Leaves lambdas out: in {@code pool = new Pool(this::onError)}, the method may well mention the
   * field, but reads it only once the constructor is done.
   */
  Set<String> readAtOnceBy(AbstractInsnNode at) {
    if (at instanceof MethodInsnNode call && isOwnCall(call)) {
      return uses.effectsOf(call.name + call.desc, false).read;
    }
    return at instanceof FieldInsnNode ? effectsOf(at).read : Set.of();
  }

  private Effects findEffects(AbstractInsnNode at) {
    if (at instanceof FieldInsnNode access) {
      return effectsOfAccess(access);
    }
    if (at instanceof MethodInsnNode call && isOwnCall(call)) {
      return uses.effectsOf(call.name + call.desc, true);
    }
    if (at instanceof InvokeDynamicInsnNode lambda && isGivenThis(lambda)) {
      for (Object argument : lambda.bsmArgs) {
        if (argument instanceof Handle body && body.getOwner().equals(flow.owner)) {
          return uses.effectsOf(body.getName() + body.getDesc(), true);
        }
      }
    }
    return Effects.NONE;
  }

  private Effects effectsOfAccess(FieldInsnNode access) {
    // The class's own fields go by their bare names.
    String name = access.owner.equals(flow.owner) ? access.name : access.owner + '.' + access.name;
    int opcode = access.getOpcode();
    Effects effects = new Effects();
    if (opcode == Opcodes.GETSTATIC) {
      // Not exposed, or logging a parameter would make every use of that logger depend on it.
      effects.read.add(name);
    } else if (opcode == Opcodes.GETFIELD && flow.isOnThis(access)) {
      effects.noteRead(name, access.desc);
    } else if (opcode == Opcodes.PUTSTATIC || flow.isOnThis(access)) {
      effects.written.add(name);
    }
    return effects;
  }

  private boolean isOwnCall(MethodInsnNode call) {
    return call.owner.equals(flow.owner) && isGivenThis(call);
  }

  private boolean isGivenThis(AbstractInsnNode call) {
    for (SourceValue operand : flow.operands.of(call)) {
      if (flow.isThis(operand)) {
        return true;
      }
    }
    return false;
  }
}
