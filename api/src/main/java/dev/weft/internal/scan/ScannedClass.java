package dev.weft.internal.scan;

import static java.util.Objects.requireNonNull;

import dev.weft.ErrorCode;
import dev.weft.internal.index.IndexedClass;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.DeclaredOptions;
import dev.weft.internal.report.Report;
import dev.weft.internal.types.Subtyping;
import dev.weft.internal.types.Types;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A class that {@code scan} has found. If the index says enough, it is loaded only when needed. */
public final class ScannedClass {
  private final String name;
  private final @Nullable ClassLoader loader;
  private final @Nullable IndexedClass indexed;
  private final List<Class<?>> interfaces = new ArrayList<>(0);
  private volatile @Nullable Class<?> loaded;
  private volatile @Nullable ClassModel model;

  ScannedClass(Class<?> type) {
    this.name = type.getName();
    this.loader = type.getClassLoader();
    this.indexed = null;
    this.loaded = type;
  }

  /** Loads its interfaces, which may come from a library that the index cannot vouch for. */
  ScannedClass(IndexedClass indexed, ClassLoader loader) throws ClassNotFoundException {
    this.name = indexed.name;
    this.loader = loader;
    this.indexed = indexed;
    for (String implemented : indexed.interfaces()) {
      interfaces.add(Class.forName(implemented, false, loader));
    }
  }

  public String name() {
    return name;
  }

  /** Whether it is known to be a component that a scope can build, and that extends Object. */
  public boolean isDeferred() {
    return indexed != null;
  }

  /** Those that a deferred class lists. */
  public List<Class<?>> interfaces() {
    return interfaces;
  }

  /** What its annotations say about its registration. It reads no member. */
  public DeclaredOptions options() {
    return indexed != null ? DeclaredOptions.of(indexed, loader) : DeclaredOptions.of(load(), true);
  }

  /** Whether a deferred class is a subtype. Only its own name and type arguments need it loaded. */
  public boolean isA(Type wanted) {
    Class<?> raw = Types.erase(wanted);
    boolean inherits = raw == Object.class;
    for (int i = 0; i < interfaces.size(); i++) {
      inherits |= raw.isAssignableFrom(interfaces.get(i));
    }
    if (inherits) {
      return wanted == raw || Subtyping.isAssignable(wanted, load());
    }
    return raw.getName().equals(name) && raw == load();
  }

  public Class<?> load() {
    Class<?> type = loaded;
    if (type == null) {
      try {
        type = Class.forName(name, false, loader);
      } catch (ClassNotFoundException | LinkageError e) {
        throw new Report(
                ErrorCode.UNSUPPORTED, "scan found " + name + ", which cannot be loaded: " + e)
            .causedBy(e)
            .toException();
      }
      loaded = type;
    }
    return type;
  }

  /** The model by which a scope builds it. */
  public ClassModel model() {
    ClassModel known = model;
    if (known == null) {
      known = ClassModel.toBuild(load());
      if (isDeferred() && !isAsIndexed(known)) {
        throw Report.unsupported(name + " has changed since scan found it", "restart the program");
      }
      model = known;
    }
    return known;
  }

  private boolean isAsIndexed(ClassModel read) {
    IndexedClass now = read.deferrable();
    return (now != null && now.checksum == requireNonNull(indexed).checksum)
        || (read.traits().equals(options())
            && read.type().getSuperclass() == Object.class
            && List.of(read.type().getInterfaces()).equals(interfaces));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ScannedClass that
        && name.equals(that.name)
        && (loader == that.loader || load() == that.load());
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
