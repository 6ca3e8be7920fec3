package dev.weft.agent.internal.build;

import static dev.weft.agent.ClassFiles.bytesOf;
import static dev.weft.agent.ClassFiles.component;
import static dev.weft.agent.ClassFiles.withPlainConstructor;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.weft.Scope;
import dev.weft.agent.ClassFiles;
import dev.weft.agent.GeneratedJar;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever the JDK's class loader and JarFile read before weaving, they read afterwards. */
class WovenJarsTest {
  private static final String CLASS = "shop/Sample.class";
  private static final String MARKER = "META-INF/weft/woven";

  @TempDir Path work;

  /** The name of its field tells one version of the class from another. */
  private static byte[] sample(String field) {
    return bytesOf(withPlainConstructor(component(field)));
  }

  @Test
  void everyGeneratedJarThatTheJvmOpensIsWovenAndOtherwiseUnchanged() throws Exception {
    int opened = 0;
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      GeneratedJar generated = randomJar(random);
      Path jar = generated.writeTo(work.resolve("seed-" + seed + ".jar"), random);
      try {
        new JarFile(jar.toFile()).close();
      } catch (ZipException notForTheJvm) {
        continue;
      }
      opened++;
      assertWeavingKeeps(jar, generated);
    }
    assertThat(opened).isGreaterThan(150);
  }

  private static GeneratedJar randomJar(Random random) {
    GeneratedJar jar = new GeneratedJar().withRandomLayout(random);
    jar.add("META-INF/MANIFEST.MF", "Multi-Release: " + random.nextBoolean() + "\n");
    jar.add(CLASS, sample("base"));
    for (int i = random.nextInt(8); i > 0; i--) {
      switch (random.nextInt(6)) {
        case 0 -> jar.add(CLASS, sample("duplicate" + i));
        case 1 -> jar.add("META-INF/versions/11/" + CLASS, sample("eleven" + i));
        case 2 -> jar.add("META-INF/versions/99/" + CLASS, sample("future" + i));
        case 3 -> jar.add("shop/", "");
        case 4 -> jar.add("größe 🧵.txt", "text ".repeat(random.nextInt(5000)));
        default -> jar.add("LICENSE", "version " + i);
      }
    }
    return jar;
  }

  @ParameterizedTest
  @CsvSource({"66000, true", "66000, false", "65534, false"})
  void aLaunchScriptInFrontOfVeryManyEntriesSurvives(int entries, boolean zip64) throws Exception {
    GeneratedJar generated = new GeneratedJar().add(CLASS, sample("base"));
    for (int i = 1; i < entries; i++) {
      generated.add("r" + i, "");
    }
    generated.launchScript = "#!/bin/sh\nexec java -jar \"$0\"\n";
    generated.zip64End = zip64;
    generated.offsetsIncludeScript = zip64;

    assertWeavingKeeps(generated.writeTo(work.resolve("app.jar"), new Random(0)), generated);
  }

  private static void assertWeavingKeeps(Path jar, GeneratedJar generated) throws Exception {
    List<String> entries = describe(jar);
    String field = fieldOfSampleIn(jar).replace("null", "injected");

    weave(jar);

    assertThat(fieldOfSampleIn(jar)).as("%s", jar).isEqualTo(field);
    List<String> after = describe(jar);
    assertThat(after.remove(after.size() - 1)).startsWith("shop/weft.index");
    assertThat(after.remove(after.size() - 1)).startsWith(MARKER);
    assertThat(after).as("%s", jar).isEqualTo(entries);
    assertThat(Files.readString(jar, ISO_8859_1))
        .startsWith(generated.launchScript)
        .endsWith(generated.comment + "\0".repeat(generated.padding));
    assertThat(countByLocalHeaders(jar, generated)).isEqualTo(entries.size() + 2);
  }

  private static void weave(Path path) {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    PrintStream print = new PrintStream(output, true, UTF_8);
    int status = Command.run(List.of("weave", path.toString()), print, print);
    assertThat(status).as(output.toString(UTF_8)).isZero();
  }

  private static String fieldOfSampleIn(Path root) throws Exception {
    try (URLClassLoader loader = new URLClassLoader(new URL[] {root.toUri().toURL()});
        Scope scope = Scope.create()) {
      scope.register("injected");
      Class<?> type = loader.loadClass("shop.Sample");
      String field = type.getFields()[0].getName();
      return field + "=" + ClassFiles.read(scope.call(() -> ClassFiles.construct(type)), field);
    }
  }

  private static List<String> describe(Path jar) throws IOException {
    List<String> entries = new ArrayList<>();
    try (JarFile file = new JarFile(jar.toFile())) {
      for (JarEntry entry : Collections.list(file.entries())) {
        String name = entry.getName();
        long content = name.endsWith(".class") ? 0 : entry.getCrc();
        entries.add(
            name + Arrays.asList(entry.getMethod(), entry.getTime(), entry.getComment(), content));
      }
    }
    return entries;
  }

  /** This reader also compares each entry with its size and checksum. */
  private static int countByLocalHeaders(Path jar, GeneratedJar generated) throws IOException {
    byte[] bytes = Files.readAllBytes(jar);
    int script = generated.launchScript.length();
    int count = 0;
    try (ZipInputStream in =
        new ZipInputStream(new ByteArrayInputStream(bytes, script, bytes.length))) {
      while (in.getNextEntry() != null) {
        count++;
      }
    }
    return count;
  }

  @Test
  void aRewrittenJarThatDiffersFromWhatWasIntendedIsRejected() throws IOException {
    Random random = new Random(0);
    Path original = new GeneratedJar().add("a", "one").writeTo(work.resolve("1.jar"), random);
    Path changed = new GeneratedJar().add("a", "two").writeTo(work.resolve("2.jar"), random);
    Path longer =
        new GeneratedJar().add("a", "one").add("b", "").writeTo(work.resolve("3.jar"), random);
    Path broken = Files.writeString(work.resolve("4.jar"), "no jar at all");

    for (Path rewritten : List.of(changed, longer, broken)) {
      assertThatThrownBy(() -> JarComparison.check(original, rewritten, List.of("a"), Map.of()))
          .hasMessageStartingWith("the woven jar would be damaged");
    }
  }

  @Test
  void aFolderWithALinkToItselfIsWoven() throws Exception {
    assumeFalse(OS.WINDOWS.isCurrentOs(), "making a link needs a privilege there");
    Path shop = Files.createDirectories(work.resolve("shop"));
    Files.write(work.resolve(CLASS), sample("f"));
    Files.createSymbolicLink(shop.resolve("again"), work);

    weave(work);

    assertThat(fieldOfSampleIn(work)).isEqualTo("f=injected");
  }
}
