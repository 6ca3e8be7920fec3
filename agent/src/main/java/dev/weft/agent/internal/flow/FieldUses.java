package dev.weft.agent.internal.flow;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/** Which of a class's instance fields its methods read and write. It reads them on first use. */
public final class FieldUses extends ClassVisitor {
  private final ClassReader reader;
  private final String owner;
  private final Map<String, Method> methods = new HashMap<>();

  public FieldUses(ClassReader reader) {
    super(Opcodes.ASM9);
    this.reader = reader;
    this.owner = reader.getClassName();
  }

  /** What a method does, itself or through other methods of the class. */
  Effects effectsOf(String signature, boolean throughLambdas) {
    Effects effects = new Effects();
    Set<Method> reached = new HashSet<>();
    Deque<String> pending = new ArrayDeque<>(List.of(signature));
    while (!pending.isEmpty()) {
      Method method = methods().get(pending.pop());
      if (method != null && reached.add(method)) {
        effects.addAll(method.effects);
        pending.addAll(method.called);
        if (throughLambdas) {
          pending.addAll(method.lambdas);
        }
      }
    }
    return effects;
  }

  private Map<String, Method> methods() {
    if (methods.isEmpty()) {
      reader.accept(this, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    }
    return methods;
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    Method method = new Method();
    methods.put(name + descriptor, method);
    return method;
  }

  private final class Method extends MethodVisitor {
    final Effects effects = new Effects();
    final Set<String> called = new HashSet<>();
    final Set<String> lambdas = new HashSet<>();

    Method() {
      super(Opcodes.ASM9);
    }

    @Override
    public void visitFieldInsn(int opcode, String type, String name, String descriptor) {
      if (type.equals(owner) && opcode == Opcodes.GETFIELD) {
        effects.noteRead(name, descriptor);
      } else if (type.equals(owner) && opcode == Opcodes.PUTFIELD) {
        effects.written.add(name);
      }
    }

    @Override
    public void visitMethodInsn(
        int opcode, String type, String name, String descriptor, boolean isInterface) {
      AccessorCall access = AccessorCall.of(new MethodInsnNode(opcode, type, name, descriptor));
      if (access != null) {
        visitFieldInsn(access.getOpcode(), type, access.name, access.desc);
      } else if (type.equals(owner)) {
        called.add(name + descriptor);
      }
    }

    @Override
    public void visitInvokeDynamicInsn(
        String name, String descriptor, Handle bootstrap, Object... arguments) {
      for (Object argument : arguments) {
        if (argument instanceof Handle body && body.getOwner().equals(owner)) {
          lambdas.add(body.getName() + body.getDesc());
        }
      }
    }
  }
}
