package dev.weft.junit;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;

/** Makes the modules of a test. */
final class Modules {
  private Modules() {}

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
