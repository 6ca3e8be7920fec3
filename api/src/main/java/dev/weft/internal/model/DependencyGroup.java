package dev.weft.internal.model;

import dev.weft.internal.types.Loaders;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Dependencies that are resolved together, such as a class's fields or a method's parameters. A
 * scope caches its answer under the request's identity.
 */
public final class DependencyGroup {
  /** How a scope may keep its answer. */
  public enum Retention {
    /** Until a registration changes. */
    STRONG,
    /** Until the next collection, because the request, or its class loader, may be dropped. */
    WEAK,
    /** Not at all: the request is made once. */
    NONE;

    public static Retention of(Class<?> asking) {
      return Loaders.isPermanent(asking) ? STRONG : WEAK;
    }
  }

  private static final AtomicInteger COUNT = new AtomicInteger();

  private final List<Dependency> dependencies;
  private final Retention retention;
  private final @Nullable Consumer<Object> afterConstruction;
  private final @Nullable Class<?> constructed;
  private final @Nullable Class<?> lookedUp;
  private final int hash;

  public DependencyGroup(
      List<Dependency> dependencies,
      Retention retention,
      @Nullable Consumer<Object> afterConstruction) {
    this(dependencies, retention, afterConstruction, null);
  }

  public DependencyGroup(
      List<Dependency> dependencies,
      Retention retention,
      @Nullable Consumer<Object> afterConstruction,
      @Nullable Class<?> constructed) {
    this.constructed = constructed;
    this.dependencies = List.copyOf(dependencies);
    this.retention = retention;
    this.afterConstruction = afterConstruction;
    this.lookedUp = null;
    this.hash = retention == Retention.NONE ? 0 : COUNT.getAndIncrement() * 0x61c88647;
  }

  /** The group of {@code get(type)}. It hashes as the class does, to be found by that alone. */
  DependencyGroup(Class<?> type, Dependency dependency, Retention retention) {
    this.dependencies = List.of(dependency);
    this.retention = retention;
    this.afterConstruction = null;
    this.constructed = null;
    this.lookedUp = type;
    this.hash = type.hashCode();
  }

  public boolean isLookupOf(Class<?> type) {
    return lookedUp == type;
  }

  public List<Dependency> dependencies() {
    return dependencies;
  }

  public Retention retention() {
    return retention;
  }

  /** For a component's fields: what to do with the object once its constructor has finished. */
  public @Nullable Consumer<Object> afterConstruction() {
    return afterConstruction;
  }

  /** For a component's fields: the class of the object that gets them. */
  public @Nullable Class<?> constructed() {
    return constructed;
  }

  /** Spreads requests evenly over a table whose size is a power of two. */
  public int hash() {
    return hash;
  }
}
