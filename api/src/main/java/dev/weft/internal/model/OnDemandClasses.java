package dev.weft.internal.model;

import dev.weft.internal.report.Report;
import dev.weft.internal.types.Loaders;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import dev.weft.internal.types.Types;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** Chooses the class that {@code createOnDemand} builds for a request that nothing matches. */
public final class OnDemandClasses {
  /** A {@code Dao<T>} that asks for a {@code Dao<List<T>>} would make new types for ever. */
  private static final int MOST_NESTING = 16;

  private OnDemandClasses() {}

  /**
   * The class's model, whose generic type has the wanted arguments; null if there is no such class.
   *
   * @param implementation what {@code @Implementation} names
   */
  public static @Nullable ClassModel modelFor(Selector wanted, @Nullable Class<?> implementation) {
    Class<?> named = implementation != null ? implementation : wanted.rawType();
    if (!wanted.qualifier().accepts(Qualifier.NONE) || Loaders.isJdk(named)) {
      return null;
    }
    Class<?> raw = ForeignAnnotations.implementationOf(named);
    Type type = Types.inferArguments(raw, wanted.type());
    if (!wanted.accepts(type, Qualifier.NONE) || !Constructors.isBuiltOnDemand(raw)) {
      return null;
    }
    if (type != raw && Types.depthOf(type) > MOST_NESTING) {
      throw Report.unsupported(
          Types.nameOf(raw)
              + " is wanted with type arguments nested over "
              + MOST_NESTING
              + " deep",
          "register a factory for the type at which it should stop asking for itself");
    }
    ClassModel model = ClassModel.toBuild(type);
    model.constructor().checkAccess();
    if (model.isWoven()) {
      // A woven constructor injects for the class, and cannot learn the arguments.
      ClassModel.of(raw).checkTypesKnown();
    }
    return model.traits().qualifier().isNone() ? model : null;
  }
}
