package dev.weft.internal.model;

import static java.util.Objects.requireNonNull;

import dev.weft.Scope;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import dev.weft.internal.types.Standard;
import dev.weft.internal.types.Types;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Array;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One thing that is wanted: by a field, by a parameter, or by a call such as {@code get}. */
public final class Dependency {
  /** The shape in which it is wanted. */
  public enum Form {
    ONE,
    LIST,
    SET,
    ARRAY,
    MAP,
    OPTIONAL,
    PROVIDER,
    SCOPE
  }

  private final Type declaredType;
  private final Selector selector;
  private final Point point;
  private final boolean optional;
  private final Form form;
  private final Selector element;
  private final @Nullable Dependency wrapped;
  private final @Nullable DependencyGroup provided;
  private final @Nullable Dependency behindProviders;
  private final @Nullable Class<?> providerOfEach;

  /** Where a dependency is written, and what holds for everything nested in its type. */
  record Point(
      @Nullable AnnotatedElement source,
      Qualifier qualifier,
      @Nullable Class<?> implementation,
      DependencyGroup.Retention retention) {}

  Dependency(Type type, Point point, boolean optional) {
    this(type, point, optional, formOf(type, point.qualifier()));
  }

  private Dependency(Type type, Point point, boolean optional, Form form) {
    this.declaredType = type;
    this.selector = new Selector(Types.box(type), point.qualifier());
    this.point = point;
    this.optional = optional;
    this.form = form;
    Type inner = innerType(type, form);
    this.element = inner == type ? selector : new Selector(Types.box(inner), point.qualifier());
    this.wrapped =
        form == Form.OPTIONAL || form == Form.PROVIDER
            ? new Dependency(inner, point, form == Form.OPTIONAL)
            : null;
    this.provided =
        form == Form.PROVIDER
            ? new DependencyGroup(List.of(wrapped()), point.retention(), null)
            : null;
    this.providerOfEach = null;
    this.behindProviders =
        isPlural() && formOf(inner, point.qualifier()) == Form.PROVIDER
            ? new Dependency(
                type, point, optional, form, innerType(inner, Form.PROVIDER), Types.erase(inner))
            : null;
  }

  /** Every candidate of a type, even where a list of them is registered. */
  static Dependency onAll(Type type, Point point) {
    return new Dependency(type, point, true, Form.LIST, type, null);
  }

  private Dependency(
      Type type,
      Point point,
      boolean optional,
      Form form,
      Type element,
      @Nullable Class<?> providerOfEach) {
    this.declaredType = type;
    this.selector = new Selector(type, point.qualifier());
    this.point = point;
    this.optional = optional;
    this.form = form;
    this.element = new Selector(element, point.qualifier());
    this.wrapped = null;
    this.provided = null;
    this.behindProviders = null;
    this.providerOfEach = providerOfEach;
  }

  private static Form formOf(Type type, Qualifier qualifier) {
    if (Types.componentOf(type) != null) {
      return Form.ARRAY;
    }
    if (!(type instanceof ParameterizedType parameterized)) {
      return type == Scope.class && !qualifier.isSpecific() ? Form.SCOPE : Form.ONE;
    }
    Class<?> raw = Types.erase(type);
    if (raw == List.class || raw == Collection.class) {
      return Form.LIST;
    }
    if (raw == Set.class) {
      return Form.SET;
    }
    if (raw == Map.class) {
      Type keyType = Types.upperBound(parameterized.getActualTypeArguments()[0]);
      return keyType == String.class ? Form.MAP : Form.ONE;
    }
    if (raw == Optional.class) {
      return Form.OPTIONAL;
    }
    return Standard.PROVIDER.is(raw) ? Form.PROVIDER : Form.ONE;
  }

  private static Type innerType(Type type, Form form) {
    if (form == Form.ONE || form == Form.SCOPE) {
      return type;
    }
    if (form == Form.ARRAY) {
      return requireNonNull(Types.componentOf(type));
    }
    Type[] arguments = ((ParameterizedType) type).getActualTypeArguments();
    return Types.upperBound(arguments[arguments.length - 1]);
  }

  public Form form() {
    return form;
  }

  /** The whole type and the qualifier. */
  public Selector selector() {
    return selector;
  }

  /** What each candidate must match: the elements of a collection, otherwise the whole. */
  public Selector element() {
    return element;
  }

  /** What the elements of a collection match. An unqualified map takes every name. */
  public Selector elementMatcher() {
    return form == Form.MAP && element.qualifier().isNone() ? element.with(Qualifier.ANY) : element;
  }

  public boolean isPlural() {
    return form == Form.LIST || form == Form.SET || form == Form.ARRAY || form == Form.MAP;
  }

  /** Whether a registration of the collection type itself is used in place of its elements. */
  public boolean takesWholeCollection() {
    return isPlural() && !selector.equals(element);
  }

  /** Whether it is Guice's provider, which may be registered where its value is not. */
  public boolean takesRegisteredProvider() {
    return form == Form.PROVIDER && !Standard.PROVIDER.isItself(selector.rawType());
  }

  /** For a collection of {@code Provider<T>}: the same dependency with {@code T} as its element. */
  public @Nullable Dependency behindProviders() {
    return behindProviders;
  }

  /** For the result of {@link #behindProviders}: the interface that wraps each element. */
  public @Nullable Class<?> providerOfEach() {
    return providerOfEach;
  }

  /** What an {@code Optional} or a {@code Provider} holds. */
  public Dependency wrapped() {
    return requireNonNull(wrapped);
  }

  /** What is left inside every {@code Optional} and {@code Provider}. */
  public Dependency innermost() {
    return wrapped == null ? this : wrapped.innermost();
  }

  /** What a {@code Provider} asks at each call. */
  public DependencyGroup provided() {
    return requireNonNull(provided);
  }

  public @Nullable Class<?> implementation() {
    return point.implementation();
  }

  /** The field or parameter, or null for a call on a scope. */
  public @Nullable AnnotatedElement source() {
    return point.source();
  }

  public boolean isOptional() {
    return optional;
  }

  /** What is injected when nothing was found and there is no default. */
  public @Nullable Object absentValue() {
    Class<?> raw = Types.erase(declaredType);
    return switch (form) {
      case LIST -> List.of();
      case SET -> Set.of();
      case MAP -> Map.of();
      case ARRAY -> Array.newInstance(raw.getComponentType(), 0);
      case OPTIONAL -> Optional.empty();
      default -> raw.isPrimitive() ? Array.get(Array.newInstance(raw, 1), 0) : null;
    };
  }
}
