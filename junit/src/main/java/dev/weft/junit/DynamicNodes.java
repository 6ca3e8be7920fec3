package dev.weft.junit;

import dev.weft.Scope;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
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
    if (result instanceof DynamicContainer container && !setsExecutionMode(container)) {
      Stream<?> children = (Stream<?>) producedIn(scope, container.getChildren());
      return DynamicContainer.dynamicContainer(
          container.getDisplayName(),
          container.getTestSourceUri().orElse(null),
          children.map(DynamicNode.class::cast));
    }
    return result;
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
  private static boolean setsExecutionMode(DynamicContainer container) {
    return Stream.of("getExecutionMode", "getChildExecutionMode")
        .flatMap(name -> ReflectionSupport.findMethod(DynamicContainer.class, name).stream())
        .anyMatch(
            getter -> !Optional.empty().equals(ReflectionSupport.invokeMethod(getter, container)));
  }
}
