package dev.weft.internal.registry;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.model.DeclaredOptions;
import dev.weft.internal.scan.ScannedClass;
import dev.weft.internal.types.Loaders;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import dev.weft.internal.types.Types;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that resolution reads of a binding. Children whose signatures are equal resolve alike, and so
 * can share a {@link Layout}.
 */
public final class Signature {
  /** Bindings are filed, and searched for, in this many buckets. */
  public static final int BUCKETS = 1 << 15;

  private static final int SPARE_BITS = Integer.numberOfLeadingZeros(BUCKETS - 1);

  static final int EVERY_BINDING = bucketOfKey(Object.class.getName());

  // One of the two is set.
  private final @Nullable Type type;
  private final @Nullable ScannedClass scanned;

  final DeclaredOptions options;
  private final List<Type> offeredAs;
  private final boolean ready;
  private final int[] typeBuckets;
  private final int[] buckets;

  /** A bit for each bucket, modulo 64, which rules most bindings out of a search at once. */
  private final long bucketBits;

  public Signature(Type type, DeclaredOptions options, boolean ready) {
    this(
        type,
        null,
        options,
        List.of(),
        ready,
        addSupertypes(Types.erase(type), new int[] {EVERY_BINDING}));
  }

  /** For a class that is loaded only when it is needed. */
  public Signature(ScannedClass scanned) {
    this(null, scanned, scanned.options(), List.of(), false, bucketsOf(scanned));
  }

  private Signature(
      @Nullable Type type,
      @Nullable ScannedClass scanned,
      DeclaredOptions options,
      List<Type> offeredAs,
      boolean ready,
      int[] typeBuckets) {
    this.ready = ready;
    this.type = type;
    this.scanned = scanned;
    this.options = options;
    this.offeredAs = offeredAs;
    this.typeBuckets = typeBuckets;
    Qualifier qualifier = options.qualifier();
    this.buckets = qualifier.isSpecific() ? add(bucketOfKey(qualifier), typeBuckets) : typeBuckets;
    long bits = 0;
    for (int bucket : buckets) {
      bits |= 1L << bucket;
    }
    this.bucketBits = bits;
  }

  /** The bucket that holds every binding which can match. */
  public static int bucketOf(Selector selector) {
    if (selector.qualifier().isSpecific()) {
      return bucketOfKey(selector.qualifier());
    }
    // An array's supertypes include arrays, which reflection does not list.
    Class<?> raw = selector.rawType();
    return raw.isArray() ? EVERY_BINDING : bucketOfKey(raw.getName());
  }

  /** The bucket that holds a class and its subtypes. */
  public static int bucketOfClass(String name) {
    return bucketOfKey(name);
  }

  private static int bucketOfKey(Object key) {
    return (key.hashCode() * 0x61c88647) >>> SPARE_BITS;
  }

  private static int[] bucketsOf(ScannedClass scanned) {
    int[] all = {EVERY_BINDING};
    for (Class<?> implemented : scanned.interfaces()) {
      all = addSupertypes(implemented, all);
    }
    return add(bucketOfKey(scanned.name()), all);
  }

  private static int[] addSupertypes(@Nullable Class<?> type, int[] buckets) {
    if (type == null || type == Object.class) {
      return buckets;
    }
    int[] all = addSupertypes(type.getSuperclass(), buckets);
    for (Class<?> implemented : type.getInterfaces()) {
      all = addSupertypes(implemented, all);
    }
    return add(bucketOfKey(type.getName()), all);
  }

  private static int[] add(int bucket, int[] buckets) {
    for (int present : buckets) {
      if (present == bucket) {
        return buckets;
      }
    }
    int[] more = Arrays.copyOf(buckets, buckets.length + 1);
    more[buckets.length] = bucket;
    return more;
  }

  public Signature with(DeclaredOptions other) {
    return new Signature(type, scanned, other, offeredAs, ready, typeBuckets);
  }

  public Signature alsoOfferedAs(Type offered) {
    List<Type> more = new ArrayList<>(offeredAs);
    more.add(offered);
    return new Signature(type, scanned, options, more, ready, typeBuckets);
  }

  public Type type() {
    return type != null ? type : requireNonNull(scanned).load();
  }

  public DeclaredOptions options() {
    return options;
  }

  /** The types that {@code as} has narrowed it to; empty if it is offered as its own. */
  public List<Type> offeredAs() {
    return offeredAs;
  }

  /** Whether the value is an instance that is handed out as it is, without being wired. */
  public boolean isReady() {
    return ready;
  }

  /** The buckets of its supertypes and its qualifier, the most selective last. Do not modify. */
  public int[] buckets() {
    return buckets;
  }

  boolean mayBeIn(int bucket) {
    return (bucketBits & (1L << bucket)) != 0;
  }

  boolean matches(Selector selector) {
    for (int i = 0; i < offeredAs.size(); i++) {
      if (selector.accepts(offeredAs.get(i), options.qualifier())) {
        return true;
      }
    }
    if (!offeredAs.isEmpty()) {
      return false;
    }
    return scanned != null
        ? selector.qualifier().accepts(options.qualifier()) && scanned.isA(selector.type())
        : selector.accepts(type(), options.qualifier());
  }

  /** Whether keeping it keeps no class loader alive. */
  boolean isPermanent() {
    return new Selector(type(), options.qualifier()).isPermanent()
        && offeredAs.stream().allMatch(Loaders::isPermanent);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Signature that
            && bucketBits == that.bucketBits
            && ready == that.ready
            && type().equals(that.type())
            && options.equals(that.options)
            && offeredAs.equals(that.offeredAs));
  }

  @Override
  public int hashCode() {
    return 31 * type().hashCode() + options.hashCode();
  }
}
