package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.weft.it.harness.Fixtures;
import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jars;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.Launch;
import dev.weft.it.harness.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The command {@code weave} on input that it may not write to. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class ReadOnlyIT {
  private static final Jdk JDK = Jdk.any();
  private static final Path SETPRIV = Path.of("/usr/bin/setpriv");

  private static Path wovenWithoutIndex() throws IOException {
    Path classes = Fixtures.weave(JDK, Fixtures.classes(JDK, "indexed"));
    for (Path index : Folders.filesIn(classes, "weft.index")) {
      Files.delete(index);
    }
    return classes;
  }

  @Test
  void aWovenFolderGoesWithoutItsIndex() throws IOException {
    Path classes = wovenWithoutIndex();

    weaveWhileReadOnly(classes, classes.resolve("indexed")).succeeded();

    assertThat(classes.resolve("indexed/weft.index")).doesNotExist();
  }

  @Test
  void soDoesAWovenJar() throws IOException {
    Path jar = Folders.pack(wovenWithoutIndex(), "depot.jar");
    byte[] before = Files.readAllBytes(jar);

    weaveWhileReadOnly(jar, jar.getParent()).succeeded();

    assertThat(jar).hasBinaryContent(before);
  }

  @Test
  void aJarThatNeedsWeavingIsRefusedAndKept() throws IOException {
    Path jar = Folders.pack(Fixtures.classes(JDK, "indexed"), "depot.jar");
    byte[] before = Files.readAllBytes(jar);

    Outcome run = weaveWhileReadOnly(jar, jar.getParent());

    assertThat(run.exitCode()).isOne();
    assertThat(run.err()).contains("depot.jar", "read-only");
    assertThat(jar).hasBinaryContent(before);
  }

  private static Outcome weaveWhileReadOnly(Path input, Path folder) throws IOException {
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("r-xr-xr-x"));
    try {
      Launch java = Files.isWritable(folder) ? withoutRootsOverride() : JDK.toolJvm();
      return java.run("-jar", Jars.AGENT, "weave", input);
    } finally {
      Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
    }
  }

  private static Launch withoutRootsOverride() throws IOException {
    assumeTrue(Files.isExecutable(SETPRIV), "root may write anywhere, and setpriv is absent");
    Path script = Folders.fresh("unprivileged").resolve("java");
    Folders.write(
        script, "#!/bin/sh\nexec " + SETPRIV + " --bounding-set=-dac_override \"$JAVA\" \"$@\"\n");
    Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwxr-xr-x"));
    return new Launch(script).withVariable("JAVA", JDK.home().resolve("bin/java").toString());
  }
}
