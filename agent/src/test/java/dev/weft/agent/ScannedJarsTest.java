package dev.weft.agent;

import static dev.weft.agent.ClassFiles.bytesOf;
import static dev.weft.agent.ClassFiles.component;
import static dev.weft.agent.ClassFiles.withPlainConstructor;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.condition.OS.WINDOWS;

import dev.weft.Component;
import dev.weft.Key;
import dev.weft.Scope;
import dev.weft.agent.internal.weaver.Weaver;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.tree.ClassNode;

/** The JDK's class loader says which components there are, and scan must find just those. */
@DisabledOnOs(value = WINDOWS, disabledReason = "making a link needs a privilege there")
class ScannedJarsTest {
  private static final List<String> NAMES =
      List.of("shop.A", "shop.B", "shop.C", "shop.stock.D", "shop.stock.E", "shop.größe.F");

  @TempDir Path work;

  private static byte[] classFile(String name, boolean isComponent) {
    ClassNode type = withPlainConstructor(component());
    type.name = name.replace('.', '/');
    if (!isComponent) {
      type.visibleAnnotations.clear();
      return bytesOf(type);
    }
    return Weaver.weave(name, bytesOf(type));
  }

  private static String entryOf(String name) {
    return name.replace('.', '/') + ".class";
  }

