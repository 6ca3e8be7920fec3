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
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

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

  /** The names of the fields that some method or constructor assigns. */
  public Set<String> writtenAnywhere() {
    Set<String> written = new HashSet<>();
    for (Method method : methods().values()) {
      written.addAll(method.written);
    }
    return written;
  }

  /** The fields that a method reads, itself or through other methods of the class. */
  Set<String> readBy(String name, String descriptor) {
    Set<String> read = new HashSet<>();
    for (Method method : reachedFrom(name + descriptor)) {
      read.addAll(method.read);
    }
    return read;
  }

  /** The fields that a method assigns, itself or through other methods of the class. */
  Set<String> writtenBy(String name, String descriptor) {
    Set<String> written = new HashSet<>();
    for (Method method : reachedFrom(name + descriptor)) {
      written.addAll(method.written);
    }
    return written;
  }

  private Set<Method> reachedFrom(String signature) {
    Set<Method> reached = new HashSet<>();
    Deque<String> pending = new ArrayDeque<>(List.of(signature));
    while (!pending.isEmpty()) {
      Method method = methods().get(pending.pop());
      if (method != null && reached.add(method)) {
        pending.addAll(method.called);
      }
    }
    return reached;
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
    final Set<String> read = new HashSet<>();
    final Set<String> written = new HashSet<>();
    final Set<String> called = new HashSet<>();

    Method() {
      super(Opcodes.ASM9);
    }

    @Override
    public void visitFieldInsn(int opcode, String type, String name, String descriptor) {
      if (type.equals(owner) && opcode == Opcodes.GETFIELD) {
        read.add(name);
      } else if (type.equals(owner) && opcode == Opcodes.PUTFIELD) {
        written.add(name);
      }
    }

    @Override
    public void visitMethodInsn(
        int opcode, String type, String name, String descriptor, boolean isInterface) {
      if (type.equals(owner)) {
        called.add(name + descriptor);
      }
    }
  }
}
