package dev.weft.internal.model;

import dev.weft.internal.report.Report;
import dev.weft.internal.types.Access;
import dev.weft.internal.types.Names;
import dev.weft.internal.types.Standard;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A field with {@code @Inject}, with the cached method handles that reach it from outside. */
public final class InjectedField {
  private final Field field;
  private final Dependency dependency;
  private final @Nullable Lookup lent;
  private volatile @Nullable MethodHandle setter;
  private volatile @Nullable MethodHandle getter;

  InjectedField(Field field, Dependency dependency, @Nullable Lookup lent) {
    this.field = field;
    this.dependency = dependency;
    this.lent = lent;
  }

  public static List<Dependency> dependenciesOf(List<InjectedField> fields) {
    List<Dependency> dependencies = new ArrayList<>(fields.size());
    for (InjectedField field : fields) {
      dependencies.add(field.dependency());
    }
    return dependencies;
  }

  /** The same field, reached with a component's own access. */
  public InjectedField through(Lookup lookup) {
    return new InjectedField(field, dependency, lookup);
  }

  public Dependency dependency() {
    return dependency;
  }

  public boolean isFinal() {
    return Modifier.isFinal(field.getModifiers());
  }

  public boolean isTransient() {
    return Modifier.isTransient(field.getModifiers());
  }

  /** Whether it holds null or zero, as it does if no constructor has run. */
  public boolean isBlank(Object target) {
    return Objects.equals(get(target), Array.get(Array.newInstance(field.getType(), 1), 0));
  }

  /** Fails unless the field can be written from outside its class. */
  public void checkWritable() {
    if (isFinal()) {
      throw Report.unsupported(
          this + " is final, which only a component's own constructor can inject",
          howToMakeWritable());
    }
  }

  private String howToMakeWritable() {
    if (field.getName().endsWith("$delegate")) {
      return "inject a lateinit var, and let the delegate read that";
    }
    return Modifier.isStatic(field.getModifiers()) || !Standard.INJECT.isOn(field)
        ? "drop final"
        : "drop final, or make the class a @Component and initialize the field with injected()";
  }

  /** Writes the field. A static field ignores the target. */
  public void set(@Nullable Object target, @Nullable Object value) {
    MethodHandle handle = setter;
    if (handle == null) {
      handle = adapt(Access.toSetter(field, lent));
      setter = handle;
    }
    try {
      Object unused = (Object) handle.invokeExact(target, value);
    } catch (Throwable e) {
      throw Access.rethrow(e);
    }
  }

  public @Nullable Object get(@Nullable Object target) {
    MethodHandle handle = getter;
    if (handle == null) {
      handle = adapt(Access.toGetter(field, lent));
      getter = handle;
    }
    try {
      return (Object) handle.invokeExact(target);
    } catch (Throwable e) {
      throw Access.rethrow(e);
    }
  }

  private MethodHandle adapt(MethodHandle direct) {
    MethodHandle withTarget =
        Modifier.isStatic(field.getModifiers())
            ? MethodHandles.dropArguments(direct, 0, Object.class)
            : direct;
    return withTarget.asType(withTarget.type().generic());
  }

  @Override
  public String toString() {
    return Names.of(field);
  }
}
