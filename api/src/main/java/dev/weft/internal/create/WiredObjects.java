package dev.weft.internal.create;

import dev.weft.internal.registry.Cell;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Which objects a family of scopes has wired, by identity and without keeping them alive. The same
 * object can turn up as a ready instance, a module and the product of several factories.
 */
final class WiredObjects {
  private final Map<Identity, Cell> cells = new ConcurrentHashMap<>();
  private final ReferenceQueue<Object> collected = new ReferenceQueue<>();

  /** The cell that has a value once the object has been wired. */
  Cell cellOf(Object object) {
    for (Object gone = collected.poll(); gone != null; gone = collected.poll()) {
      cells.remove((Identity) gone);
    }
    Cell fresh = new Cell();
    return Objects.requireNonNullElse(
        cells.putIfAbsent(new Identity(object, collected), fresh), fresh);
  }

  private static final class Identity extends WeakReference<Object> {
    private final int hash;

    Identity(Object object, ReferenceQueue<Object> queue) {
      super(object, queue);
      this.hash = System.identityHashCode(object);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      Object object = get();
      return this == other
          || (other instanceof Identity that && object != null && that.refersTo(object));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }
}
