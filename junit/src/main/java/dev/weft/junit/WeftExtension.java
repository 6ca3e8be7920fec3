package dev.weft.junit;

import dev.weft.Scope;
import dev.weft.agent.WeftAgent;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.api.extension.TestInstanceFactoryContext;
import org.junit.jupiter.api.extension.TestInstancePreConstructCallback;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * Ties a {@link TestScope} to JUnit's lifecycle. Scopes are entered and fields read in interceptors
 * rather than callbacks: those run on the method's own thread, and after every other extension's
 * callbacks, whatever their order.
 */
final class WeftExtension
    implements TestInstancePreConstructCallback,
        BeforeAllCallback,
        BeforeEachCallback,
        AfterEachCallback,
        ParameterResolver,
        InvocationInterceptor {
  private static final Namespace NAMESPACE = Namespace.create(WeftExtension.class);
  private static final boolean HAS_PARAMETERIZED_TESTS =
      ReflectionSupport.tryToLoadClass(
              "org.junit.jupiter.params.ParameterInfo", WeftExtension.class.getClassLoader())
          .toOptional()
          .isPresent();

  /** With one instance for the class, this comes before {@link #beforeAll}. */
  @Override
  public void preConstructTestInstance(
      TestInstanceFactoryContext factory, ExtensionContext context) {
    WeftAgent.attach();
  }

  @Override
  public void beforeAll(ExtensionContext context) {
    WeftAgent.attach();
  }

  @Override
  public void beforeEach(ExtensionContext context) {
    TestScope test = new TestScope(context);
    // Stored first, so that it is closed even if a module fails.
    context.getStore(NAMESPACE).put(TestScope.class, test);
    new TestSetup(context).applyTo(test.scope());
  }

  @Override
  public void afterEach(ExtensionContext context) {
    TestScope test = context.getStore(NAMESPACE).remove(TestScope.class, TestScope.class);
    // An earlier extension's failure skips beforeEach, but not afterEach.
    if (test != null) {
      test.close();
    }
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == Scope.class
        && !(HAS_PARAMETERIZED_TESTS && SourcedArguments.fill(parameter, context));
  }

  @Override
  public Scope resolveParameter(ParameterContext parameter, ExtensionContext context) {
    return testOf(context).scope();
  }

  @Override
  public <T> T interceptTestClassConstructor(
      Invocation<T> invocation,
      ReflectiveInvocationContext<Constructor<T>> call,
      ExtensionContext context) {
    return Stays.outsideAnyTest(invocation);
  }

  @Override
  public void interceptBeforeAllMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context) {
    Stays.outsideAnyTest(invocation);
  }

  @Override
  public void interceptBeforeEachMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context) {
    testOf(context).runSetUp(invocation);
  }

  @Override
  public void interceptTestMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context) {
    testOf(context).runTest(invocation);
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context) {
    testOf(context).runTest(invocation);
  }

  @Override
  @SuppressWarnings("unchecked") // JUnit takes a stream whatever the method's return type.
  public <T> T interceptTestFactoryMethod(
      Invocation<T> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context) {
    TestScope test = testOf(context);
    T nodes = test.runTest(invocation);
    // JUnit has its own words for a null.
    return nodes == null ? nodes : (T) DynamicNodes.producedIn(test.scope(), nodes);
  }

  @Override
  public void interceptDynamicTest(
      Invocation<@Nullable Void> invocation,
      DynamicTestInvocationContext call,
      ExtensionContext context) {
    Stays.inside(testOf(context).scope(), invocation);
  }

  @Override
  public void interceptAfterEachMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context) {
    testOf(context).runTearDown(invocation);
  }

  @Override
  public void interceptAfterAllMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context) {
    Stays.outsideAnyTest(invocation);
  }

  private static TestScope testOf(ExtensionContext context) {
    TestScope test = context.getStore(NAMESPACE).get(TestScope.class, TestScope.class);
    if (test == null) {
      throw new ParameterResolutionException(
          "Each test has its own Scope, and no test is running here. Take the Scope as a parameter"
              + " of a test, a @BeforeEach or an @AfterEach method.");
    }
    return test;
  }
}
