package dev.weft.junit;

import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Finds and makes the modules of a test. */
final class Modules {
  private Modules() {}

  /** Those of enclosing classes first, and those of a supertype before its subtype's. */
  static Set<Class<?>> of(ExtensionContext context) {
    Set<Class<?>> modules = new LinkedHashSet<>();
    Set<Class<?>> visited = new HashSet<>();
    for (Object instance : context.getRequiredTestInstances().getAllInstances()) {
      collect(instance.getClass(), visited, modules);
    }
    return modules;
  }

  private static void collect(Class<?> type, Set<Class<?>> visited, Set<Class<?>> modules) {
    if (!visited.add(type)) {
      return;
    }
    if (type.getSuperclass() != null) {
      collect(type.getSuperclass(), visited, modules);
    }
    for (Class<?> implemented : type.getInterfaces()) {
      collect(implemented, visited, modules);
    }
    for (Annotation annotation : type.getDeclaredAnnotations()) {
      if (annotation instanceof WeftTest test) {
        modules.addAll(List.of(test.modules()));
      } else {
        collect(annotation.annotationType(), visited, modules);
      }
    }
  }

  static Object create(Class<?> module) throws Throwable {
    if (Modifier.isAbstract(module.getModifiers())) {
      throw cannotCreate(module);
    }
    MethodHandle constructor;
    try {
      constructor =
          TestField.lookupIn(module).findConstructor(module, MethodType.methodType(void.class));
    } catch (NoSuchMethodException e) {
      throw cannotCreate(module);
    }
    return constructor.invoke();
  }

  private static RuntimeException cannotCreate(Class<?> module) {
    return new ExtensionConfigurationException(
        "@WeftTest cannot create the module "
            + module.getName()
            + ". Make it a concrete top-level or static class with a constructor without"
            + " arguments, or call scope.install(...) in a @BeforeEach method.");
  }
}
