package dev.weft.internal.types;

import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A value for each class that pins no class loader. A {@link ClassValue} alone would not do: stored
 * in a class of a parent loader, one of Weft's objects would keep a web application's copy of Weft
 * alive.
 */
public final class PerClass<T> {
  private final ConcurrentHashMap<Class<?>, T> ofPermanentClasses = new ConcurrentHashMap<>();
  private volatile @Nullable Boxes<T> ofOthers;

  private static final class Boxes<T> extends ClassValue<AtomicReference<@Nullable T>> {
    @Override
    protected AtomicReference<@Nullable T> computeValue(Class<?> type) {
      return new AtomicReference<>();
    }
  }

  public @Nullable T get(Class<?> type) {
    T value = ofPermanentClasses.get(type);
    if (value != null) {
      return value;
    }
    Boxes<T> boxes = ofOthers;
    return boxes == null || Loaders.isPermanent(type) ? null : boxes.get(type).get();
  }

  /** Stores the value unless there is one, and returns the one that is stored. */
  public T keep(Class<?> type, T value) {
    T earlier =
        Loaders.isPermanent(type)
            ? ofPermanentClasses.putIfAbsent(type, value)
            : boxes().get(type).compareAndExchange(null, value);
    return earlier != null ? earlier : value;
  }

  /** Most programs have only permanent classes. */
  private synchronized Boxes<T> boxes() {
    Boxes<T> boxes = ofOthers;
    if (boxes == null) {
      boxes = new Boxes<>();
      ofOthers = boxes;
    }
    return boxes;
  }
}
