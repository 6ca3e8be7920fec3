package dev.weft.internal.registry;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.types.Selector;
import dev.weft.internal.types.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Narrows a search among one scope's bindings to the few that can match. Not thread-safe. */
final class Index {
  /** Up to this many, as in a request's scope, looking at each is cheaper than keeping maps. */
  private static final int SMALL = 8;

  private final List<Binding> all = new ArrayList<>(2);

  /** Bindings under each of their supertypes and under their qualifier. */
  private @Nullable Map<Object, List<Binding>> buckets;

  List<Binding> all() {
    return all;
  }

  void add(Binding binding) {
    all.add(binding);
    if (buckets != null) {
      file(binding, buckets);
    } else if (all.size() > SMALL) {
      buckets = new HashMap<>();
      for (Binding each : all) {
        file(each, buckets);
      }
    }
  }

  void remove(Binding binding) {
    removeFrom(all, binding);
    if (buckets != null) {
      for (Object key : keysOf(binding)) {
        List<Binding> bucket = requireNonNull(buckets.get(key));
        removeFrom(bucket, binding);
        if (bucket.isEmpty()) {
          buckets.remove(key);
        }
      }
    }
  }

  void clear() {
    all.clear();
    buckets = null;
  }

  /** A superset of the bindings that match. */
  List<Binding> near(Selector selector) {
    if (buckets == null) {
      return all;
    }
    if (selector.qualifier().isSpecific()) {
      return buckets.getOrDefault(selector.qualifier(), List.of());
    }
    Class<?> raw = selector.rawType();
    return raw == Object.class || raw.isArray() ? all : buckets.getOrDefault(raw, List.of());
  }

  // Searching from the end finds at once the binding that was just registered and is being named.
  private static void removeFrom(List<Binding> list, Binding binding) {
    list.remove(list.lastIndexOf(binding));
  }

  private static void file(Binding binding, Map<Object, List<Binding>> buckets) {
    for (Object key : keysOf(binding)) {
      List<Binding> bucket = buckets.get(key);
      if (bucket == null) {
        bucket = new ArrayList<>(1);
        buckets.put(key, bucket);
      }
      bucket.add(binding);
    }
  }

  private static Set<Object> keysOf(Binding binding) {
    Set<Object> keys = new HashSet<>();
    addSupertypes(Types.erase(binding.type()), keys);
    if (binding.qualifier().isSpecific()) {
      keys.add(binding.qualifier());
    }
    return keys;
  }

  private static void addSupertypes(@Nullable Class<?> type, Set<Object> keys) {
    if (type != null && type != Object.class && keys.add(type)) {
      addSupertypes(type.getSuperclass(), keys);
      for (Class<?> implemented : type.getInterfaces()) {
        addSupertypes(implemented, keys);
      }
    }
  }
}
