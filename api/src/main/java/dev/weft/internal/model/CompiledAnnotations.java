package dev.weft.internal.model;

import dev.weft.internal.classfile.ClassFile;
import dev.weft.internal.classfile.MemberAnnotation;
import dev.weft.internal.types.Annotations;
import dev.weft.internal.types.Loaders;
import dev.weft.internal.types.PerClass;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the annotations of class retention on a field, a method or a parameter. */
final class CompiledAnnotations {
  private static final PerClass<List<MemberAnnotation>> OF_CLASS = new PerClass<>();

  private CompiledAnnotations() {}

  static List<MemberAnnotation> on(AnnotatedElement element) {
    if (!(element instanceof Member || element instanceof Parameter)
        || !Annotations.mayHaveHidden(element)) {
      return List.of();
    }
    Member member = Members.of(element);
    List<MemberAnnotation> all = of(member.getDeclaringClass());
    if (all.isEmpty()) {
      return all;
    }
    String name = Members.jvmNameOf(member);
    String descriptor =
        member instanceof Field field
            ? field.getType().descriptorString()
            : Members.descriptorOf((Executable) member);
    // Only constructors have parameters that the compiler added, and no scope calls one of those.
    int position =
        element instanceof Parameter parameter
            ? Members.positionOf(parameter)
            : MemberAnnotation.NO_PARAMETER;
    List<MemberAnnotation> found = new ArrayList<>();
    for (MemberAnnotation annotation : all) {
      if (annotation.parameter() == position
          && annotation.member().equals(name)
          && annotation.descriptor().equals(descriptor)) {
        found.add(annotation);
      }
    }
    return found;
  }

  private static List<MemberAnnotation> of(Class<?> type) {
    if (Loaders.isJdk(type)) {
      return List.of();
    }
    List<MemberAnnotation> known = OF_CLASS.get(type);
    return known != null ? known : OF_CLASS.keep(type, ClassFile.annotationsOf(type));
  }

  /** The annotation's class as its user sees it, or null: such classes are often left out. */
  static @Nullable Class<?> load(String descriptor, Class<?> user) {
    if (!descriptor.startsWith("L") || !descriptor.endsWith(";")) {
      return null;
    }
    String name = descriptor.substring(1, descriptor.length() - 1).replace('/', '.');
    try {
      return Class.forName(name, false, user.getClassLoader());
    } catch (ClassNotFoundException | LinkageError onlyForTheCompiler) {
      return null;
    }
  }
}
