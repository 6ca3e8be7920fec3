package dev.weft.junit;

import dev.weft.Scope;
import java.lang.annotation.Annotation;
import java.net.URL;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * The sum of a test's {@link WeftTest} annotations: those of enclosing classes first, and those of
 * a supertype before its subtype's.
 */
final class TestSetup {
  // Both beat the environment, so that a developer's shell does not change a test.
  private static final int FIRST_FILE_PRIORITY = -200;
  private static final int FIRST_SETTINGS_PRIORITY = -1000;

  private final Set<Class<?>> visited = new HashSet<>();
  private final Set<Class<?>> modules = new LinkedHashSet<>();
  private final Set<String> packages = new LinkedHashSet<>();
  private final List<Map<String, String>> settings = new ArrayList<>();
  private final List<URL> files = new ArrayList<>();
  private final ClassLoader loader;

  TestSetup(ExtensionContext test) {
    loader = test.getRequiredTestClass().getClassLoader();
    for (Object instance : test.getRequiredTestInstances().getAllInstances()) {
      collect(instance.getClass());
    }
  }

  void applyTo(Scope scope) {
    for (int i = 0; i < files.size(); i++) {
      scope.registerSettings(files.get(i)).priority(FIRST_FILE_PRIORITY - i);
    }
    for (int i = 0; i < settings.size(); i++) {
      scope.registerSettings(settings.get(i)).priority(FIRST_SETTINGS_PRIORITY - i);
    }
    if (!packages.isEmpty()) {
      scope.scan(loader, packages.toArray(String[]::new));
    }
    for (Class<?> module : modules) {
      scope.install(Stays.inside(scope, () -> Modules.create(module)));
    }
  }

  private void collect(Class<?> type) {
    if (!visited.add(type)) {
      return;
    }
    if (type.getSuperclass() != null) {
      collect(type.getSuperclass());
    }
    for (Class<?> implemented : type.getInterfaces()) {
      collect(implemented);
    }
    WeftTest own = type.getDeclaredAnnotation(WeftTest.class);
    for (Annotation annotation : type.getDeclaredAnnotations()) {
      if (annotation instanceof WeftTest test) {
        modules.addAll(List.of(test.modules()));
      } else {
        collect(annotation.annotationType());
      }
    }
    // Last, so that a class overrides the settings of an annotation that it carries.
    if (own != null) {
      packages.addAll(List.of(own.scan()));
      if (own.settings().length > 0) {
        settings.add(entriesOf(own, type));
      }
      for (String name : own.settingsFiles()) {
        files.add(resource(name, type));
      }
    }
    // An annotation counts again wherever it is repeated.
    if (type.isAnnotation()) {
      visited.remove(type);
    }
  }

  private static Map<String, String> entriesOf(WeftTest test, Class<?> annotated) {
    Map<String, String> entries = new LinkedHashMap<>();
    for (String entry : test.settings()) {
      int equals = entry.indexOf('=');
      String key = entry.substring(0, Math.max(0, equals)).strip();
      if (key.isEmpty()) {
        throw refuse(annotated, "setting " + (entries.size() + 1) + " is not written as key=value");
      }
      if (entries.put(key, entry.substring(equals + 1).strip()) != null) {
        throw refuse(annotated, "the setting " + key + " is given twice. Keep one");
      }
    }
    return entries;
  }

  private static URL resource(String name, Class<?> annotated) {
    URL file = annotated.getResource(name);
    if (file == null) {
      throw refuse(
          annotated,
          "there is no resource "
              + name
              + ". Start the name with / unless the file is in the class's package");
    }
    return file;
  }

  private static RuntimeException refuse(Class<?> annotated, String fault) {
    return new ExtensionConfigurationException(
        "In the @WeftTest of " + annotated.getName() + ", " + fault + ".");
  }
}
