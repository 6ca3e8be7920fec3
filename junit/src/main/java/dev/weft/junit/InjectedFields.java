package dev.weft.junit;

import dev.weft.Scope;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Fills a test's instances, and keeps one that outlives the test from passing its values on. */
final class InjectedFields {
  private final List<Object> instances;
  private final Map<TestField, @Nullable Object> sharedDefaults = new LinkedHashMap<>();

  InjectedFields(ExtensionContext test) {
    instances = test.getRequiredTestInstances().getAllInstances();
    boolean parallel =
        test.getConfigurationParameter("junit.jupiter.execution.parallel.enabled")
            .map(enabled -> Boolean.parseBoolean(enabled.strip()))
            .orElse(false);
    boolean concurrent = false;
    for (ExtensionContext part = test; part != null; part = part.getParent().orElse(null)) {
      if (part.getTestMethod().isEmpty() && isPerClass(part)) {
        for (Object shared : part.getRequiredTestInstances().getAllInstances()) {
          noteDefaults(shared, concurrent);
        }
      }
      concurrent |= parallel && part.getExecutionMode() == ExecutionMode.CONCURRENT;
    }
  }

  private static boolean isPerClass(ExtensionContext context) {
    return context.getTestInstanceLifecycle().orElse(null) == Lifecycle.PER_CLASS
        && context.getTestInstances().isPresent();
  }

  private void noteDefaults(Object shared, boolean concurrent) {
    for (TestField field : TestField.of(shared)) {
      if (field.isInjected() && field.isAssignable()) {
        if (concurrent) {
          throw new ExtensionConfigurationException(
              "Tests that run side by side would share the @Inject field "
                  + field
                  + " and see each other's scopes. Use @Execution(SAME_THREAD), or an instance for"
                  + " each method, or a Scope parameter in place of the field.");
        }
        sharedDefaults.put(field, field.get());
      }
    }
  }

  void fillFrom(Scope scope) {
    instances.forEach(scope::wire);
  }

  /** Otherwise an optional field would take this test's value for its default in the next. */
  void restore() {
    sharedDefaults.forEach(TestField::set);
  }
}
