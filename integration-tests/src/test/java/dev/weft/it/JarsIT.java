package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jars;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.OnEachJdk;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is in the jars that are shipped. */
class JarsIT {
  @Test
  void theAgentHoldsItsOwnPackageOnlyWithAsmRelocatedIntoIt() throws IOException {
    assertThat(entriesOf(Jars.AGENT))
        .contains("dev/weft/agent/internal/asm/ClassReader.class")
        .filteredOn(name -> name.endsWith(".class"))
        .allMatch(name -> name.startsWith("dev/weft/agent/"));
  }

  @Test
  void theAgentIsUnder350Kilobytes() throws IOException {
    assertThat(Files.size(Jars.AGENT)).isLessThan(350_000);
  }

  @Test
  void theApiExportsTwoPackagesAndNeedsOnlyJakartaInject() {
    ModuleDescriptor api = ModuleFinder.of(Jars.API).find("dev.weft").orElseThrow().descriptor();

    assertThat(api.exports())
        .filteredOn(export -> !export.isQualified())
        .extracting(ModuleDescriptor.Exports::source)
        .containsExactlyInAnyOrder("dev.weft", "dev.weft.woven");
    assertThat(api.requires())
        .filteredOn(need -> !need.modifiers().contains(ModuleDescriptor.Requires.Modifier.STATIC))
        .extracting(ModuleDescriptor.Requires::name)
        .containsExactlyInAnyOrder("java.base", "jakarta.inject");
  }

  @OnEachJdk
  void theAgentJarKnowsItsVersion(Jdk jdk) {
    assertThat(jdk.java().run("-jar", Jars.AGENT, "--version").lines())
        .containsExactly("weft-agent " + System.getProperty("weft.version"));
  }

  @ParameterizedTest
  @CsvSource({
    "api, dev/weft/Scope",
    "agent, dev/weft/agent/WeftAgent",
    "junit, dev/weft/junit/WeftTest"
  })
  void sourcesAndJavadocAreBuilt(String module, String type) throws IOException {
    assumeTrue(System.getProperty("quick") == null, "-Dquick builds neither");
    Path target = Folders.PROJECT.resolve(module).resolve("target");

    assertThat(entriesOf(target.resolve("weft-" + module + "-sources.jar")))
        .contains(type + ".java");
    assertThat(entriesOf(target.resolve("weft-" + module + "-javadoc.jar")))
        .anyMatch(name -> name.endsWith(type + ".html"))
        .noneMatch(name -> name.contains("/internal/"));
  }

  private static List<String> entriesOf(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      return file.stream().map(JarEntry::getName).toList();
    }
  }
}
