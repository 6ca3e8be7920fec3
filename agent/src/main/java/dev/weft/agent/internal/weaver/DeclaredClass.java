package dev.weft.agent.internal.weaver;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;

/** What a class declares, read without looking at its code. */
final class DeclaredClass extends ClassVisitor {
  final ClassReader reader;
  final String internalName;
  final List<DeclaredField> fields = new ArrayList<>();

  /** The instance fields with {@code @Inject}, in the order that numbers them. */
  final List<DeclaredField> injected = new ArrayList<>();

  boolean woven;
  boolean kotlin;

  /** Whether it is a member class whose constructors take an outer instance. */
  boolean innerMember;

  boolean hasNestedClasses;

  /** Whether the runtime has to look at its methods or static fields. */
  boolean hasReflectedMembers;

  private boolean annotatedAsComponent;
  private boolean hasCallbacks;

  DeclaredClass(ClassReader reader) {
    super(Opcodes.ASM9);
    this.reader = reader;
    this.internalName = reader.getClassName();
    reader.accept(this, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
  }

  String name() {
    return internalName.replace('/', '.');
  }

  /** An interface or annotation type has no constructor to weave, whatever it is marked with. */
  boolean isComponent() {
    return annotatedAsComponent && (reader.getAccess() & Opcodes.ACC_INTERFACE) == 0;
  }

  boolean isEnum() {
    return (reader.getAccess() & Opcodes.ACC_ENUM) != 0;
  }

  boolean isRecord() {
    return "java/lang/Record".equals(reader.getSuperName());
  }

  /** Whether it has, or may inherit, a method to run once the object is constructed. */
  boolean needsFinish() {
    return hasCallbacks || !Names.OBJECT.equals(reader.getSuperName());
  }

  /** The field of this class that an instruction names, if any. */
  @Nullable DeclaredField fieldOf(FieldInsnNode access) {
    return access.owner.equals(internalName) ? field(access.name, access.desc) : null;
  }

  void restoreFrom(DeclaredClass compiled) {
    for (DeclaredField field : fields) {
      DeclaredField original = compiled.field(field.name, field.descriptor);
      if (original != null) {
        field.restoreFrom(original);
      }
    }
  }

  private @Nullable DeclaredField field(String name, String descriptor) {
    for (DeclaredField field : fields) {
      if (field.name.equals(name) && field.descriptor.equals(descriptor)) {
        return field;
      }
    }
    return null;
  }

  @Override
  public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
    annotatedAsComponent |= annotation.equals(Names.COMPONENT);
    woven |= annotation.equals(Names.WOVEN);
    kotlin |= annotation.equals("Lkotlin/Metadata;");
    return null;
  }

  @Override
  public void visitInnerClass(
      String name, @Nullable String outer, @Nullable String simpleName, int access) {
    if (name.equals(internalName)) {
      innerMember = outer != null && (access & Opcodes.ACC_STATIC) == 0;
    } else if (name.startsWith(internalName + '$')) {
      hasNestedClasses = true;
    }
  }

  @Override
  public FieldVisitor visitField(
      int access, String name, String descriptor, @Nullable String type, @Nullable Object value) {
    DeclaredField field = new DeclaredField(access, name, descriptor, value != null);
    fields.add(field);
    return field;
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access, String name, String descriptor, @Nullable String type, String[] exceptions) {
    if (name.equals(Names.CONSTRUCTOR)) {
      return null;
    }
    return new MethodVisitor(Opcodes.ASM9) {
      @Override
      public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
        boolean callback = Names.isInject(annotation) || Names.isPostConstruct(annotation);
        hasCallbacks |= callback;
        hasReflectedMembers |= callback || Names.isPreDestroy(annotation);
        return null;
      }
    };
  }

  @Override
  public void visitEnd() {
    for (DeclaredField field : fields) {
      if (field.inject && field.isStatic()) {
        hasReflectedMembers = true;
      } else if (field.inject) {
        injected.add(field);
      }
    }
  }
}
