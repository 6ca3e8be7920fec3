package dev.weft.agent.internal.build;

import static dev.weft.agent.ClassFiles.bytesOf;
import static dev.weft.agent.ClassFiles.component;
import static dev.weft.agent.ClassFiles.weave;
import static dev.weft.agent.ClassFiles.withPlainConstructor;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.tree.ClassNode;

class CommandTest {
  private static final String CLASS = "shop/Sample.class";
  private static final String MARKER = "META-INF/weft/woven";
  private static final byte[] COMPONENT = bytesOf(withPlainConstructor(component("f")));
  private static final byte[] WOVEN = weave(COMPONENT);
  private static final byte[] TEXT = "some text".getBytes(UTF_8);

  @SuppressWarnings("ArrayRecordComponent")
  private record Entry(String name, byte[] content, int method) {
    Entry(String name, byte[] content) {
      this(name, content, ZipEntry.DEFLATED);
    }
  }

  @TempDir Path work;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  private int run(Object... arguments) {
    out.reset();
    return Command.run(
        Stream.of(arguments).map(String::valueOf).toList(),
        new PrintStream(out, true, UTF_8),
        new PrintStream(err, true, UTF_8));
  }

  private Path file(String name, byte[] content) throws IOException {
    Path file = work.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.write(file, content);
  }

