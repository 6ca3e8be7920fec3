package dev.weft.internal.types;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Type;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A boxed type and a qualifier: what a {@code Key} or an injection point selects by. */
public record Selector(Type type, Qualifier qualifier) {
  private static @Nullable BiFunction<Object, Boolean, Selector> keyReader;

  public static Selector of(Type type) {
    return new Selector(Types.box(type), Qualifier.NONE);
  }

  /** Lets {@code Key} share its content without a public accessor. It calls this on loading. */
  public static void readKeysWith(BiFunction<Object, Boolean, Selector> reader) {
    keyReader = reader;
  }

  public static Selector ofKey(Object key) {
    requireNonNull(key, "key");
    return requireNonNull(keyReader).apply(key, /* asOffer */ false);
  }

  /** What is registered under a key; see {@link KotlinKeys}. */
  public static Selector offeredBy(Object key) {
    requireNonNull(key, "key");
    return requireNonNull(keyReader).apply(key, /* asOffer */ true);
  }

  public Selector with(Qualifier other) {
    return new Selector(type, other);
  }

  public Class<?> rawType() {
    return Types.erase(type);
  }

  public boolean accepts(Type offeredType, Qualifier offeredQualifier) {
    return qualifier.accepts(offeredQualifier) && Subtyping.isAssignable(type, offeredType);
  }

  /** Whether keeping this selector keeps no class loader alive. */
  public boolean isPermanent() {
    return qualifier.isPermanent() && Loaders.isPermanent(type);
  }

  // Written out, because a record's own equals and hashCode are slow to link at start-up.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Selector that
        && type.equals(that.type)
        && qualifier.equals(that.qualifier);
  }

  @Override
  public int hashCode() {
    return 31 * type.hashCode() + qualifier.hashCode();
  }

  @Override
  public String toString() {
    return Types.nameOf(type) + (qualifier.isNone() ? "" : " " + qualifier);
  }
}
