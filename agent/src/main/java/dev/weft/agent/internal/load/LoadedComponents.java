package dev.weft.agent.internal.load;

import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.annotation.AnnotationFormatError;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/** Weaves the components that were loaded before the transformer was there to see them. */
final class LoadedComponents {
  private LoadedComponents() {}

  /** Throws IllegalStateException, naming them, if some stay unwoven. */
  static void retransform(Instrumentation instrumentation, Transformer transformer) {
    List<Class<?>> components = new ArrayList<>();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      if (isApplicationClass(type) && instrumentation.isModifiableClass(type) && isUnwoven(type)) {
        components.add(type);
        readClassFile(type, transformer);
      }
    }
    if (components.isEmpty()) {
      return;
    }
    try {
      instrumentation.retransformClasses(components.toArray(new Class<?>[0]));
    } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError failure) {
      // One bad class fails the whole batch.
      retransformSingly(instrumentation, components);
    }
  }

  /** Reading a resource runs its loader's code, which the transformer itself must not do. */
  private static void readClassFile(Class<?> type, Transformer transformer) {
    String resource = '/' + type.getName().replace('.', '/') + ".class";
    try (InputStream classFile = type.getResourceAsStream(resource)) {
      if (classFile != null) {
        transformer.remember(type, classFile.readAllBytes());
        return;
      }
    } catch (IOException | RuntimeException unreadable) {
      transformer.report("could not read the class file of " + type.getName() + ": " + unreadable);
    }
    warnOfPossibleConstants(type, transformer);
  }

  /** Only the class's file shows whether the compiler has copied a field's value to its uses. */
  private static void warnOfPossibleConstants(Class<?> type, Transformer transformer) {
    try {
      for (Field field : type.getDeclaredFields()) {
        if (Modifier.isFinal(field.getModifiers())
            && (field.getType().isPrimitive() || field.getType() == String.class)
            && isInjected(field)) {
          transformer.report(
              type.getName()
                  + " was loaded before the agent and has no class file to read. If "
                  + field.getName()
                  + " is a compile-time constant, its uses will not see the injected value."
                  + "\n  fix: attach before the class is loaded, or use -javaagent");
        }
      }
    } catch (RuntimeException | LinkageError | AnnotationFormatError unreadable) {
      transformer.report("could not read the fields of " + type.getName() + ": " + unreadable);
    }
  }

  private static boolean isInjected(Field field) {
    for (Annotation annotation : field.getDeclaredAnnotations()) {
      if (annotation.annotationType().getName().endsWith(".inject.Inject")) {
        return true;
      }
    }
    return false;
  }

  private static void retransformSingly(Instrumentation instrumentation, List<Class<?>> types) {
    StringBuilder failures = new StringBuilder();
    for (Class<?> type : types) {
      try {
        instrumentation.retransformClasses(type);
      } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
        if (isUsable(type)) {
          failures.append("\n  ").append(type.getName()).append(": ").append(e);
        }
      }
    }
    if (!failures.isEmpty()) {
      throw new IllegalStateException(
          "These components were loaded before the agent, and could not be woven:" + failures);
    }
  }

  /**
   * The JVM won't rewrite a class that fails to link or initialize, but won't construct it either.
   */
  private static boolean isUsable(Class<?> type) {
    try {
      Class.forName(type.getName(), true, type.getClassLoader());
      return true;
    } catch (ClassNotFoundException | LinkageError broken) {
      return false;
    }
  }

  private static boolean isApplicationClass(Class<?> type) {
    return !Transformer.isJdk(type.getModule(), type.getClassLoader()) && !type.isInterface();
  }

  private static boolean isUnwoven(Class<?> type) {
    boolean component = false;
    boolean woven = false;
    try {
      for (Annotation annotation : type.getDeclaredAnnotations()) {
        String name = annotation.annotationType().getName();
        component |= name.equals("dev.weft.Component");
        woven |= name.equals("dev.weft.woven.Woven");
      }
    } catch (RuntimeException | LinkageError | AnnotationFormatError unreadable) {
      return true; // The transformer can tell from its bytes.
    }
    return component && !woven;
  }
}
