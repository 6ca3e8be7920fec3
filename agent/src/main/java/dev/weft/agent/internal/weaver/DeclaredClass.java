package dev.weft.agent.internal.weaver;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;

/** What a class declares, read without looking at its code. */
final class DeclaredClass {
  final ClassFile file;
  final String internalName;
  final List<DeclaredField> fields = new ArrayList<>();

  /** The instance fields with {@code @Inject}, in the order that numbers them. */
  final List<DeclaredField> injected = new ArrayList<>();

  /** The descriptors of the annotations that its {@code @Component} lists for interception. */
  final List<String> intercepted;

  /** The file that it was compiled to, if this is what a JVM has rebuilt from the loaded class. */
  @Nullable DeclaredClass compiled;

  boolean woven;
  boolean kotlin;

  /** Whether it is a member class whose constructors take an outer instance. */
  boolean innerMember;

  /** Whether it is declared in a block, and so may capture variables. */
  boolean local;

  /** Whether the runtime has to look at its methods or static fields. */
  boolean hasReflectedMembers;

  private boolean annotatedAsComponent;
  private boolean hasCallbacks;
  private @Nullable ClassReader reader;

  DeclaredClass(byte[] classFile) {
    file = new ClassFile(classFile);
    internalName = file.name();
    for (String annotation : Annotations.all(file, file.attributes)) {
      annotatedAsComponent |= annotation.equals(Names.COMPONENT);
      woven |= annotation.equals(Names.WOVEN);
      kotlin |= annotation.equals("Lkotlin/Metadata;");
    }
    intercepted = Annotations.classesIn(file, file.attributes, Names.COMPONENT, "intercept");
    readInnerClasses();
    readFields();
    readMethods();
  }

  private void readInnerClasses() {
    int table = file.attribute(file.attributes, "InnerClasses");
    if (table == ClassFile.ABSENT) {
      return;
    }
    for (int left = file.u2(table), at = table + 2; left > 0; left--, at += 8) {
      if (file.className(file.u2(at)).equals(internalName)) {
        boolean hasOuter = file.u2(at + 2) != 0;
        boolean inner = (file.u2(at + 6) & Opcodes.ACC_STATIC) == 0;
        innerMember = hasOuter && inner;
        local = !hasOuter && (inner || kotlin);
      }
    }
  }

  private void readFields() {
    for (int offset : file.fields) {
      DeclaredField field = new DeclaredField(file, offset);
      fields.add(field);
      if (field.inject && field.isStatic()) {
        hasReflectedMembers = true;
      } else if (field.inject) {
        injected.add(field);
      }
    }
  }

  private void readMethods() {
    for (int method : file.methods) {
      if (file.nameOf(method).equals(Names.CONSTRUCTOR)) {
        continue;
      }
      for (String annotation : Annotations.all(file, file.attributesOf(method))) {
        boolean callback = Names.isInject(annotation) || Names.isPostConstruct(annotation);
        hasCallbacks |= callback;
        hasReflectedMembers |= callback || Names.isPreDestroy(annotation);
      }
    }
  }

  /** For reading its code. */
  ClassReader reader() {
    if (reader == null) {
      reader = new ClassReader(file.bytes);
    }
    return reader;
  }

  String name() {
    return internalName.replace('/', '.');
  }

  /** An interface or annotation type has no constructor to weave, whatever it is marked with. */
  boolean isComponent() {
    return annotatedAsComponent && (file.access() & Opcodes.ACC_INTERFACE) == 0;
  }

  boolean isEnum() {
    return (file.access() & Opcodes.ACC_ENUM) != 0;
  }

  /** Only ecj makes a class's own name its first constant. */
  boolean isFromEcj() {
    return file.thisClass() == 1;
  }

  boolean isRecord() {
    return "java/lang/Record".equals(file.superName());
  }

  /** Whether it has, or may inherit, a method to run once the object is constructed. */
  boolean needsFinish() {
    return hasCallbacks || !Names.OBJECT.equals(file.superName());
  }

  /** The field of this class that an instruction names, if any. */
  @Nullable DeclaredField fieldOf(FieldInsnNode access) {
    return access.owner.equals(internalName) ? field(access.name, access.desc) : null;
  }

  void restoreFrom(DeclaredClass compiled) {
    this.compiled = compiled;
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
}
