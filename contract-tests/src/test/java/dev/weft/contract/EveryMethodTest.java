package dev.weft.contract;

import static dev.weft.ErrorCode.CLOSED;
import static dev.weft.Lifetime.SINGLETON;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.entry;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.weft.Component;
import dev.weft.Factory;
import dev.weft.Interceptor;
import dev.weft.Key;
import dev.weft.Lifetime;
import dev.weft.Registration;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Finds the methods by reflection, so that one which is added later is held to the same rules. */
class EveryMethodTest {
  private static final Map<Class<?>, Object> SAMPLES =
      Map.ofEntries(
          entry(Object.class, new Thread()),
          entry(String.class, "run"),
          entry(String[].class, new String[] {"dev.weft"}),
          entry(int.class, 1),
          entry(Class.class, Runnable.class),
          entry(Type.class, Runnable.class),
          entry(Class[].class, new Class<?>[] {Object.class}),
          entry(ClassLoader.class, EveryMethodTest.class.getClassLoader()),
          entry(Path.class, Path.of("absent.properties")),
          entry(URL.class, EveryMethodTest.class.getResource("/junit-platform.properties")),
          entry(Map.class, Map.of("a", "b")),
          entry(Key.class, Key.of(Runnable.class)),
          entry(Lifetime.class, SINGLETON),
          entry(Annotation.class, Marked.class.getAnnotation(Named.class)),
          entry(Factory.class, (Factory<Runnable>) s -> () -> {}),
          entry(Interceptor.class, (Interceptor<Annotation>) (annotation, call) -> call.proceed()),
          entry(BiFunction.class, (BiFunction<Object, Scope, Object>) (value, s) -> value),
          entry(Consumer.class, (Consumer<Object>) value -> {}),
          entry(Supplier.class, (Supplier<Object>) Object::new),
          entry(Runnable.class, (Runnable) () -> {}),
          entry(Executor.class, (Executor) Runnable::run),
          entry(ExecutorService.class, ForkJoinPool.commonPool()),
          entry(ScheduledExecutorService.class, new ScheduledThreadPoolExecutor(1)));

  @Named("n")
  static class Marked implements Runnable {
    @Override
    public void run() {}
  }

  private static Stream<Method> methodsOf(Class<?> type) {
    return Arrays.stream(type.getDeclaredMethods())
        .filter(
            method ->
                Modifier.isPublic(method.getModifiers()) && !method.getName().equals("equals"))
        .sorted(Comparator.comparing(Method::toString));
  }

  private static Object[] samplesFor(Method method) {
    return Arrays.stream(method.getParameterTypes())
        .map(type -> Objects.requireNonNull(SAMPLES.get(type), type.getName()))
        .toArray();
  }

  private static void call(Method method, Object target, Object[] arguments) throws Throwable {
    try {
      method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  private static void assertRefusesNull(Method method, int position, Object argument) {
    Scope scope = Scope.create();
    Object target =
        Map.of(
                Scope.class,
                scope,
                Registration.class,
                scope.register(Marked.class),
                Key.class,
                Key.of(Marked.class))
            .get(method.getDeclaringClass());
    String before = scope.graph().toText();
    Object[] arguments = samplesFor(method);
    arguments[position] = argument;
    assertThatNullPointerException()
        .isThrownBy(() -> call(method, target, arguments))
        .withMessageMatching("(an element of )?[a-zA-Z]+");
    assertThat(scope.graph().toText()).isEqualTo(before);
    assertThat(Scope.current()).isSameAs(Scope.global());
  }

  @TestFactory
  List<DynamicTest> aNullIsRefusedByNameAndChangesNothing() {
    List<DynamicTest> tests = new ArrayList<>();
    for (Method method :
        Stream.of(Scope.class, Registration.class, Key.class)
            .flatMap(EveryMethodTest::methodsOf)
            .toList()) {
      for (int i = 0; i < method.getParameterCount(); i++) {
        int position = i;
        Class<?> type = method.getParameterTypes()[i];
        if (!type.isPrimitive()) {
          tests.add(
              dynamicTest(method + " at " + i, () -> assertRefusesNull(method, position, null)));
        }
        if (type.isArray()) {
          Object holdingNull = Array.newInstance(type.getComponentType(), 1);
          tests.add(
              dynamicTest(
                  method + " inside " + i, () -> assertRefusesNull(method, position, holdingNull)));
        }
      }
    }
    return tests;
  }

  @TestFactory
  Stream<DynamicTest> aClosedScopeAndItsChildrenRefuseEveryCallButClose() {
    Scope scope = Scope.create();
    Scope child = scope.child();
    scope.close();
    return methodsOf(Scope.class)
        .filter(
            method ->
                !Modifier.isStatic(method.getModifiers()) && !method.getName().equals("close"))
        .map(
            method ->
                dynamicTest(
                    method.toString(),
                    () -> {
                      assertRefused(CLOSED, () -> call(method, scope, samplesFor(method)));
                      assertRefused(CLOSED, () -> call(method, child, samplesFor(method)));
                    }));
  }

  @Component
  static class Signup {
    @Inject String text;
  }

  @Test
  void whatAScopeHandedOutEarlierIsClosedWithIt() {
    Scope scope = Scope.create();
    scope.register("text");
    Registration<Integer> registration = scope.register(1);
    Executor executor = scope.wrap(Runnable::run);
    Runnable patched = scope.patch(Runnable.class, new Marked(), "run");
    try (Scope.Entered entered = scope.enter()) {
      assertThat(new Signup().text).isEqualTo("text");
      scope.close();
      assertRefused(CLOSED, Signup::new);
    }
    assertRefused(CLOSED, () -> executor.execute(() -> {}));
    assertRefused(CLOSED, patched::run);
    assertRefused(CLOSED, () -> registration.priority(1));
    registration.remove();
  }
}
