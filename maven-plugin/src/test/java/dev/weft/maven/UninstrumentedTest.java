package dev.weft.maven;

import static dev.weft.maven.ClassFolders.compile;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.maven.ClassFolders.Invoice;
import dev.weft.maven.ClassFolders.Order;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.project.MavenProject;
import org.jacoco.core.instr.Instrumenter;
import org.jacoco.core.runtime.OfflineInstrumentationAccessGenerator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UninstrumentedTest {
  @TempDir Path target;
  private Path classes;
  private Path order;
  private Uninstrumented originals;

  @BeforeEach
  void aModule() throws IOException {
    classes = target.resolve("classes");
    order = compile(Order.class, classes);
    MavenProject module = new MavenProject();
    module.getBuild().setDirectory(target.toString());
    module.getBuild().setOutputDirectory(classes.toString());
    originals = new Uninstrumented(List.of(module));
  }

  @Test
  void aCopyHasTheOriginalsAndAllElseOfTheFolderUntilItIsClosed() throws IOException {
    Path removed = compile(Invoice.class, classes);
    Files.writeString(classes.resolve("shop.properties"), "rate=4");
    ClassFolders.weave(classes);
    byte[] woven = Files.readAllBytes(order);
    instrument(order);
    instrument(removed);
    Files.delete(removed);

    Path copy = originals.of(classes);

    assertThat(originals.of(classes)).isEqualTo(copy);
    assertThat(copy.resolve(classes.relativize(order))).hasBinaryContent(woven);
    assertThat(copy.resolve(classes.relativize(removed))).doesNotExist();
    assertThat(copy.resolve("shop.properties")).hasContent("rate=4");
    originals.close();
    assertThat(copy).doesNotExist();
  }

  @Test
  void theBackupOfAnEarlierBuildIsIgnored() throws IOException {
    instrument(order);
    compile(Order.class, classes);

    assertThat(originals.of(classes)).isEqualTo(classes);
  }

  @Test
  void soIsOneThatWasTakenBeforeWeaving() throws IOException {
    instrument(order);
    ClassFolders.weave(classes);

    assertThat(originals.of(classes)).isEqualTo(classes);
  }

  /** As JaCoCo's goal {@code instrument} does. */
  private void instrument(Path file) throws IOException {
    byte[] original = Files.readAllBytes(file);
    ClassFolders.write(
        target.resolve("generated-classes/jacoco").resolve(classes.relativize(file)), original);
    Instrumenter jacoco = new Instrumenter(new OfflineInstrumentationAccessGenerator());
    Files.write(file, jacoco.instrument(original, file.toString()));
  }
}
