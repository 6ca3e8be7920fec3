package dev.weft;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.report.Report;
import dev.weft.internal.types.ForeignTypes;
import dev.weft.internal.types.KotlinKeys;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import dev.weft.internal.types.Types;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A type, generic or not, with a qualifier. Keys are immutable and compare by value.
 *
 * <pre>{@code
 * Key.of(Gateway.class).named("card")
 * new Key<Repository<User>>() {}
 * }</pre>
 */
public class Key<T> {
  static {
    Selector.readKeysWith(
        new BiFunction<Object, Boolean, Selector>() {
          @Override
          public Selector apply(Object any, Boolean asOffer) {
            Key<?> key = (Key<?>) any;
            return asOffer && key.narrowed != null
                ? new Selector(key.narrowed, key.selector.qualifier())
                : key.selector;
          }
        });
  }

  private final Selector selector;

  /** The type that it is registered as, if that is another. */
  private final @Nullable Type narrowed;

  /** Takes the type argument of an anonymous subclass, which must hold no type variable. */
  protected Key() {
    Type type = Types.argumentOf(getClass(), Key.class);
    if (!Types.isKnown(type)) {
      throw Report.unsupported(
          "Key<" + Types.nameOf(type) + "> does not name a whole type",
          "write the type out, with no type variable: new Key<List<String>>() {}");
    }
    this.selector = Selector.of(type);
    this.narrowed = KotlinKeys.narrowedFor(getClass(), type);
  }

  private Key(Selector selector) {
    this(selector, null);
  }

  private Key(Selector selector, @Nullable Type narrowed) {
    this.selector = selector;
    this.narrowed = narrowed;
  }

  private Key<T> with(Qualifier qualifier) {
    return new Key<>(selector.with(qualifier), narrowed);
  }

  /** The unqualified key of a class. */
  public static <T> Key<T> of(Class<T> type) {
    return new Key<>(Selector.of(requireNonNull(type, "type")));
  }

  /**
   * The unqualified key of a type that is known only at run time, such as a field's generic type.
   *
   * @throws InjectionException {@link ErrorCode#UNSUPPORTED}, if it holds a type variable
   */
  public static Key<?> of(Type type) {
    return new Key<>(Selector.of(ForeignTypes.copyOf(requireNonNull(type, "type"))));
  }

  /** This type, qualified as {@code @Named(name)}. */
  public final Key<T> named(String name) {
    return with(Qualifier.named(name));
  }

  /** This type, qualified by an annotation whose members, if it has any, take their defaults. */
  public final Key<T> qualifiedBy(Class<? extends Annotation> qualifier) {
    return with(Qualifier.ofType(qualifier));
  }

  /** This type, qualified by an annotation with these very members. */
  public final Key<T> qualifiedBy(Annotation qualifier) {
    return with(Qualifier.of(qualifier));
  }

  /** This type, whatever the qualifier. Such a key finds registrations and cannot make one. */
  public final Key<T> anyQualifier() {
    return with(Qualifier.ANY);
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Key<?> key && selector.equals(key.selector);
  }

  @Override
  public final int hashCode() {
    return selector.hashCode();
  }

  @Override
  public final String toString() {
    return selector.toString();
  }
}
