package dev.weft.agent.internal.build;

import dev.weft.agent.internal.weaver.Weaver;
import net.bytebuddy.asm.AsmVisitorWrapper;
import net.bytebuddy.description.field.FieldDescription;
import net.bytebuddy.description.field.FieldList;
import net.bytebuddy.description.method.MethodList;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.pool.TypePool;
import net.bytebuddy.utility.OpenedClassReader;

/**
 * Puts the weaver into Byte Buddy's chain of visitors. The two have different copies of ASM, so the
 * class crosses over as bytes, with whatever other plugins have done to it.
 */
public final class WeavingVisitor extends AsmVisitorWrapper.AbstractBase {
  @Override
  public ClassVisitor wrap(
      TypeDescription type,
      ClassVisitor next,
      Implementation.Context context,
      TypePool pool,
      FieldList<FieldDescription.InDefinedShape> fields,
      MethodList<?> methods,
      int writerFlags,
      int readerFlags) {
    ClassWriter collected = new ClassWriter(0);
    return new ClassVisitor(OpenedClassReader.ASM_API, collected) {
      @Override
      public void visitEnd() {
        byte[] original = collected.toByteArray();
        byte[] woven = Weaver.weave(type.getName(), original);
        OpenedClassReader.of(woven == null ? original : woven).accept(next, readerFlags);
      }
    };
  }
}
