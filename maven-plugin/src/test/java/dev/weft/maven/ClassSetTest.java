package dev.weft.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassSetTest {
  @ParameterizedTest
  @CsvSource({"shop/Order.class, true", "shop/prices.properties, false"})
  void aLibraryOfResourcesHasNoClassesToCheck(String file, boolean expected, @TempDir Path folder)
      throws IOException {
    Files.createDirectories(folder.resolve("classes/shop"));
    Files.createFile(folder.resolve("classes").resolve(file));
    Path jar = folder.resolve("shop.jar");
    try (ZipOutputStream entries = new ZipOutputStream(Files.newOutputStream(jar))) {
      entries.putNextEntry(new ZipEntry(file));
    }

    assertThat(ClassSet.hasClasses(folder.resolve("classes"))).isEqualTo(expected);
    assertThat(ClassSet.hasClasses(jar)).isEqualTo(expected);
  }
}
