package dev.weft.internal.index;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * The index of one folder or jar. A line counts only while it has the checksum of the very file
 * that the class was loaded from, so it does not matter how an index got there, or what it misses.
 */
public final class Index {
  /** A file that changed after this may no longer be what a class was loaded from. */
  private static final long STARTED = System.currentTimeMillis();

  private static final String AGENTS_INDEX = "dev.weft.agent.internal.load.LoadTimeIndex";
  private static final @Nullable Function<Class<?>, @Nullable String> AGENT = findAgent();
  private static final IndexedClass UNKNOWN = new IndexedClass("\t0\t?\t");
  private static final Map<ProtectionDomain, Index> OF_DOMAIN = new WeakHashMap<>();

  /** Null for a place that only the class loader can read, such as a jar inside a jar. */
  private final @Nullable File root;

  private final boolean isJar;
  private final Map<String, Map<String, IndexedClass>> packages = new ConcurrentHashMap<>();
  private final Map<String, IndexedClass> answers = new ConcurrentHashMap<>();

  private Index(@Nullable File root) {
    this.root = root;
    this.isJar = root != null && root.isFile();
  }

  /** The description of a component, or null if reflection must be asked. */
  public static @Nullable IndexedClass describe(Class<?> type) {
    if (type.getClassLoader() == null || type.isInterface() || type.isHidden() || type.isArray()) {
      return null;
    }
    try {
      Index index = around(type);
      return index == null ? null : index.find(type);
    } catch (SecurityException notPermitted) {
      return null;
    }
  }

  private static @Nullable Index around(Class<?> type) {
    ProtectionDomain domain = type.getProtectionDomain();
    CodeSource source = domain.getCodeSource();
    URL location = source == null ? null : source.getLocation();
    // A loader that borrows another's domain does not take its classes from there as they are.
    if (location == null || domain.getClassLoader() != type.getClassLoader()) {
      return null;
    }
    synchronized (OF_DOMAIN) {
      Index index = OF_DOMAIN.get(domain);
      if (index == null) {
        index = new Index(fileAt(location));
        OF_DOMAIN.put(domain, index);
      }
      return index;
    }
  }

  private static @Nullable File fileAt(URL location) {
    try {
      return location.getProtocol().equals("file") ? new File(location.toURI()) : null;
    } catch (URISyntaxException | IllegalArgumentException notAPath) {
      return null;
    }
  }

  private @Nullable IndexedClass find(Class<?> type) {
    IndexedClass found = answers.get(type.getName());
    if (found == null) {
      String line = AGENT == null ? null : AGENT.apply(type);
      found = requireNonNullElse(line != null ? IndexedClass.parse(line) : read(type), UNKNOWN);
      answers.put(type.getName(), found);
    }
    return found.isDescribed() ? found : null;
  }

  private @Nullable IndexedClass read(Class<?> type) {
    Map<String, IndexedClass> classes = packages.get(type.getPackageName());
    try {
      if (classes == null) {
        classes = readPackageOf(type);
        packages.put(type.getPackageName(), classes);
      }
      IndexedClass found = classes.get(type.getName());
      return found != null && (isJar || matchesFile(found, type)) ? found : null;
    } catch (IOException unreadable) {
      return null;
    }
  }

  private Map<String, IndexedClass> readPackageOf(Class<?> type) throws IOException {
    String path = type.getName().replace('.', '/');
    String name = path.substring(0, path.lastIndexOf('/') + 1) + IndexFile.NAME;
    if (root == null) {
      InputStream in = type.getResourceAsStream("/" + name);
      return in == null ? Map.of() : IndexFile.read(in);
    }
    return isJar ? readFromJar(root, name) : IndexFile.read(new File(root, name));
  }

  /** Compares all the classes at once, so that the jar need not stay open. */
  private static Map<String, IndexedClass> readFromJar(File file, String name) throws IOException {
    Map<String, IndexedClass> current = new HashMap<>();
    // A jar that is moved over another keeps its time, but its folder does not.
    if (file.lastModified() > STARTED || new File(file.getParent()).lastModified() > STARTED) {
      return current;
    }
    try (JarFile jar = new JarFile(file, false, ZipFile.OPEN_READ, JarFile.runtimeVersion())) {
      for (IndexedClass type : IndexFile.read(jar, name).values()) {
        ZipEntry entry = type.isDescribed() ? jar.getEntry(fileOf(type)) : null;
        if (entry != null && entry.getCrc() == type.checksum) {
          current.put(type.name, type);
        }
      }
    }
    return current;
  }

  private boolean matchesFile(IndexedClass indexed, Class<?> type) throws IOException {
    File file = root == null ? null : new File(root, fileOf(indexed));
    try (InputStream in =
        file == null
            ? type.getResourceAsStream("/" + fileOf(indexed))
            : new FileInputStream(file)) {
      return in != null
          && IndexFile.checksumOf(in.readAllBytes(), 0) == indexed.checksum
          && (file == null || file.lastModified() <= STARTED);
    }
  }

  /** What the agent has to say of the classes that it wove, if it is running. */
  @SuppressWarnings("unchecked")
  private static @Nullable Function<Class<?>, @Nullable String> findAgent() {
    try {
      if (System.getProperty("dev.weft.agent") == null) {
        return null;
      }
      Class<?> index = Class.forName(AGENTS_INDEX, false, ClassLoader.getSystemClassLoader());
      return (Function<Class<?>, @Nullable String>) index.getField("FORMAT_2").get(null);
    } catch (ReflectiveOperationException | SecurityException anotherVersionOrOutOfReach) {
      return null;
    }
  }

  private static String fileOf(IndexedClass type) {
    return type.name.replace('.', '/') + ".class";
  }
}
