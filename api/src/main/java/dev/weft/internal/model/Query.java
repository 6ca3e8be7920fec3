package dev.weft.internal.model;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.types.PerClass;
import dev.weft.internal.types.Selector;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The requests behind {@code get}, {@code find} and {@code all}, shared so that they are cached.
 */
public final class Query {
  public static final Query GET = new Query();
  public static final Query FIND = new Query();
  public static final Query ALL = new Query();

  /** Names may come from a program's input, so only this many selectors are remembered. */
  private static final int MOST_SELECTORS = 1024;

  private final PerClass<DependencyGroup> byClass = new PerClass<>();
  private final Map<Selector, DependencyGroup> bySelector = new ConcurrentHashMap<>();

  private Query() {}

  public DependencyGroup of(Class<?> type) {
    DependencyGroup request = byClass.get(requireNonNull(type, "type"));
    if (request != null) {
      return request;
    }
    DependencyGroup.Retention retention = DependencyGroup.Retention.of(type);
    Selector selector = Selector.of(type);
    return byClass.keep(
        type,
        this == GET
            ? new DependencyGroup(type, dependencyOn(selector, retention), retention)
            : create(selector, retention));
  }

  public DependencyGroup of(Selector selector) {
    if (selector.qualifier().isNone() && selector.type() instanceof Class<?> type) {
      return of(type);
    }
    DependencyGroup request = bySelector.get(selector);
    if (request != null) {
      return request;
    }
    if (bySelector.size() >= MOST_SELECTORS || !selector.isPermanent()) {
      return create(selector, DependencyGroup.Retention.NONE);
    }
    request = create(selector, DependencyGroup.Retention.STRONG);
    DependencyGroup earlier = bySelector.putIfAbsent(selector, request);
    return earlier != null ? earlier : request;
  }

  private DependencyGroup create(Selector selector, DependencyGroup.Retention retention) {
    return new DependencyGroup(List.of(dependencyOn(selector, retention)), retention, null);
  }

  private Dependency dependencyOn(Selector selector, DependencyGroup.Retention retention) {
    Dependency.Point point = new Dependency.Point(null, selector.qualifier(), null, retention);
    return this == ALL
        ? Dependency.onAll(selector.type(), point)
        : new Dependency(selector.type(), point, this == FIND);
  }
}
