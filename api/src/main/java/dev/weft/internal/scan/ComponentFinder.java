package dev.weft.internal.scan;

import dev.weft.Component;
import dev.weft.ErrorCode;
import dev.weft.internal.index.Index;
import dev.weft.internal.index.IndexedClass;
import dev.weft.internal.model.Constructors;
import dev.weft.internal.report.Report;
import dev.weft.internal.report.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the components of a package that a loader can load, and initializes none of them. */
public final class ComponentFinder {
  private ComponentFinder() {}

  /** The components of a package and its subpackages, abstract ones too, sorted by name. */
  public static List<ScannedClass> find(ClassLoader loader, String packageName) {
    try {
      List<ScannedClass> components = new ArrayList<>();
      Candidates candidates = PackageSearch.candidatesOf(loader, packageName);
      for (String name : candidates.names()) {
        IndexedClass indexed = candidates.ifDeferrable(name);
        if (indexed != null && willDefine(loader, name)) {
          components.add(new ScannedClass(indexed, loader));
          continue;
        }
        Class<?> type = load(name, loader);
        if (type != null && (isComponent(type) || Constructors.isReadFromSettings(type))) {
          components.add(new ScannedClass(type));
        }
      }
      return components;
    } catch (IOException | UncheckedIOException | ClassNotFoundException | LinkageError e) {
      throw new Report(ErrorCode.UNSUPPORTED, "Cannot scan " + Text.quote(packageName) + ": " + e)
          .causedBy(e)
          .toException();
    }
  }

  /**
   * Whether the loader can be relied on to define a class that it has listed, in its unnamed module
   * and against this copy of Weft. Otherwise only loading the class shows what it is.
   */
  private static boolean willDefine(ClassLoader loader, String name) {
    boolean isOwn = loader.getUnnamedModule() == ComponentFinder.class.getModule();
    ClassLoader parent = loader.getParent();
    if (isOwn && (parent == null || parent == ClassLoader.getPlatformClassLoader())) {
      return true;
    }
    String file = name.replace('.', '/') + ".class";
    return (isOwn || (loader instanceof URLClassLoader && Index.seesThisWeft(loader)))
        && loader.getResource(file) != null
        && (parent == null || parent.getResource(file) == null);
  }

  private static boolean isComponent(Class<?> type) {
    return Index.describe(type) != null || type.getDeclaredAnnotation(Component.class) != null;
  }

  /** Null if the loader has no such class. One that it has and cannot load is an error. */
  private static @Nullable Class<?> load(String name, ClassLoader loader)
      throws ClassNotFoundException {
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException e) {
      // Such as a class for a later Java release.
      if (loader.getResource(name.replace('.', '/') + ".class") == null) {
        return null;
      }
      throw e;
    } catch (NoClassDefFoundError e) {
      // A copy of another package's class, or a link to that package.
      if (String.valueOf(e.getMessage()).contains("(wrong name: ")) {
        return null;
      }
      throw e;
    }
  }
}
