package dev.weft.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.artifact.DefaultArtifact;
import org.apache.maven.artifact.handler.DefaultArtifactHandler;
import org.apache.maven.project.MavenProject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

  @ParameterizedTest
  @CsvSource({"modular-jar, 1", "processor, 0", "pom, 0"})
  void ofWhatIsOffTheClassPathOnlyAModularJarIsLoaded(String type, int expected) {
    Artifact dependency =
        new DefaultArtifact(
            "shop", "orders", "1", "compile", type, "", new DefaultArtifactHandler(type));
    dependency.setFile(new File("orders.jar"));
    MavenProject project = new MavenProject();
    project.setArtifacts(Set.of(dependency));

    assertThat(new ClassSet(project, false).dependencies()).hasSize(expected);
  }

  @Test
  void eachModuleOfAHierarchyIsARootAndSoAreItsTests(@TempDir Path target) throws IOException {
    for (String file :
        List.of(
            "classes/shop.app/module-info.class",
            "classes/shop.orders/module-info.class",
            "classes/META-INF/versions/21/Fast.class",
            "classes/shop.properties",
            "test-classes/shop.app/shop/AppTest.class")) {
      ClassFolders.write(target.resolve(file));
    }

    assertThat(ClassSet.rootsOf(target.resolve("classes")))
        .containsExactly(target.resolve("classes/shop.app"), target.resolve("classes/shop.orders"));
    assertThat(ClassSet.rootsOf(target.resolve("test-classes")))
        .containsExactly(target.resolve("test-classes/shop.app"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"shop/Order.class", "Main.class"})
  void aModuleAmongTheResourcesIsNoRoot(String file, @TempDir Path folder) throws IOException {
    ClassFolders.write(folder.resolve("sample/module-info.class"));
    ClassFolders.write(folder.resolve(file));

    assertThat(ClassSet.rootsOf(folder)).containsExactly(folder);
  }
}
