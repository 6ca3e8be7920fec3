package dev.weft.agent.internal.weaver;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes a class whose constructors do nothing but throw the reason why it was refused. */
final class RefusedClass extends ClassVisitor {
  private final Type type;
  private final String manifest;

  private RefusedClass(ClassWriter writer, Type type, String manifest) {
    super(Opcodes.ASM9, writer);
    this.type = type;
    this.manifest = manifest;
  }

  static byte[] of(ClassReader reader, Refusal refusal) {
    String manifest = Manifest.of(refusal);
    ClassWriter writer = new ClassWriter(0);
    Type type = Type.getObjectType(reader.getClassName());
    reader.accept(new RefusedClass(writer, type, manifest), 0);
    WovenClass.annotate(writer, manifest);
    return writer.toByteArray();
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor method = super.visitMethod(access, name, descriptor, signature, exceptions);
    if (!name.equals(Names.CONSTRUCTOR)) {
      return method;
    }
    return new MethodVisitor(Opcodes.ASM9, method) {
      @Override
      public void visitCode() {
        method.visitCode();
        method.visitLdcInsn(type);
        method.visitLdcInsn(manifest);
        method.visitMethodInsn(
            Opcodes.INVOKESTATIC,
            Names.WEAVING,
            "refused",
            "(Ljava/lang/Class;Ljava/lang/String;)Ljava/lang/RuntimeException;",
            false);
        method.visitInsn(Opcodes.ATHROW);
        method.visitMaxs(2, Type.getArgumentsAndReturnSizes(descriptor) >> 2);
        method.visitEnd();
        mv = null; // The annotations have been copied; the original code is dropped.
      }
    };
  }
}