  private static byte[] jar(String launcher, Entry... entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(launcher.getBytes(UTF_8));
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setComment("a comment");
      for (Entry entry : entries) {
        CRC32 checksum = new CRC32();
        checksum.update(entry.content());
        ZipEntry header = new ZipEntry(entry.name());
        header.setMethod(entry.method());
        header.setSize(entry.content().length);
        header.setCrc(checksum.getValue());
        header.setTime(1_000_000_000_000L);
        zip.putNextEntry(header);
        zip.write(entry.content());
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] contentOf(Path jar, String entry) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.getInputStream(zip.getEntry(entry)).readAllBytes();
    }
  }

  private static List<String> namesIn(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }

  private Map<Path, String> snapshot() throws IOException {
    Map<Path, String> files = new TreeMap<>();
    try (Stream<Path> tree = Files.walk(work)) {
      for (Path path : tree.toList()) {
        boolean folder = Files.isDirectory(path);
        files.put(path, folder ? "" : HexFormat.of().formatHex(Files.readAllBytes(path)));
      }
    }
    return files;
  }

  private void assertFailsAndChangesNothing(String message, Object... paths) throws IOException {
    Map<Path, String> before = snapshot();
    assertThat(run(Stream.concat(Stream.of("weave"), Stream.of(paths)).toArray())).isOne();
    assertThat(err.toString(UTF_8)).contains(message, "nothing was changed");
    assertThat(snapshot()).isEqualTo(before);
  }

  @Test
  void aWovenClassAndTheMarkerGetANewTimeOnce() throws IOException {
    FileTime compiled = FileTime.fromMillis(1_000_000_000_000L);
    Path classFile = Files.setLastModifiedTime(file(CLASS, COMPONENT), compiled);
    Path marker = Files.setLastModifiedTime(file(MARKER, new byte[0]), compiled);

    assertThat(run("weave", work)).isZero();

    assertThat(classFile).hasBinaryContent(WOVEN);
    assertThat(Files.getLastModifiedTime(classFile)).isGreaterThan(compiled);
    assertThat(Files.getLastModifiedTime(marker)).isGreaterThan(compiled);

    Files.setLastModifiedTime(classFile, compiled);
    assertThat(run("weave", work)).isZero();
    assertThat(Files.getLastModifiedTime(classFile)).isEqualTo(compiled);
  }

  @Test
  void theIndexOfAPackageThatHasNoClassLeftIsDeleted() throws IOException {
    Path classFile = file(CLASS, COMPONENT);
    run("weave", work, work.resolve("shop"));
    assertThat(work.resolve("shop/weft.index")).exists();
    Files.delete(classFile);

    assertThat(run("weave", work, work.resolve("shop"))).isZero();

    assertThat(work.resolve("shop")).isEmptyDirectory();
  }

  @Test
  void aUsersFileWithTheNameOfAnIndexIsKept() throws IOException {
    Path own = file("data/weft.index", TEXT);

    assertThat(run("weave", work)).isZero();

    assertThat(own).hasBinaryContent(TEXT);
  }

  @Test
  void aFolderIsMarkedAndIndexedThoughItsPackageIsNamedFirst() throws IOException {
    file(CLASS, COMPONENT);

    assertThat(run("weave", work.resolve("shop"), work)).isZero();

    assertThat(work.resolve(MARKER)).exists();
    assertThat(work.resolve("shop/weft.index")).exists();
    assertThat(err.toString(UTF_8)).isEmpty();
  }

  @Test
  void aJarThatLacksOnlyItsIndexIsRewrittenOnlyIfItIsNamed() throws IOException {
    byte[] before = jar("", new Entry(CLASS, WOVEN), new Entry(MARKER, new byte[0]));
    Path library = file("lib/orders.jar", before);

    assertThat(run("weave", work)).isZero();
    assertThat(library).hasBinaryContent(before);

    assertThat(run("weave", library)).isZero();
    assertThat(Files.readString(library, ISO_8859_1)).contains("shop/weft.index");
  }

  @Test
  void weavesFoldersAndJarsAndASecondRunChangesNothing() throws IOException {
    Path classFile = file("my classes/" + CLASS, COMPONENT);
    Path jar = file("app.jar", jar("", new Entry(CLASS, COMPONENT)));

    assertThat(run("weave", work.resolve("my classes"), jar)).isZero();

    assertThat(out.toString(UTF_8).lines()).containsExactly("Wove 2 components; 0 already woven.");
    assertThat(classFile).hasBinaryContent(WOVEN);
    assertThat(work.resolve("my classes/" + MARKER)).isEmptyFile();
    assertThat(contentOf(jar, CLASS)).isEqualTo(WOVEN);
    assertThat(contentOf(jar, MARKER)).isEmpty();
    Map<Path, String> afterFirstRun = snapshot();
    assertThat(afterFirstRun.keySet()).noneMatch(path -> path.toString().endsWith(".tmp"));

    assertThat(run("weave", work.resolve("my classes"), jar)).isZero();

    assertThat(out.toString(UTF_8).lines()).containsExactly("Wove 0 components; 2 already woven.");
    assertThat(snapshot()).isEqualTo(afterFirstRun);
  }

  @Test
  void aJarKeepsItsLauncherOrderMethodsTimesAndComment() throws IOException {
    String script = "#!/bin/sh\nexec java -jar \"$0\"\n";
    Entry[] entries = {
      new Entry("z.txt", TEXT, ZipEntry.STORED),
      new Entry(CLASS, COMPONENT, ZipEntry.STORED),
      new Entry("a.txt", TEXT)
    };
    Path jar = file("app", jar(script, entries));

    assertThat(run("weave", jar)).isZero();

    assertThat(Files.readAllBytes(jar)).startsWith(script.getBytes(UTF_8));
    assertThat(namesIn(jar)).containsExactly("z.txt", CLASS, "a.txt", MARKER, "shop/weft.index");
    assertThat(contentOf(jar, "a.txt")).isEqualTo(TEXT);
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      assertThat(zip.getComment()).isEqualTo("a comment");
      for (Entry entry : entries) {
        assertThat(zip.getEntry(entry.name()).getMethod()).isEqualTo(entry.method());
        assertThat(zip.getEntry(entry.name()).getTime()).isEqualTo(1_000_000_000_000L);
      }
    }
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void permissionsAndLinksSurvive() throws IOException {
    var mode = PosixFilePermissions.fromString("rwxr-x---");
    Map<String, Boolean> posix = Map.of("enablePosixFileAttributes", true);
    Path jar = file("app.jar", jar("", new Entry("run", TEXT), new Entry(CLASS, COMPONENT)));
    try (FileSystem zip = FileSystems.newFileSystem(jar, posix)) {
      Files.setPosixFilePermissions(zip.getPath("run"), mode);
    }
    Files.setPosixFilePermissions(jar, mode);
    Path link = Files.createSymbolicLink(work.resolve("current.jar"), jar);

    assertThat(run("weave", link, jar, work)).isZero();

    assertThat(out.toString(UTF_8)).startsWith("Wove 1 component;");
    assertThat(link).isSymbolicLink();
    assertThat(Files.getPosixFilePermissions(jar)).isEqualTo(mode);
    try (FileSystem zip = FileSystems.newFileSystem(jar, posix)) {
      assertThat(Files.getPosixFilePermissions(zip.getPath("run"))).isEqualTo(mode);
    }
  }

  @Test
  void eachRootOfABootOrMultiReleaseJarIsWovenAndMarked() throws IOException {
    byte[] library = jar("", new Entry("META-INF/versions/21/" + CLASS, COMPONENT));
    byte[] signed = jar("", new Entry("META-INF/A.SF", TEXT));
    Path jar =
        file(
            "boot.jar",
            jar(
                "",
                new Entry("BOOT-INF/classes/" + CLASS, COMPONENT),
                new Entry("BOOT-INF/lib/own.jar", library, ZipEntry.STORED),
                new Entry("BOOT-INF/lib/signed.jar", signed, ZipEntry.STORED),
                new Entry("BOOT-INF/classes/not-really.jar", TEXT)));

    assertThat(run("weave", jar)).isZero();

    assertThat(contentOf(jar, "BOOT-INF/classes/" + CLASS)).isEqualTo(WOVEN);
    assertThat(namesIn(jar)).contains("BOOT-INF/classes/" + MARKER).doesNotContain(MARKER);
    assertThat(contentOf(jar, "BOOT-INF/lib/signed.jar")).isEqualTo(signed);
    Path own = file("own.jar", contentOf(jar, "BOOT-INF/lib/own.jar"));
    assertThat(contentOf(own, "META-INF/versions/21/" + CLASS)).isEqualTo(WOVEN);
    assertThat(namesIn(own)).contains(MARKER);
  }

  @Test
  void oneRefusedClassLeavesEveryPathUntouched() throws IOException {
    ClassNode constant = component("f");
    constant.fields.get(0).value = "constant";
    file("classes/" + CLASS, COMPONENT);
    Path good = file("good.jar", jar("", new Entry(CLASS, COMPONENT)));
    Path bad = file("bad.jar", jar("", new Entry(CLASS, bytesOf(constant))));
    assertFailsAndChangesNothing("shop.Sample.f", work.resolve("classes"), good, bad);
  }

  @Test
  void aSignedJarIsRefused() throws IOException {
    byte[] signed = jar("", new Entry("META-INF/A.SF", TEXT), new Entry(CLASS, COMPONENT));
    assertFailsAndChangesNothing("signed.jar: the jar is signed", file("signed.jar", signed));
    Path outer = file("outer.jar", jar("", new Entry("lib/inner.jar", signed)));
    assertFailsAndChangesNothing("inner.jar: the jar is signed", outer);
  }

  @Test
  void aSignedJarThatNeedsNoWeavingIsPassedOver() throws IOException {
    byte[] signed = jar("", new Entry("META-INF/A.SF", TEXT), new Entry("notes.txt", TEXT));
    Path library = file("signed.jar", signed);

    assertThat(run("weave", library)).isZero();

    assertThat(library).hasBinaryContent(signed);
  }

  @Test
  void aFailedWriteIsRolledBack() throws IOException {
    file("classes/" + CLASS, COMPONENT);
    file("classes/META-INF/weft", TEXT);
    assertFailsAndChangesNothing("could not write", work.resolve("classes"));
  }

  @Test
  void whatIsNoFolderOrSoundJarIsNamed() throws IOException {
    assertFailsAndChangesNothing("absent: no such file", work.resolve("absent"));
    assertFailsAndChangesNothing("notes.txt: it is neither", file("notes.txt", TEXT));
    file("classes/" + CLASS, Arrays.copyOf(COMPONENT, COMPONENT.length - 9));
    assertFailsAndChangesNothing("Sample.class could not be woven", work.resolve("classes"));
  }

  @Test
  void aJarWhoseContentDoesNotMatchItsChecksumIsNotRewritten() throws IOException {
    byte[] jar = jar("", new Entry(CLASS, COMPONENT, ZipEntry.STORED));
    jar[new String(jar, ISO_8859_1).indexOf("java/lang/String")]++;
    assertFailsAndChangesNothing("checksum", file("app.jar", jar));
  }

  @Test
  void jarsNestedWithoutEndAreRefused() throws IOException {
    byte[] nested = jar("", new Entry(CLASS, COMPONENT));
    for (int i = 0; i < 5; i++) {
      nested = jar("", new Entry("inner.jar", nested));
    }
    assertFailsAndChangesNothing("nested more than 4 deep", file("app.jar", nested));
  }

  @Test
  void helpAndVersionSucceed() {
    assertThat(run("--help")).isZero();
    assertThat(out.toString(UTF_8)).startsWith("Usage: java -jar weft-agent.jar weave PATH...");
    assertThat(run("--version")).isZero();
    assertThat(out.toString(UTF_8)).startsWith("weft-agent ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "weave", "waeve x", "weave --force x"})
  void misuseShowsTheUsage(String line) {
    assertThat(run(line.isEmpty() ? new Object[0] : (Object[]) line.split(" "))).isEqualTo(2);
    assertThat(err.toString(UTF_8)).startsWith("weft: ").contains("Usage:");
  }
}
