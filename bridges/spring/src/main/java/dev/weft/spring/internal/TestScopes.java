package dev.weft.spring.internal;

import dev.weft.Scope;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.support.AbstractTestExecutionListener;
import org.springframework.util.ReflectionUtils;

/** Runs each test in the scope of its context. */
final class TestScopes extends AbstractTestExecutionListener {
  private static final ThreadLocal<@Nullable InUse> IN_USE = new ThreadLocal<>();

  private record InUse(SharedContext shared, Scope.Entered entered) {}

  /** Makes a context's scope current on this thread, in place of the one before. */
  static void use(@Nullable SharedContext shared) {
    InUse before = IN_USE.get();
    if (before != null && before.shared == shared) {
      return;
    }
    IN_USE.remove();
    OpenContexts.testing(shared);
    if (before != null) {
      before.entered.close();
    }
    if (shared != null) {
      IN_USE.set(new InUse(shared, shared.scope.enter()));
    }
  }

  /** After {@code @DirtiesContext} has closed a context, and before the test is injected. */
  @Override
  public int getOrder() {
    return 1600;
  }

  @Override
  public void beforeTestClass(TestContext test) {
    ReflectionUtils.doWithFields(test.getTestClass(), TestScopes::warnIfBound);
    // Loading it now could come before the containers that the class starts.
    if (test.hasApplicationContext()) {
      prepareTestInstance(test);
    }
  }

  private static void warnIfBound(Field field) {
    if (MergedAnnotations.from(field).isPresent("dev.weft.junit.Bind")) {
      SharedContext.LOG.warn(
          "%s.%s has @Bind, which replaces nothing in a Spring context. Use @MockitoBean or @TestBean."
              .formatted(field.getDeclaringClass().getName(), field.getName()));
    }
  }

  @Override
  public void prepareTestInstance(TestContext test) {
    use(OpenContexts.find(test.getApplicationContext()));
  }

  @Override
  public void beforeTestMethod(TestContext test) {
    prepareTestInstance(test);
  }

  @Override
  public void afterTestMethod(TestContext test) {
    use(null);
  }

  @Override
  public void afterTestClass(TestContext test) {
    use(null);
    OpenContexts.testClassEnded();
  }
}
