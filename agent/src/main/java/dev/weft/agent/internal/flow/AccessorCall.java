package dev.weft.agent.internal.flow;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * A call that Hibernate's enhancer has put in place of a field instruction. It is analyzed as the
 * instruction that the compiler wrote, and written back as the call.
 */
public final class AccessorCall extends FieldInsnNode {
  private static final String READ = "$$_hibernate_read_";
  private static final String WRITE = "$$_hibernate_write_";

  private final MethodInsnNode call;

  private AccessorCall(int opcode, String field, String type, MethodInsnNode call) {
    super(opcode, call.owner, field, type);
    this.call = call;
  }

  /** Returns null for any other call. */
  public static @Nullable AccessorCall of(MethodInsnNode call) {
    if (call.name.startsWith(READ)) {
      String type = call.desc.substring("()".length());
      return new AccessorCall(Opcodes.GETFIELD, call.name.substring(READ.length()), type, call);
    }
    if (call.name.startsWith(WRITE)) {
      String type = call.desc.substring(1, call.desc.indexOf(')'));
      return new AccessorCall(Opcodes.PUTFIELD, call.name.substring(WRITE.length()), type, call);
    }
    return null;
  }

  @Override
  public void accept(MethodVisitor method) {
    call.accept(method);
  }
}
