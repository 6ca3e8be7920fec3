package dev.weft.internal.types;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Notes something about users' objects without keeping them alive or calling their code. */
public final class WeakIdentityMap<V> {
  private final Map<Identity, V> values = new ConcurrentHashMap<>(4);
  private final ReferenceQueue<Object> collected = new ReferenceQueue<>();

  public @Nullable V get(Object object) {
    return values.get(new Identity(object, null));
  }

  public void put(Object object, V value) {
    values.put(newKey(object), value);
  }

  /** Returns the earlier value, or null if this one was stored. */
  public @Nullable V putIfAbsent(Object object, V value) {
    return values.putIfAbsent(newKey(object), value);
  }

  private Identity newKey(Object object) {
    for (Object gone = collected.poll(); gone != null; gone = collected.poll()) {
      values.remove((Identity) gone);
    }
    return new Identity(object, collected);
  }

  private static final class Identity extends WeakReference<Object> {
    private final int hash;

    Identity(Object object, @Nullable ReferenceQueue<Object> queue) {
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
