package dev.weft.it.harness;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/** Slow work that several tests share, done once for each key. */
public final class Memo<K, V> {
  private final Map<K, AtomicReference<V>> results = new ConcurrentHashMap<>();
  private final Function<K, V> work;

  public Memo(Function<K, V> work) {
    this.work = work;
  }

  public V get(K key) {
    AtomicReference<V> result = results.computeIfAbsent(key, absent -> new AtomicReference<>());
    synchronized (result) {
      if (result.get() == null) {
        result.set(work.apply(key));
      }
      return result.get();
    }
  }
}
