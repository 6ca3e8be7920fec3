package dev.weft.internal.scan;

import dev.weft.Component;
import dev.weft.ErrorCode;
import dev.weft.internal.classfile.ClassFile;
import dev.weft.internal.report.Report;
import dev.weft.internal.report.Text;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.module.ModuleReader;
import java.lang.module.ResolvedModule;
import java.net.JarURLConnection;
import java.net.MalformedURLException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;

/** Finds the components of a package in folders and jars, and initializes none of them. */
public final class ComponentFinder {
  private static final String ANNOTATION = "Ldev/weft/Component;";

  private final ClassLoader loader;
  private final String folder;
  private final Set<String> classNames = new TreeSet<>();
  private final Set<File> searchedJars = new HashSet<>();

  private ComponentFinder(ClassLoader loader, String packageName) {
    this.loader = loader;
    this.folder = packageName.replace('.', '/') + "/";
  }

  /** The components of a package and its subpackages, abstract ones too, sorted by name. */
  public static List<Class<?>> find(ClassLoader loader, String packageName) {
    try {
      return new ComponentFinder(loader, packageName).find();
    } catch (IOException
        | UncheckedIOException
        | URISyntaxException
        | ClassNotFoundException
        | LinkageError e) {
      throw new Report(ErrorCode.UNSUPPORTED, "Cannot scan " + Text.quote(packageName) + ": " + e)
          .causedBy(e)
          .toException();
    }
  }

  private List<Class<?>> find() throws IOException, URISyntaxException, ClassNotFoundException {
    for (URL url : Collections.list(loader.getResources(folder))) {
      search(url);
    }
    // A jar need not have entries for its folders, and then the loader does not list it above.
    for (File jar : classPathOf(loader)) {
      searchWithClassPath(jar);
    }
    // Nor does it list the folders of a linked image, or of such a jar on the module path.
    for (ResolvedModule module : ModuleLayer.boot().configuration().modules()) {
      search(module);
    }
    List<Class<?>> components = new ArrayList<>();
    for (String name : classNames) {
      Class<?> type = Class.forName(name, false, loader);
      if (type.getDeclaredAnnotation(Component.class) != null) {
        components.add(type);
      }
    }
    return components;
  }

  /** Searches a jar and, as a loader does, those that its manifest names. */
  private void searchWithClassPath(File jar) throws IOException {
    if (!jar.isFile() || !searchedJars.add(jar.getCanonicalFile())) {
      return;
    }
    String classPath;
    try (JarFile opened = new JarFile(jar, false)) {
      search(opened, folder);
      var manifest = opened.getManifest();
      classPath =
          manifest == null
              ? null
              : manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
    } catch (ZipException notAJar) {
      // The loader skips it too.
      return;
    }
    StringTokenizer entries = new StringTokenizer(Objects.requireNonNullElse(classPath, ""));
    while (entries.hasMoreTokens()) {
      try {
        URL url = new URL(jar.toURI().toURL(), entries.nextToken());
        if (url.getProtocol().equals("file")) {
          searchWithClassPath(pathOf(url).toFile());
        }
      } catch (MalformedURLException | InvalidPathException namesNoFile) {
        // Nothing can be loaded from it either.
      }
    }
  }

  private void search(ResolvedModule module) throws IOException {
    String prefix = folder.replace('/', '.');
    if (module.reference().descriptor().packages().stream()
        .noneMatch(name -> (name + ".").startsWith(prefix))) {
      return;
    }
    try (ModuleReader reader = module.reference().open();
        Stream<String> names = reader.list()) {
      for (String name : names.toList()) {
        if (name.startsWith(folder)
            && name.endsWith(".class")
            && loader.getResource(name) != null) {
          consider(name.substring(folder.length()), reader.open(name).orElseThrow());
        }
      }
    }
  }

  private void search(URL url) throws IOException, URISyntaxException {
    if (url.getProtocol().equals("file") || url.getProtocol().equals("jrt")) {
      search(pathOf(url));
    } else if (url.getProtocol().equals("war")) {
      search(entryOfWar(url.toString()));
    } else if (url.toString().startsWith("jar:war:")) {
      searchNestedJar(entryOfWar(url.getFile().substring(0, url.getFile().lastIndexOf("!/"))));
    } else if (url.openConnection() instanceof JarURLConnection connection) {
      // A cached JarFile would stay open, and is shared, so it could not be closed here.
      connection.setUseCaches(false);
      try (JarFile jar = connection.getJarFile()) {
        search(jar, Objects.requireNonNullElse(connection.getEntryName(), folder));
      }
    } else {
      throw new IOException(url + " is neither a folder nor in a jar");
    }
  }

  /**
   * Tomcat has its own URLs for a packed application, and cannot open those with a space in them.
   */
  private static URL entryOfWar(String url) throws IOException {
    return new URL("jar" + url.substring("war".length()).replaceFirst("[*^]/", "!/"));
  }

  private void searchNestedJar(URL jar) throws IOException {
    URLConnection connection = jar.openConnection();
    connection.setUseCaches(false);
    try (ZipInputStream entries = new ZipInputStream(connection.getInputStream())) {
      for (ZipEntry entry = entries.getNextEntry(); entry != null; entry = entries.getNextEntry()) {
        String name = entry.getName();
        if (name.startsWith(folder) && name.endsWith(".class")) {
          consider(
              name.substring(folder.length()), new ByteArrayInputStream(entries.readAllBytes()));
        }
      }
    }
  }

  private void search(Path directory) throws IOException {
    try (Stream<Path> files = Files.walk(directory, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String relative = directory.relativize(file).toString().replace(File.separatorChar, '/');
        if (relative.endsWith(".class")) {
          consider(relative, Files.newInputStream(file));
        }
      }
    }
  }

  private void search(JarFile jar, String entryName) throws IOException {
    String prefix = entryName.endsWith("/") ? entryName : entryName + "/";
    for (JarEntry entry : Collections.list(jar.entries())) {
      String name = entry.getName();
      if (name.startsWith(prefix) && name.endsWith(".class")) {
        String relative = name.substring(prefix.length());
        if (!classNames.contains(classNameOf(relative))) {
          consider(relative, jar.getInputStream(entry));
        }
      }
    }
  }

  private void consider(String relativeName, InputStream bytes) throws IOException {
    try (bytes) {
      if (new ClassFile(bytes).mentions(ANNOTATION)) {
        classNames.add(classNameOf(relativeName));
      }
    }
  }

  private String classNameOf(String relativeName) {
    return (folder + relativeName.substring(0, relativeName.lastIndexOf('.'))).replace('/', '.');
  }

  private static Set<File> classPathOf(ClassLoader start) {
    Set<File> files = new LinkedHashSet<>();
    for (ClassLoader loader = start; loader != null; loader = loader.getParent()) {
      if (loader instanceof URLClassLoader urls) {
        for (URL url : urls.getURLs()) {
          if (url.getProtocol().equals("file")) {
            files.add(pathOf(url).toFile());
          }
        }
      } else if (loader == ClassLoader.getSystemClassLoader()) {
        for (String entry :
            System.getProperty("java.class.path", "").split(File.pathSeparator, -1)) {
          files.add(new File(entry));
        }
      }
    }

    return files;
  }

  private static Path pathOf(URL url) {
    try {
      return Path.of(url.toURI());
    } catch (URISyntaxException | IllegalArgumentException notEscaped) {
      return new File(url.getPath()).toPath();
    }
  }
}
