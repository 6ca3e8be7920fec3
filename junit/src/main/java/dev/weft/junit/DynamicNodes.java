package dev.weft.junit;

import dev.weft.Scope;
import java.lang.reflect.Method;
import java.net.URI;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.platform.commons.support.ReflectionSupport;

/** Keeps a test factory's lazy code in its scope: JUnit draws the nodes after it has returned. */
final class DynamicNodes {
  private DynamicNodes() {}

  /** A factory's result in a form that enters the scope for each node it produces. */
  static Object producedIn(Scope scope, Object result) {
    if (result instanceof Stream<?> nodes) {
      return drawIn(scope, nodes::iterator).onClose(() -> close(scope, nodes));
    }
    if (result instanceof Iterable<?> nodes) {
      return drawIn(scope, nodes::iterator);
    }
    if (result instanceof Iterator<?> nodes) {
      return drawIn(scope, () -> nodes);
    }
    if (result instanceof Object[] nodes) {
      return drawIn(scope, Arrays.asList(nodes)::iterator);
    }
    if (result instanceof DynamicContainer container) {
      Stream<?> children = (Stream<?>) producedIn(scope, container.getChildren());
      return withChildren(container, children.map(DynamicNode.class::cast));
    }
    // JUnit also takes whatever has such a method, as Kotlin's Sequence does.
    Method iterator =
        ReflectionSupport.findMethod(result.getClass(), "iterator")
            .filter(method -> method.getReturnType() == Iterator.class)
            .orElse(null);
    return iterator == null
        ? result
        : drawIn(scope, () -> (Iterator<?>) ReflectionSupport.invokeMethod(iterator, result));
  }

  private static Stream<Object> drawIn(Scope scope, Supplier<Iterator<?>> source) {
    Iterator<?> nodes = Stays.inside(scope, source::get);
    Iterator<Object> scoped =
        new Iterator<>() {
          @Override
          public boolean hasNext() {
            return Stays.inside(scope, nodes::hasNext);
          }

          @Override
          public Object next() {
            Object node = Stays.inside(scope, nodes::next);
            return node instanceof DynamicContainer ? producedIn(scope, node) : node;
          }
        };
    return StreamSupport.stream(
        Spliterators.spliteratorUnknownSize(scoped, Spliterator.ORDERED), false);
  }

  private static void close(Scope scope, Stream<?> nodes) {
    Stays.inside(
        scope,
        () -> {
          nodes.close();
          return nodes;
        });
  }

  /** JUnit 6.1 added execution modes, which a copy made through the API of JUnit 5 would lose. */
  private static Object withChildren(DynamicContainer container, Stream<DynamicNode> children) {
    Method configurable =
        ReflectionSupport.findMethod(DynamicContainer.class, "dynamicContainer", Consumer.class)
            .orElse(null);
    if (configurable == null) {
      return DynamicContainer.dynamicContainer(
          container.getDisplayName(), container.getTestSourceUri().orElse(null), children);
    }
    Consumer<Object> copy =
        to -> {
          call(to, "displayName", String.class, container.getDisplayName());
          call(to, "children", Stream.class, children);
          container.getTestSourceUri().ifPresent(uri -> call(to, "testSourceUri", URI.class, uri));
          modeOf(container, "getExecutionMode")
              .ifPresent(mode -> call(to, "executionMode", ExecutionMode.class, mode));
          modeOf(container, "getChildExecutionMode")
              .ifPresent(mode -> call(to, "childExecutionMode", ExecutionMode.class, mode));
        };
    return ReflectionSupport.invokeMethod(configurable, null, copy);
  }

  private static Optional<?> modeOf(DynamicContainer container, String getter) {
    Method method = ReflectionSupport.findMethod(DynamicContainer.class, getter).orElseThrow();
    return (Optional<?>) ReflectionSupport.invokeMethod(method, container);
  }

  private static void call(Object target, String name, Class<?> parameter, Object argument) {
    Method method = ReflectionSupport.findMethod(target.getClass(), name, parameter).orElseThrow();
    ReflectionSupport.invokeMethod(method, target, argument);
  }
}
