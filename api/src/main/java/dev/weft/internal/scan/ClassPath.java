package dev.weft.internal.scan;

import java.io.File;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringTokenizer;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/** Where a class loader looks, as far as it tells. */
final class ClassPath {
  private ClassPath() {}

  /** The roots of a loader and its parents. Some may be folders, or not exist. */
  static List<URL> of(ClassLoader start) throws IOException {
    List<URL> roots = new ArrayList<>();
    boolean complete = true;
    for (ClassLoader loader = start; loader != null; loader = loader.getParent()) {
      if (loader instanceof URLClassLoader urls) {
        Collections.addAll(roots, urls.getURLs());
      } else if (loader == ClassLoader.getSystemClassLoader()) {
        for (String entry :
            System.getProperty("java.class.path", "").split(File.pathSeparator, -1)) {
          // This loader alone follows a link before it resolves the jar's Class-Path.
          roots.add(new File(entry).getCanonicalFile().toURI().toURL());
        }
      } else if (loader != ClassLoader.getPlatformClassLoader()) {
        complete = false;
      }
    }
    if (!complete) {
      for (URL manifest : Collections.list(start.getResources(JarFile.MANIFEST_NAME))) {
        roots.add(new URL(manifest, "../"));
      }
    }
    return roots;
  }

  /** The files that a jar's {@code Class-Path} names. */
  static List<URL> namedBy(JarFile jar, URL location) {
    List<URL> roots = new ArrayList<>();
    StringTokenizer entries = new StringTokenizer(classPathOf(jar));
    while (entries.hasMoreTokens()) {
      try {
        URL url = new URL(location, entries.nextToken());
        if (url.getProtocol().equals("file")) {
          roots.add(url);
        }
      } catch (MalformedURLException namesNoFile) {
        // Nothing can be loaded from it either.
      }
    }
    return roots;
  }

  private static String classPathOf(JarFile jar) {
    try {
      Manifest manifest = jar.getManifest();
      String value =
          manifest == null
              ? null
              : manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
      return value == null ? "" : value;
    } catch (IOException malformed) {
      // The loader follows no entry of such a manifest.
      return "";
    }
  }

  static Path pathOf(URL url) {
    try {
      return Path.of(url.toURI());
    } catch (URISyntaxException | IllegalArgumentException notEscaped) {
      // Loaders decode what is escaped, and take the rest as it stands.
      String path = url.getPath().replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25");
      return new File(URLDecoder.decode(path, StandardCharsets.UTF_8)).toPath();
    }
  }
}
