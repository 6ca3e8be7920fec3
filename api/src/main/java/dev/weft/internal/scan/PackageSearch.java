package dev.weft.internal.scan;

import dev.weft.internal.index.IndexFile;
import dev.weft.internal.index.IndexedClass;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleReader;
import java.lang.module.ResolvedModule;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Names the classes of a package that may be components. It looks in every place and at every
 * version of a class, and leaves it to the loader to say which of them counts.
 */
final class PackageSearch {
  private static final String VERSIONS = "META-INF/versions/";
  private static final String SUFFIX = ".class";

  private final String packageName;
  private final String folder;
  private final Candidates candidates = new Candidates();
  private final Set<String> searchedRoots = new HashSet<>();
  private final Set<String> searchedJars = new HashSet<>();
  private final Set<Path> enclosingFolders = new HashSet<>();

  private PackageSearch(String packageName) {
    this.packageName = packageName;
    this.folder = packageName.replace('.', '/') + "/";
  }

  static Candidates candidatesOf(ClassLoader loader, String packageName) throws IOException {
    PackageSearch search = new PackageSearch(packageName);
    for (URL url : Collections.list(loader.getResources(search.folder))) {
      search.searchListed(url);
    }
    search.candidates.endOfListedPlaces();
    // A jar need not have entries for its folders, and then the loader does not list it above.
    for (URL root : ClassPath.of(loader)) {
      search.searchRoot(root);
    }
    // Nor does it list the folders of a linked image, or of such a jar on the module path.
    for (ResolvedModule module : ModuleLayer.boot().configuration().modules()) {
      search.searchModule(module, loader);
    }
    return search.candidates;
  }

  /** Searches what the loader has given as the package's folder. */
  private void searchListed(URL url) throws IOException {
    if (url.getProtocol().equals("file") || url.getProtocol().equals("jrt")) {
      searchFolder(ClassPath.pathOf(url), folder);
    } else if (url.getProtocol().equals("war")) {
      searchListed(entryOfWar(url.toString()));
    } else if (url.toString().startsWith("jar:war:")) {
      searchNestedJar(entryOfWar(url.getFile().substring(0, url.getFile().lastIndexOf("!/"))));
    } else if (url.openConnection() instanceof JarURLConnection connection) {
      String entry = Objects.requireNonNullElse(connection.getEntryName(), folder);
      // A cached JarFile would stay open, and is shared, so it could not be closed here.
      connection.setUseCaches(false);
      try (JarFile jar = connection.getJarFile()) {
        searchJar(jar, rootOf(entry.endsWith("/") ? entry : entry + "/"));
      }
    } else {
      throw new IOException(url + " is neither a folder nor in a jar");
    }
  }

  /** What precedes the package in the name of its folder, such as {@code BOOT-INF/classes/}. */
  private String rootOf(String entry) {
    String root = entry.endsWith(folder) ? entry.substring(0, entry.lastIndexOf(folder)) : "";
    int versions = root.indexOf(VERSIONS);
    return versions < 0 ? root : root.substring(0, versions);
  }

  /** Searches a jar and, as a loader does, those that its manifest names. */
  private void searchRoot(URL root) throws IOException {
    String url = root.toString();
    if (!searchedRoots.add(url)) {
      return;
    }
    int separator = url.indexOf("!/");
    if (url.startsWith("war:") && url.endsWith(".jar")) {
      searchNestedJar(entryOfWar(url));
    } else if (url.startsWith("jar:file:") && separator == url.length() - 2) {
      searchRoot(new URL(url.substring("jar:".length(), separator)));
    } else if (url.startsWith("jar:") && separator > 0 && url.endsWith("/")) {
      try (JarFile jar = openIfReadable(new URL(url.substring(0, url.lastIndexOf("!/") + 2)))) {
        if (jar != null) {
          searchJar(jar, url.substring(url.lastIndexOf("!/") + 2));
        }
      }
    } else if (url.startsWith("file:") && !url.endsWith("/")) {
      try (JarFile jar = openIfReadable(root)) {
        if (jar != null) {
          searchJar(jar, "");
          for (URL named : ClassPath.namedBy(jar, root)) {
            searchRoot(named);
          }
        }
      }
    }
  }

  /** A loader passes over a root that it cannot open. */
  private static @Nullable JarFile openIfReadable(URL url) {
    try {
      if (url.getProtocol().equals("file")) {
        File file = ClassPath.pathOf(url).toFile();
        return file.isFile() ? new JarFile(file, false) : null;
      }
      if (url.openConnection() instanceof JarURLConnection connection) {
        connection.setUseCaches(false);
        return connection.getJarFile();
      }
      return null;
    } catch (IOException | InvalidPathException unreadable) {
      return null;
    }
  }

