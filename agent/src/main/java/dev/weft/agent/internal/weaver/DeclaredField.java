package dev.weft.agent.internal.weaver;

import org.objectweb.asm.Opcodes;

/** A field, and what its annotations say. */
final class DeclaredField {
  final String name;
  final String descriptor;
  private final int access;

  boolean constant;
  boolean inject;
  boolean nullable;

  /** Whether it has an annotation that may be a qualifier, wherever and however retained. */
  boolean qualified;

  /** Whether it has an annotation through which some other tool might assign it. */
  private boolean annotated;

  DeclaredField(ClassFile file, int field) {
    access = file.u2(field);
    name = file.nameOf(field);
    descriptor = file.descriptorOf(field);
    int table = file.attributesOf(field);
    int at = table + 2;
    for (int left = file.u2(table); left > 0; left--) {
      int attribute = at + ClassFile.ATTRIBUTE_HEADER;
      switch (file.utf8At(at)) {
        case "ConstantValue" -> constant = true;
        case Annotations.VISIBLE -> readAnnotations(file, attribute, true);
        case Annotations.INVISIBLE -> readAnnotations(file, attribute, false);
        case Annotations.VISIBLE_ON_TYPE, Annotations.INVISIBLE_ON_TYPE ->
            readTypeAnnotations(file, attribute);
        default -> {}
      }
      at = file.endOfAttribute(attribute);
    }
  }

  private void readAnnotations(ClassFile file, int attribute, boolean visible) {
    for (String annotation : Annotations.in(file, attribute)) {
      annotated |= !Names.isMarkOfPoint(annotation);
      if (Names.isInject(annotation)) {
        inject = true;
      } else {
        qualified |= visible || !Names.isNullable(annotation);
        nullable |= Names.isNullable(annotation);
      }
    }
  }

  private void readTypeAnnotations(ClassFile file, int attribute) {
    annotated |= file.u2(attribute) > 0;
    for (String annotation : Annotations.onType(file, attribute, false)) {
      qualified |= !Names.isNullable(annotation);
    }
    for (String annotation : Annotations.onType(file, attribute, true)) {
      nullable |= Names.isNullable(annotation);
    }
  }

  boolean isStatic() {
    return (access & Opcodes.ACC_STATIC) != 0;
  }

  boolean isSynthetic() {
    return (access & Opcodes.ACC_SYNTHETIC) != 0;
  }

  boolean isPrimitive() {
    return descriptor.length() == 1;
  }

  /** Whether it looks like an injection point whose {@code @Inject} was forgotten. */
  boolean isBarePrivate() {
    int telling =
        Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC;
    return !annotated && (access & telling) == Opcodes.ACC_PRIVATE;
  }

  /** Takes from the compiled form of this field what a JVM does not keep. */
  void restoreFrom(DeclaredField compiled) {
    constant |= compiled.constant;
    nullable |= compiled.nullable;
    qualified |= compiled.qualified;
    annotated |= compiled.annotated;
  }
}
