package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Fixtures;
import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jars;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.Launch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What is read ahead of a class's loading must not be applied to another class of its name. */
class PluginLoadersIT {
  private static final Jdk JDK = Jdk.any();
  private static final String HOST = "hosted.Host";
  private static final String NOTHING =
      "scan: [UNSUPPORTED] The package hosted.parts has no concrete @Component class";
  private static final Path WOVEN = Fixtures.weave(JDK, Fixtures.only(JDK, "hosted"));
  private static final Path PARTS = Fixtures.SOURCES.resolve("java/hosted/parts");

  @Test
  void aPluginsOwnVersionOfAClassKeepsItsOwnQualifiers() {
    Path sources = Folders.copy(PARTS, Folders.fresh("sources"));
    Path greeter = sources.resolve("Greeter.java");
    Folders.write(greeter, Folders.read(greeter).replace("first", "other"));
    Path plugin = Fixtures.compile(JDK, sources, Folders.fresh("plugin"), List.of());

    // With its space unescaped the URL is no path, so only the loader can read the files.
    String url = "file:" + Fixtures.weave(JDK, plugin) + "/";

    assertThat(host().run(HOST, "child-first", url).lines())
        .containsExactly("word: two", "greetings: 0");
  }

  @Test
  void aHostsComponentKeepsItsInterfaceBesideAPluginsCopy() throws IOException {
    Path plugin = Folders.copy(WOVEN.resolve("hosted/parts"), partsIn(Folders.fresh("plugin")));
    Files.delete(plugin.resolve("Greeter.class"));

    assertThat(host().run(HOST, "child-first", plugin.getParent().getParent().toUri()).lines())
        .containsExactly("word: one", "greetings: 1");
  }

  @Test
  void theComponentsOfAnotherCopyOfWeftAreNotFound() {
    assertThat(host().run(HOST, "child-first", WOVEN.toUri(), Jars.API.toUri()).lines())
        .containsExactly(NOTHING);
  }

  @Test
  void aPluginWithItsOwnWeftDoesNotFindTheHostsComponents() throws IOException {
    Path plugin = Folders.copy(WOVEN, Folders.fresh("plugin"));
    for (Path part : Folders.childrenOf(partsIn(plugin))) {
      Files.delete(part);
    }

    assertThat(host().run(HOST, "plugin-scans", plugin.toUri(), Jars.API.toUri()).lines())
        .containsExactly(NOTHING);
  }

  @Test
  void aModuleIsFoundOnlyThroughItsLoaderAndRefusedAtOnceIfItIsClosed() {
    Path sources = Folders.copy(PARTS, Folders.fresh("sources"));
    Folders.write(
        sources.resolve("module-info.java"),
        "module plugin { requires dev.weft; requires jakarta.inject; }");
    String weft = Jars.join(List.of(Jars.API, Jars.INJECT));
    Path module = Fixtures.compile(JDK, sources, Folders.fresh("module"), List.of(), "-p", weft);
    Fixtures.weave(JDK, module);

    assertThat(hostWith("dev.weft", Jars.API).run(HOST, "layer", module.toUri()).lines())
        .singleElement()
        .asString()
        .startsWith("scan: [UNSUPPORTED] Cannot reach new Greeter");
    assertThat(hostWith("plugin", module).run(HOST, "isolated").lines()).containsExactly(NOTHING);
  }

  @Test
  void whatALaterAgentChangesIsSeen() {
    Path classes = Fixtures.only(JDK, "renaming");
    Path manifest =
        Folders.write(
            Folders.fresh("manifest").resolve("MANIFEST.MF"),
            "Premain-Class: renaming.Renaming\nCan-Retransform-Classes: true\n");
    Path agent = manifest.resolveSibling("renaming.jar");
    JDK.run("jar", List.of("cfm", agent, manifest, "-C", classes, "."));

    for (Path program : List.of(Fixtures.only(JDK, "hosted"), WOVEN)) {
      Launch launch = JDK.java().withAgent().with("-javaagent:" + agent).withApplication(program);

      assertThat(launch.run(HOST, "own").lines()).containsExactly("word: two", "greetings: 1");
    }
  }

  private static Path partsIn(Path root) throws IOException {
    return Files.createDirectories(root.resolve("hosted/parts"));
  }

  private static Launch host() {
    return JDK.java().withApplication(WOVEN);
  }

  private static Launch hostWith(String module, Path location) {
    String modulePath = Jars.join(List.of(Jars.API, Jars.INJECT, location));
    return JDK.java().with("-p", modulePath, "--add-modules", module).withClassPath(List.of(WOVEN));
  }
}
