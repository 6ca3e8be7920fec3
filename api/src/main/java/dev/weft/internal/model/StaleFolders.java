package dev.weft.internal.model;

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
  private final long wovenAt;

  private StaleFolders(long wovenAt) {
    this.wovenAt = wovenAt;
  }

  /** The class file of such a component, or null. Only files newer than the marker are read. */
  static @Nullable File findUnwoven(ClassLoader loader, String marker) {
    try {
      for (URL url : Collections.list(loader.getResources(marker))) {
        if (url.getProtocol().equals("file")) {
          File file = new File(url.toURI());
          String path = file.getPath();
          File root = new File(path.substring(0, path.length() - marker.length()));
          File unwoven = new StaleFolders(file.lastModified()).search(root);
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

  private @Nullable File search(File folder) throws IOException {
    for (File file : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
      File found = file.getName().endsWith(".class") ? ifUnwoven(file) : search(file);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private @Nullable File ifUnwoven(File file) throws IOException {
    if (file.lastModified() <= wovenAt) {
      return null;
    }
    try (InputStream in = new FileInputStream(file)) {
      ClassFile bytes = new ClassFile(in);
      boolean unwoven =
          bytes.hasConstant("Ldev/weft/Component;")
              && bytes.mentions("<init>")
              && !bytes.mentions("Ldev/weft/woven/Woven;");
      return unwoven ? file : null;
    }
  }
}
