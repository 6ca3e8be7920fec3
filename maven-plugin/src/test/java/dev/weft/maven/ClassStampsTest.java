package dev.weft.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassStampsTest {
  private static final long COMPILED = 20_000;

  @ParameterizedTest
  @CsvSource({
    "saved before compiling, 10000, 40000, 40000",
    "saved before weaving, 30000, 40000, 29999",
    "saved after weaving, 50000, 40000, 40000",
    "a class that was not rewritten, 30000, 20000, 20000"
  })
  void aRewrittenClassIsAsNewAsItCanBeWithoutHidingAnEdit(
      String what, long saved, long woven, long expected, @TempDir Path module) throws IOException {
    Path classes = Files.createDirectory(module.resolve("classes"));
    Path sources = Files.createDirectory(module.resolve("sources"));
    Path order = write(classes.resolve("Order.class"), COMPILED);
    ClassStamps stamps = new ClassStamps(classes);
    write(sources.resolve("Order.java"), saved);
    write(order, woven);

    stamps.keepOlderThanEditsIn(List.of(sources));

    assertThat(Files.getLastModifiedTime(order).toMillis()).as(what).isEqualTo(expected);
    assertThat(stamps.anyWasWrittenSince()).isEqualTo(woven != COMPILED);
  }

  private static Path write(Path file, long millis) throws IOException {
    return Files.setLastModifiedTime(Files.writeString(file, ""), FileTime.fromMillis(millis));
  }
}
