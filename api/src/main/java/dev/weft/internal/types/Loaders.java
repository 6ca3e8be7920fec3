package dev.weft.internal.types;

import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** Tells which classes Weft may hold on to without keeping their loader from being collected. */
public final class Loaders {
  private static final @Nullable ClassLoader OWN = Loaders.class.getClassLoader();
  private static final ClassLoader PLATFORM = ClassLoader.getPlatformClassLoader();

  private Loaders() {}

  /** Whether every class in the type lives at least as long as Weft's own classes do. */
  public static boolean isPermanent(Type type) {
    if (type instanceof Class<?> raw) {
      ClassLoader loader = raw.getClassLoader();
      ClassLoader ancestor = OWN;
      while (ancestor != null && ancestor != loader) {
        ancestor = ancestor.getParent();
      }
      return ancestor == loader;
    }
    for (Type part : Types.partsOf(type)) {
      if (!isPermanent(part)) {
        return false;
      }
    }
    return true;
  }

  public static boolean isJdk(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return (loader == null || loader == PLATFORM) && type.getModule().isNamed();
  }
}
