package dev.weft.internal.registry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An immutable table of bindings by {@linkplain Signature#buckets bucket}. It is a tree of three
 * levels, and an edit copies only the nodes on its way, so registering n things stays linear.
 */
final class BindingIndex {
  private static final int BITS = 5;
  private static final int MASK = (1 << BITS) - 1;
  private static final @Nullable Object[] EMPTY_NODE = new Object[1 << BITS];

  static final BindingIndex EMPTY = new BindingIndex(EMPTY_NODE, 0);

  /**
   * A few of a bucket's bindings, and the older ones. Removing one copies the links before it, of
   * which there would be too many with one binding in each.
   */
  static final class Link {
    private static final int MOST_BINDINGS = 32;

    final Binding[] bindings;
    final @Nullable Link next;

    private Link(Binding[] bindings, @Nullable Link next) {
      this.bindings = bindings;
      this.next = next;
    }

    static Link of(Binding added, @Nullable Link first) {
      if (first == null || first.bindings.length == MOST_BINDINGS) {
        return new Link(new Binding[] {added}, first);
      }
      Binding[] more = new Binding[first.bindings.length + 1];
      System.arraycopy(first.bindings, 0, more, 1, first.bindings.length);
      more[0] = added;
      return new Link(more, first.next);
    }
  }

  private final @Nullable Object[] root;

  /** Higher than the order of any binding that was ever in it. */
  final long nextOrder;

  private volatile @Nullable NavigableMap<String, List<Binding>> sortedByName;

  private BindingIndex(@Nullable Object[] root, long nextOrder) {
    this.root = root;
    this.nextOrder = nextOrder;
  }

  @Nullable Link bucket(int bucket) {
    return (Link) child(child(root, bucket >>> (2 * BITS)), bucket >>> BITS)[bucket & MASK];
  }

  private static @Nullable Object[] child(@Nullable Object[] node, int index) {
    Object child = node[index & MASK];
    return child == null ? EMPTY_NODE : (Object[]) child;
  }

  void collectNamesStartingWith(String text, List<Binding> into) {
    for (Map.Entry<String, List<Binding>> named : sortedByName().tailMap(text, true).entrySet()) {
      if (!named.getKey().startsWith(text)) {
        break;
      }
      into.addAll(named.getValue());
    }
  }

  /** Sorted when first asked, so that each condition and record reads only its own settings. */
  private NavigableMap<String, List<Binding>> sortedByName() {
    NavigableMap<String, List<Binding>> sorted = sortedByName;
    if (sorted == null) {
      sorted = new TreeMap<>();
      for (Link link = bucket(Signature.EVERY_BINDING); link != null; link = link.next) {
        for (Binding binding : link.bindings) {
          String name = binding.qualifier().name();
          if (name != null) {
            sorted.computeIfAbsent(name, unused -> new ArrayList<>(1)).add(binding);
          }
        }
      }
      sortedByName = sorted;
    }
    return sorted;
  }

  BindingIndex with(Binding[] added) {
    Object[] edited = root.clone();
    long order = nextOrder;
    for (Binding binding : added) {
      order = Math.max(order, binding.slot.order + 1);
      for (int bucket : binding.signature.buckets()) {
        Object[] leaf = leafToEdit(edited, bucket);
        leaf[bucket & MASK] = Link.of(binding, (Link) leaf[bucket & MASK]);
      }
    }
    return new BindingIndex(edited, order);
  }

  /** Without the given bindings, all of which it holds. Each bucket is walked once. */
  BindingIndex without(Set<Binding> removed) {
    Map<Integer, Integer> countByBucket = new HashMap<>();
    for (Binding binding : removed) {
      for (int bucket : binding.signature.buckets()) {
        countByBucket.put(bucket, countByBucket.getOrDefault(bucket, 0) + 1);
      }
    }
    Object[] edited = root.clone();
    for (Map.Entry<Integer, Integer> each : countByBucket.entrySet()) {
      int bucket = each.getKey();
      leafToEdit(edited, bucket)[bucket & MASK] = without(removed, each.getValue(), bucket(bucket));
    }
    return new BindingIndex(edited, nextOrder);
  }

  private static @Nullable Link without(Set<Binding> removed, int count, @Nullable Link first) {
    List<Binding[]> kept = new ArrayList<>();
    Link rest = first;
    for (int left = count; left > 0 && rest != null; rest = rest.next) {
      Binding[] others = without(removed, rest.bindings);
      left -= rest.bindings.length - others.length;
      if (others.length > 0) {
        kept.add(others);
      }
    }
    for (int i = kept.size() - 1; i >= 0; i--) {
      rest = new Link(kept.get(i), rest);
    }
    return rest;
  }

  private static Binding[] without(Set<Binding> removed, Binding[] bindings) {
    Binding[] others = bindings;
    for (int i = bindings.length - 1; i >= 0; i--) {
      if (removed.contains(bindings[i])) {
        Binding[] fewer = Arrays.copyOf(others, others.length - 1);
        System.arraycopy(others, i + 1, fewer, i, fewer.length - i);
        others = fewer;
      }
    }
    return others;
  }

  /** The bucket's leaf under a new root, with the nodes copied that are still this index's. */
  private @Nullable Object[] leafToEdit(@Nullable Object[] edited, int bucket) {
    Object[] original = child(root, bucket >>> (2 * BITS));
    Object[] middle = copyOnce(edited, bucket >>> (2 * BITS), original);
    return copyOnce(middle, bucket >>> BITS, child(original, bucket >>> BITS));
  }

  private static @Nullable Object[] copyOnce(
      @Nullable Object[] node, int index, @Nullable Object[] original) {
    Object[] child = (Object[]) node[index & MASK];
    if (child == null || child == original) {
      child = original.clone();
      node[index & MASK] = child;
    }
    return child;
  }
}
