package dev.weft.junit;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.Scope;
import dev.weft.internal.container.TestBindings;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;

/** The scope of one test. Its methods run one after another, though not always on one thread. */
final class TestScope {
  private final List<BoundField> bound;
  private final InjectedFields injected;
  private final Scope scope;
  private boolean filled;

  TestScope(ExtensionContext test) {
    bound = BoundField.allOf(test.getRequiredTestInstances().getAllInstances());
    injected = new InjectedFields(test);
    scope = TestBindings.newScope("test");
  }

  Scope scope() {
    return scope;
  }

  void runSetUp(Invocation<@Nullable Void> method) {
    List<BoundField> unassigned = prepare();
    try {
      Stays.inside(scope, method);
    } catch (RuntimeException | AssertionError e) {
      if (!unassigned.isEmpty()) {
        e.addSuppressed(
            stillNull(
                unassigned,
                "when this method started, so the test's @Inject members were not filled yet."
                    + " Use an initializer, or move what needs them to a later method."));
      }
      throw e;
    }
  }

  <T extends @Nullable Object> T runTest(Invocation<T> method) {
    List<BoundField> unassigned = prepare();
    if (!unassigned.isEmpty()) {
      throw stillNull(
          unassigned,
          "when the test started. Use an initializer or a @BeforeEach method; a @Mock needs"
              + " @ExtendWith(MockitoExtension.class).");
    }
    return Stays.inside(scope, method);
  }

  /** A test that has closed its own scope is still torn down, in an empty one. */
  void runTearDown(Invocation<@Nullable Void> method) {
    try (Scope empty = Scope.create()) {
      Stays.inside(isOpen() ? scope : empty, method);
    }
  }

  void close() {
    try {
      TestBindings.close(scope);
    } finally {
      injected.restore();
    }
  }

  /**
   * Brings the scope up to date with the fields, and returns those that are null. Injection waits
   * for them, or it would build the singletons around the very values that they are to replace.
   */
  private List<BoundField> prepare() {
    for (BoundField field : bound) {
      if (field.update(scope)) {
        filled = false;
      }
    }
    List<BoundField> unassigned = bound.stream().filter(BoundField::isNull).toList();
    if (!filled && unassigned.isEmpty()) {
      injected.fillFrom(scope);
      filled = true;
    }
    return unassigned;
  }

  private boolean isOpen() {
    try {
      scope.run(() -> {});
      return true;
    } catch (InjectionException e) {
      if (e.code() != ErrorCode.CLOSED) {
        throw e;
      }
      return false;
    }
  }

  private static RuntimeException stillNull(List<BoundField> fields, String whenAndFix) {
    return new ExtensionConfigurationException(
        fields.size() == 1
            ? "The @Bind field " + fields.get(0) + " was null " + whenAndFix
            : "The @Bind fields " + fields + " were null " + whenAndFix);
  }
}
