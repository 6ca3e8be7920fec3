package dev.weft.internal.weaving;

import dev.weft.Component;
import dev.weft.internal.classfile.ClassFile;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.util.Collections;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds a component that was compiled into a woven class folder afterwards, as by an IDE. */
final class StaleFolders {
  private static final String SUFFIX = ".class";

  private final ClassLoader loader;
  private final long wovenAt;

  private StaleFolders(ClassLoader loader, long wovenAt) {
    this.loader = loader;
    this.wovenAt = wovenAt;
  }

  /** The name of such a component, or null. Only files newer than the marker are read. */
  static @Nullable String findUnwoven(ClassLoader loader, String marker) {
    try {
      for (URL url : Collections.list(loader.getResources(marker))) {
        if (url.getProtocol().equals("file")) {
          File file = new File(url.toURI());
          String path = file.getPath();
          File root = new File(path.substring(0, path.length() - marker.length()));
          String unwoven = new StaleFolders(loader, file.lastModified()).search(root, "");
          if (unwoven != null) {
            return unwoven;
          }
        }
      }
    } catch (IOException | URISyntaxException | IllegalArgumentException unreadable) {
      // This only serves a warning; a scope still refuses each unwoven component that it meets.
    }
    return null;
  }

  private @Nullable String search(File folder, String packagePrefix) throws IOException {
    for (File file : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
      String name = packagePrefix + file.getName();
      String found =
          name.endsWith(SUFFIX)
              ? ifUnwoven(file, name.substring(0, name.length() - SUFFIX.length()))
              : search(file, name + ".");
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private @Nullable String ifUnwoven(File file, String className) throws IOException {
    if (file.lastModified() <= wovenAt) {
      return null;
    }
    try (InputStream in = new FileInputStream(file)) {
      ClassFile bytes = new ClassFile(in);
      if (!bytes.mentions("Ldev/weft/Component;") || bytes.mentions("Ldev/weft/woven/Woven;")) {
        return null;
      }
      Class<?> type = Class.forName(className, false, loader);
      return type.isAnnotationPresent(Component.class) && !type.isInterface() ? className : null;
    } catch (ClassNotFoundException | LinkageError cannotBeConstructedEither) {
      return null;
    }
  }
}
