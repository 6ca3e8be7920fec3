package dev.weft.contract;

import static dev.weft.ErrorCode.MISSING;
import static dev.weft.ErrorCode.UNSUPPORTED;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.weft.Key;
import dev.weft.Scope;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScanTest {
  private static final String INITIALIZED = "dev.weft.contract.initialized";
  private static final String IMPORTS =
      "import dev.weft.*; import jakarta.inject.Inject; import jakarta.inject.Named;";

  @TempDir static Path root;
  private static Path classes;
  private static List<Path> classFiles;

  private final Scope scope = Scope.create();
  private final List<URLClassLoader> loaders = new ArrayList<>();

  @BeforeAll
  static void compile() throws IOException {
    String note = "static { System.setProperty(\"" + INITIALIZED + "\", \"yes\"); }";
    classes = root.resolve("my classes 100%");
    classFiles =
        Javac.compile(
            classes,
            "package shop;"
                + IMPORTS
                + """
        @Component class Till { %1$s @Component static class Drawer {} }
        @Component abstract class Abstract { %1$s }
        @Component class Receipt { %1$s @Inject java.util.Locale locale; Receipt(int number) {} }
        class Plain { %1$s Component mention; }
        """
                    .formatted(note),
            "package shop.stock;"
                + IMPORTS
                + """
        @Component(priority = -1, lifetime = Lifetime.PROTOTYPE) @Named("top")
        class Shelf { @Inject Shelf(Scope scope) {} Shelf(int height) {} }
        """,
            "package shopping;" + IMPORTS + "@Component class Bag {}",
            "package bare;" + IMPORTS + "class Plain {} @Component abstract class Abstract {}",
            "package broken;"
                + IMPORTS
                + "@Component class Torn { @Inject Torn() {} @Inject Torn(String text) {} }");
  }

  @AfterEach
  void cleanUp() throws IOException {
    System.clearProperty(INITIALIZED);
    for (URLClassLoader loader : loaders) {
      loader.close();
    }
  }

  private ClassLoader loaderOf(Path entry) throws IOException {
    URLClassLoader loader =
        new URLClassLoader(new URL[] {entry.toUri().toURL()}, getClass().getClassLoader());
    loaders.add(loader);
    return loader;
  }

  private static Path jarOf(String name, boolean withFolders) throws IOException {
    Path jar = root.resolve(name);
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (String folder : withFolders ? List.of("shop/", "shop/stock/") : List.<String>of()) {
        out.putNextEntry(new JarEntry(folder));
      }
      for (Path file : classFiles) {
        out.putNextEntry(new JarEntry(classes.relativize(file).toString().replace('\\', '/')));
        Files.copy(file, out);
      }
    }
    return jar;
  }

  private static Path launcherOf(String name, String classPath) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, classPath);
    Path jar = root.resolve(name);
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    return jar;
  }

  private List<String> registered() {
    return scope.all(Key.of(Object.class).anyQualifier()).stream()
        .map(value -> value.getClass().getSimpleName())
        .toList();
  }

  private void assertScans(Path entry) throws IOException {
    scope.scan(loaderOf(entry), "shop");
    assertThat(System.getProperty(INITIALIZED)).isNull();
    assertThat(registered()).containsExactly("Shelf", "Till", "Drawer");
    assertThat(System.getProperty(INITIALIZED)).isEqualTo("yes");
  }

  @Test
  void theConcreteComponentsOfAFolderAreRegisteredAndNoneIsInitialized() throws IOException {
    assertScans(classes);
  }

  @Test
  void aJarIsScanned() throws IOException {
    assertScans(jarOf("with folders.jar", true));
  }

  @Test
  void aJarWithoutEntriesForItsFoldersIsScanned() throws IOException {
    assertScans(jarOf("without folders.jar", false));
  }

  @Test
  void suchAJarIsFoundThroughTheClassPathOfOtherJars() throws IOException {
    jarOf("a library.jar", false);
    launcherOf("middle.jar", "launcher.jar  absent.jar a%20library.jar");
    assertScans(launcherOf("launcher.jar", "middle.jar"));
  }

  @Test
  void aComponentKeepsItsQualifierAndLifetime() throws IOException {
    scope.scan(loaderOf(classes), "shop.stock");
    assertThat(scope.get(Object.class, "top")).isNotSameAs(scope.get(Object.class, "top"));
  }

  @Test
  void aComponentThatOnlyNewCanBuildIsValidated() throws IOException {
    scope.scan(loaderOf(classes), "shop");
    assertRefused(MISSING, scope::validate).hasMessageContaining("Receipt.locale");
    scope.register(Locale.FRENCH);
    scope.validate();
    assertThat(System.getProperty(INITIALIZED)).isNull();
  }

  @Test
  void aClassThatIsFoundTwiceIsRegisteredOnce() throws IOException {
    ClassLoader loader = loaderOf(classes);
    scope.scan(loader, "shop.stock", "shop");
    scope.scan(loader, "shop", "shopping");
    assertThat(registered()).containsExactly("Shelf", "Till", "Drawer", "Bag");
  }

  @Test
  void theThreadsContextClassLoaderIsTheDefault() throws IOException {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(loaderOf(classes));
    try {
      scope.scan("shopping");
    } finally {
      thread.setContextClassLoader(before);
    }
    assertThat(registered()).containsExactly("Bag");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"bare", "absent", "sho", "shop.Till", "shop.*", "shop/stock", "shop.", ""})
  void aNameThatHasNoConcreteComponentIsRefusedWithTheOtherPackages(String name)
      throws IOException {
    ClassLoader loader = loaderOf(classes);
    assertRefused(UNSUPPORTED, () -> scope.scan(loader, "shop", name)).hasMessageContaining(name);
    assertThat(registered()).isEmpty();
    scope.validate();
  }

  @Test
  void oneBadClassKeepsAllOutAndTheOthersCanBeScannedAgain() throws IOException {
    ClassLoader loader = loaderOf(classes);
    assertRefused(UNSUPPORTED, () -> scope.scan(loader, "shopping", "broken"))
        .hasMessageContaining("Torn has two @Inject constructors");
    assertThat(registered()).isEmpty();
    scope.scan(loader, "shopping");
    assertThat(registered()).containsExactly("Bag");
  }
}
