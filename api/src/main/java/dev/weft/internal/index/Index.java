package dev.weft.internal.index;

import static java.util.Objects.requireNonNullElse;

import dev.weft.Component;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.Collections;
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
  private static final Map<ProtectionDomain, Index> OF_DOMAIN =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final String location;

  /** Null for a place that only the class loader can read, such as a jar inside a jar. */
  private final @Nullable File root;

  private final boolean isJar;
  private final Map<String, Map<String, IndexedClass>> packages = new ConcurrentHashMap<>();
  private final Map<String, IndexedClass> answers = new ConcurrentHashMap<>();

  private final boolean isOurs;

  private Index(URL location, ClassLoader loader) {
    this.location = location.toString();
    this.isOurs = seesThisWeft(loader);
    this.root = fileAt(location);
    this.isJar = root != null && root.isFile();
  }

  /** The description of a component, or null if reflection must be asked. */
  public static @Nullable IndexedClass describe(Class<?> type) {
    if (type.getClassLoader() == null || type.isInterface() || type.isHidden() || type.isArray()) {
      return null;
    }
    try {
      Index index = around(type);
      return index != null && index.isOurs ? index.find(type) : null;
    } catch (SecurityException notPermitted) {
      return null;
    }
  }

  /** Whether the {@code @Component} of a loader's classes is this one, and not another copy's. */
  public static boolean seesThisWeft(ClassLoader loader) {
    try {
      return loader == Index.class.getClassLoader()
          || Class.forName(Component.class.getName(), false, loader) == Component.class;
    } catch (ClassNotFoundException | LinkageError hidden) {
      return false;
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
    Index index = OF_DOMAIN.get(domain);
    if (index == null) {
      // It asks the loader, so no lock may be held.
      Index fresh = new Index(location, type.getClassLoader());
      index = requireNonNullElse(OF_DOMAIN.putIfAbsent(domain, fresh), fresh);
    }
    return index;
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
        file == null ? openOwnFile(type, fileOf(indexed)) : new FileInputStream(file)) {
      return in != null
          && IndexFile.checksumOf(in.readAllBytes(), 0) == indexed.checksum
          && (file == null || file.lastModified() <= STARTED);
    }
  }

  /** A loader may ask its parent first for a file, and still define the class itself. */
  private @Nullable InputStream openOwnFile(Class<?> type, String name) {
    String found = String.valueOf(type.getResource("/" + name));
    return found.equals(location + name) || found.equals("jar:" + location + "!/" + name)
        ? type.getResourceAsStream("/" + name)
        : null;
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