  @Test
  void scanFindsWhatTheLoaderLoadsFromGeneratedClassPaths() throws Exception {
    int components = 0;
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      Path folder = work.resolve("seed " + seed);
      List<URL> roots = new ArrayList<>();
      for (int i = random.nextInt(3); i >= 0; i--) {
        roots.add(randomRoot(folder.resolve("root+" + i), random));
      }
      // Scan refuses a package with no component at all.
      Path last = folder.resolve("last.jar");
      new GeneratedJar().add("shop/Z.class", classFile("shop.Z", true)).writeTo(last, random);
      roots.add(last.toUri().toURL());

      try (URLClassLoader loader = new URLClassLoader(roots.toArray(URL[]::new))) {
        Set<String> scanned = scan(loader);
        assertThat(scanned.remove("shop.Z")).isTrue();
        assertThat(scanned).as("%s", roots).isEqualTo(loadable(loader));
        components += scanned.size();
      }
    }
    assertThat(components).isGreaterThan(300);
  }

  private static URL randomRoot(Path folder, Random random) throws IOException {
    Path jar = randomJar(folder.resolve("real/app.jar"), "", "lib.jar absent.jar", random);
    randomJar(folder.resolve("real/lib.jar"), "", "app.jar ../other%20lib.jar", random);
    randomJar(folder.resolve("other lib.jar"), "", "", random);
    randomJar(folder.resolve("lib.jar"), "", "", random);
    return switch (random.nextInt(7)) {
      case 0 -> Files.createSymbolicLink(folder.resolve("link.jar"), jar).toUri().toURL();
      case 1 -> new URL("jar:" + jar.toUri() + "!/");
      case 2 -> new URL("file:" + jar);
      case 3 -> {
        Path war = randomJar(folder.resolve("app.war"), "WEB-INF/classes/", "", random);
        yield new URL("jar:" + war.toUri() + "!/WEB-INF/classes/");
      }
      case 4 -> unrelatedJar(folder.resolve("unrelated.jar"), random).toUri().toURL();
      default -> jar.toUri().toURL();
    };
  }

  private static Path randomJar(Path file, String root, String classPath, Random random)
      throws IOException {
    GeneratedJar jar = new GeneratedJar().withRandomLayout(random);
    if (random.nextInt(4) > 0) {
      jar.add(
          "META-INF/MANIFEST.MF",
          "Multi-Release: %s\nClass-Path: %s\n".formatted(random.nextBoolean(), classPath));
    }
    List<String> versions = List.of("", "", "META-INF/versions/11/", "META-INF/versions/99/");
    for (int i = random.nextInt(5); i > 0; i--) {
      String name = NAMES.get(random.nextInt(NAMES.size()));
      String place = root + versions.get(random.nextInt(versions.size()));
      jar.add(place + entryOf(name), classFile(name, random.nextInt(4) > 0));
      if (random.nextBoolean()) {
        jar.add(place + "shop/", "");
      }
    }
    return jar.writeTo(file, random);
  }

  private static Path unrelatedJar(Path file, Random random) throws IOException {
    return switch (random.nextInt(3)) {
      case 0 -> Files.writeString(file, "no jar at all");
      case 1 -> new GeneratedJar().add("META-INF/MANIFEST.MF", "no header\n").writeTo(file, random);
      default ->
          new GeneratedJar()
              .add("META-INF/MANIFEST.MF", "Class-Path: lib.jar\nno header\n")
              .writeTo(file, random);
    };
  }

  private static Set<String> loadable(ClassLoader loader) {
    Set<String> names = new TreeSet<>();
    for (String name : NAMES) {
      try {
        if (loader.loadClass(name).isAnnotationPresent(Component.class)) {
          names.add(name);
        }
      } catch (ClassNotFoundException absent) {
        // Then scan must not find it either.
      }
    }
    return names;
  }

  private static Set<String> scan(ClassLoader loader) {
    try (Scope scope = Scope.create()) {
      scope.scan(loader, "shop");
      Set<String> names = new TreeSet<>();
      scope.all(Key.of(Object.class)).forEach(value -> names.add(value.getClass().getName()));
      return names;
    }
  }

  @Test
  void aLoaderThatDoesNotTellItsClassPathIsScannedWithoutFolderEntries() throws IOException {
    Path jar =
        new GeneratedJar()
            .add("META-INF/MANIFEST.MF", "Multi-Release: true\n")
            .add("META-INF/versions/11/shop/A.class", classFile("shop.A", true))
            .writeTo(work.resolve("plugin.jar"), new Random(0));

    try (URLClassLoader hidden = new URLClassLoader(new URL[] {jar.toUri().toURL()})) {
      ClassLoader loader =
          new ClassLoader() {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
              return hidden.loadClass(name);
            }

            @Override
            protected Enumeration<URL> findResources(String name) throws IOException {
              return hidden.findResources(name);
            }
          };

      assertThat(scan(loader)).containsExactly("shop.A");
    }
  }

  @Test
  void linksInACircleAndMisplacedCopiesArePassedOver() throws IOException {
    Path shop = Files.createDirectories(work.resolve("shop"));
    Files.write(shop.resolve("A.class"), classFile("shop.A", true));
    Files.write(shop.resolve("Copy.class"), classFile("shop.A", true));
    Files.createSymbolicLink(shop.resolve("again"), work);
    Files.createSymbolicLink(shop.resolve("Gone.class"), work.resolve("nowhere"));

    try (URLClassLoader loader = new URLClassLoader(new URL[] {work.toUri().toURL()})) {
      assertThat(scan(loader)).containsExactly("shop.A");
    }
  }

  @Test
  void theClassPathOfALinkedJarCountsFromWhereTheJarReallyIs() throws Exception {
    Random random = new Random(0);
    Path jar =
        new GeneratedJar()
            .add("META-INF/MANIFEST.MF", "Class-Path: lib.jar\n")
            .writeTo(work.resolve("real/app.jar"), random);
    for (String place : List.of("real/lib.jar", "lib.jar")) {
      String name = place.startsWith("real") ? "shop.A" : "shop.B";
      new GeneratedJar()
          .add(entryOf(name), classFile(name, true))
          .writeTo(work.resolve(place), random);
    }
    Path link = Files.createSymbolicLink(work.resolve("link.jar"), jar);

    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                link + File.pathSeparator + System.getProperty("java.class.path"),
                ScanShop.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();

    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)).isEqualTo("[shop.A]");
  }

  static class ScanShop {
    public static void main(String[] arguments) {
      System.out.print(scan(ClassLoader.getSystemClassLoader()));
    }
  }
}