  /** Tomcat has its own URLs for a packed application, and cannot open those with a space. */
  private static URL entryOfWar(String url) throws IOException {
    return new URL("jar" + url.substring("war".length()).replaceFirst("[*^]/", "!/"));
  }

  private void searchModule(ResolvedModule module, ClassLoader loader) throws IOException {
    if (!hasPackage(module)) {
      return;
    }
    try (ModuleReader reader = module.reference().open();
        Stream<String> entries = reader.list()) {
      for (String entry : entries.toList()) {
        String name = classAt(entry, "");
        // The platform loader can load the class of any of these modules, but lists only its own.
        if (name != null && loader.getResource(entry) != null) {
          // Whether its module lets a scope build it shows only once it is loaded.
          candidates.doNotDefer(name);
          candidates.consider(name, reader.open(entry).orElseThrow(), null);
        }
      }
    }
  }

  private boolean hasPackage(ResolvedModule module) {
    int length = packageName.length();
    for (String name : module.reference().descriptor().packages()) {
      if (name.startsWith(packageName) && (name.length() == length || name.charAt(length) == '.')) {
        return true;
      }
    }
    return false;
  }

  private void searchNestedJar(URL jar) throws IOException {
    URLConnection connection = jar.openConnection();
    connection.setUseCaches(false);
    try (ZipInputStream entries = new ZipInputStream(connection.getInputStream())) {
      for (ZipEntry entry = entries.getNextEntry(); entry != null; entry = entries.getNextEntry()) {
        String name = classAt(entry.getName(), "");
        if (name != null) {
          candidates.consider(name, new ByteArrayInputStream(entries.readAllBytes()), null);
        }
      }
    }
  }

  private void searchFolder(Path directory, String entry) throws IOException {
    Path real = directory.toRealPath();
    // Links may lead in a circle.
    if (!Files.isDirectory(real) || !enclosingFolders.add(real)) {
      return;
    }
    Map<String, IndexedClass> index =
        directory.getFileSystem() == FileSystems.getDefault()
            ? IndexFile.read(new File(directory.toFile(), IndexFile.NAME))
            : Map.of();
    try (DirectoryStream<Path> children = Files.newDirectoryStream(directory)) {
      for (Path child : children) {
        String childEntry = entry + child.getFileName();
        String name = classAt(childEntry, "");
        if (name != null && Files.isRegularFile(child)) {
          candidates.consider(name, Files.newInputStream(child), index.get(name));
        } else if (Files.isDirectory(child)) {
          searchFolder(child, childEntry + "/");
        }
      }
    }
    enclosingFolders.remove(real);
  }

  private void searchJar(JarFile jar, String root) throws IOException {
    // The loader lists it, and it is on the class path too. A nested jar's name may be its host's.
    if (isPlainFile(jar) && !searchedJars.add(jar.getName() + "!/" + root)) {
      return;
    }
    Map<String, Map<String, IndexedClass>> indexes = new HashMap<>();
    for (Enumeration<JarEntry> entries = jar.entries(); entries.hasMoreElements(); ) {
      JarEntry entry = entries.nextElement();
      String name = classAt(entry.getName(), root);
      if (name == null || candidates.hasSeen(name, entry.getCrc())) {
        continue;
      }
      String directory = entry.getName().substring(0, entry.getName().lastIndexOf('/') + 1);
      Map<String, IndexedClass> index = indexes.get(directory);
      if (index == null) {
        index = IndexFile.read(jar, directory + IndexFile.NAME);
        indexes.put(directory, index);
      }
      IndexedClass indexed = index.get(name);
      if (indexed != null && indexed.checksum == entry.getCrc()) {
        candidates.add(indexed);
      } else {
        candidates.consider(name, jar.getInputStream(entry), null);
      }
    }
  }

  private static boolean isPlainFile(JarFile jar) {
    return jar.getClass().getModule() == JarFile.class.getModule();
  }

  /** The name of the class in an entry, if that is in the package. */
  private @Nullable String classAt(String entry, String root) {
    int start = root.length();
    if (entry.startsWith(VERSIONS, start)) {
      start = entry.indexOf('/', start + VERSIONS.length()) + 1;
    }
    if (!entry.startsWith(root) || !entry.startsWith(folder, start) || !entry.endsWith(SUFFIX)) {
      return null;
    }
    return entry.substring(start, entry.length() - SUFFIX.length()).replace('/', '.');
  }
}
