package dev.weft.maven;

import static dev.weft.maven.ClassFolders.compile;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.agent.internal.build.Folders;
import dev.weft.maven.ClassFolders.Invoice;
import dev.weft.maven.ClassFolders.Order;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LeftoversTest {
  @Component
  static class Refused {
    @Inject final int port = 80;
  }

  @TempDir Path folder;
  private Path order;

  @BeforeEach
  void buildOnce() throws IOException {
    order = compile(Order.class, folder);
    ClassFolders.weave(folder);
  }

  @ParameterizedTest
  @ValueSource(classes = {Order.class, Invoice.class, Refused.class})
  void theyGoOnceAnyComponentIsUnwoven(Class<?> component) throws IOException {
    compile(component, folder);

    assertThat(resourcesThatStay()).isEmpty();
  }

  @Test
  void theyStayWhileEachComponentIsWoven() throws IOException {
    compile(ClassFolders.class, folder);

    assertThat(resourcesThatStay())
        .containsExactly(folder.resolve("META-INF/weft/woven"), order.resolveSibling("weft.index"));
  }

  @Test
  void theyGoWithTheLastComponentButAUsersNamesakeStays() throws IOException {
    Files.delete(order);
    Path namesake = Files.writeString(folder.resolve("weft.index"), "silk, wool");

    assertThat(resourcesThatStay()).containsExactly(namesake);
  }

  private List<Path> resourcesThatStay() throws IOException {
    Leftovers.in(folder).deleteIfStale();
    return Folders.filesIn(folder).stream()
        .filter(file -> !file.toString().endsWith(".class"))
        .toList();
  }
}
