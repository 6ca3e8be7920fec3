package dev.weft.agent.internal.build;

import static dev.weft.agent.ClassFiles.bytesOf;
import static dev.weft.agent.ClassFiles.component;
import static dev.weft.agent.ClassFiles.weave;
import static dev.weft.agent.ClassFiles.withPlainConstructor;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackageFolderTest {
  private static final byte[] COMPONENT = bytesOf(withPlainConstructor(component("f")));

  @TempDir Path root;

  private Path componentIn(String folder) throws IOException {
    return Files.write(
        Files.createDirectories(root.resolve(folder)).resolve("Sample.class"), COMPONENT);
  }

  private static List<String> warningsOfWeaving(Path... folders) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Command.run(
            Stream.concat(Stream.of("weave"), Stream.of(folders).map(Path::toString)).toList(),
            new PrintStream(OutputStream.nullOutputStream(), true, UTF_8),
            new PrintStream(err, true, UTF_8));
    assertThat(status).isZero();
    return err.toString(UTF_8).lines().toList();
  }

  @Test
  void itIsWovenWithAWarningWhoseAdviceAddsTheMarkerAndTheIndex() throws IOException {
    Path file = componentIn("shop");
    Path shop = root.resolve("shop");

    assertThat(warningsOfWeaving(shop))
        .containsExactly(
            "weft: warning: " + shop + " is a package's folder, so it gets no marker and no index",
            "  fix: weave " + root.toRealPath() + " instead");
    assertThat(file).hasBinaryContent(weave(COMPONENT));
    assertThat(root.resolve("META-INF")).doesNotExist();

    assertThat(warningsOfWeaving(root)).isEmpty();
    assertThat(root.resolve("META-INF/weft/woven")).exists();
    assertThat(shop.resolve("weft.index")).exists();
  }

  @Test
  void besideItsRootItNeedsNoWarning() throws IOException {
    componentIn("shop");

    assertThat(warningsOfWeaving(root, root.resolve("shop"))).isEmpty();
  }

  @Test
  void itsRootIsMarkedAndIndexedEvenIfALinkLeadsToItFirst() throws IOException {
    Path file = componentIn("shop");
    Files.createSymbolicLink(root.resolve("alias"), root.resolve("shop"));

    assertThat(warningsOfWeaving(root)).isEmpty();

    assertThat(file).hasBinaryContent(weave(COMPONENT));
    assertThat(root.resolve("META-INF/weft/woven")).exists();
    assertThat(root.resolve("shop/weft.index")).exists();
  }

  @Test
  void eachRootThatSharesItIsMarked() throws IOException {
    Path file = componentIn("first/shop");
    Path first = root.resolve("first");
    Path second = Files.createDirectory(root.resolve("second"));
    Files.createSymbolicLink(second.resolve("shop"), first.resolve("shop"));

    assertThat(warningsOfWeaving(first, second)).isEmpty();

    assertThat(file).hasBinaryContent(weave(COMPONENT));
    assertThat(first.resolve("META-INF/weft/woven")).exists();
    assertThat(second.resolve("META-INF/weft/woven")).exists();
    assertThat(second.resolve("shop/weft.index")).exists();
  }

  @Test
  void aClassFileAmongTheResourcesGetsNoWarning() throws IOException {
    componentIn("samples");

    assertThat(warningsOfWeaving(root)).isEmpty();
  }
}
