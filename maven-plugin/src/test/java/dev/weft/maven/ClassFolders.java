package dev.weft.maven;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.agent.internal.build.Command;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Stands in for the goals that fill a class folder. */
final class ClassFolders {
  @Component
  static class Order {
    @Inject Runnable audit;
  }

  @Component
  static class Invoice {
    @Inject Runnable audit;
  }

  private ClassFolders() {}

  static Path compile(Class<?> type, Path folder) throws IOException {
    String name = type.getName().replace('.', '/') + ".class";
    try (InputStream content = type.getResourceAsStream("/" + name)) {
      return write(folder.resolve(name), content.readAllBytes());
    }
  }

  static Path write(Path file, byte... content) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.write(file, content);
  }

  static void weave(Path folder) {
    PrintStream quiet = new PrintStream(OutputStream.nullOutputStream());
    assertThat(Command.run(List.of("weave", folder.toString()), quiet, System.err)).isZero();
  }
}
