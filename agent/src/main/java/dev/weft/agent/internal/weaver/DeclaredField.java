package dev.weft.agent.internal.weaver;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.TypePath;

/** A field, and what its annotations say. */
final class DeclaredField extends FieldVisitor {
  final String name;
  final String descriptor;
  private final int access;

  boolean constant;
  boolean inject;
  boolean nullable;

  /** Whether reflection would show an annotation besides {@code @Inject}. */
  boolean qualified;

  private boolean annotated;

  DeclaredField(int access, String name, String descriptor, boolean constant) {
    super(Opcodes.ASM9);
    this.access = access;
    this.name = name;
    this.descriptor = descriptor;
    this.constant = constant;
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
    annotated |= compiled.annotated;
  }

  @Override
  public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
    annotated = true;
    nullable |= Names.isNullable(annotation);
    if (Names.isInject(annotation)) {
      inject = true;
    } else {
      qualified |= visible;
    }
    return null;
  }

  @Override
  public @Nullable AnnotationVisitor visitTypeAnnotation(
      int typeRef, @Nullable TypePath path, String annotation, boolean visible) {
    annotated = true;
    nullable |= Names.isNullable(annotation) && isOutermost(path);
    return null;
  }

  /** In {@code Outer.@Nullable Inner} the path has a step, but still means the field's own type. */
  private static boolean isOutermost(@Nullable TypePath path) {
    for (int i = 0; path != null && i < path.getLength(); i++) {
      if (path.getStep(i) != TypePath.INNER_TYPE) {
        return false;
      }
    }
    return true;
  }
}
