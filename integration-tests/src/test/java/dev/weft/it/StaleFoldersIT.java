package dev.weft.it;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Fixtures;
import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jars;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.OnEachJdk;
import dev.weft.it.harness.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;

/**
 * A component that is compiled into a woven folder is noticed wherever the JVM finds the folder.
 */
class StaleFoldersIT {
  private static final String WARNING = "shop.Receipt was compiled after its folder";

  @OnEachJdk
  void throughTheManifestOfAJar(Jdk jdk) throws IOException {
    Path contents = Folders.fresh("pathing");
    String entry = staleShop(jdk).toUri().toString().replaceAll("(.{50})", "$1\n ");
    Folders.write(
        Files.createDirectory(contents.resolve("META-INF")).resolve("MANIFEST.MF"),
        "Manifest-Version: 1.0\nClass-Path: " + entry + "\n");

    Outcome run = jdk.java().withApplication(Folders.pack(contents, "path.jar")).run("shop.Shop");

    assertThat(run.err()).contains(WARNING);
  }

  @OnEachJdk
  void onTheModulePath(Jdk jdk) throws IOException {
    Path module = staleShop(jdk);
    Path descriptor =
        Folders.write(
            Folders.fresh("descriptor").resolve("module-info.java"),
            "open module shop { requires dev.weft; requires jakarta.inject; }");
    jdk.run(
        "javac",
        List.of("-d", module, "-p", Jars.join(List.of(Jars.API, Jars.INJECT)), descriptor));
    // Without a class path of jars, the working directory would count as a folder on it.
    List<Path> jars = List.of(Jars.AGENT);
    String modulePath = Jars.join(List.of(module, Jars.API, Jars.INJECT));

    Outcome run = jdk.java().withClassPath(jars).run("-p", modulePath, "-m", "shop/shop.Shop");

    assertThat(run.err()).contains(WARNING);
  }

  private static Path staleShop(Jdk jdk) throws IOException {
    Path woven = Fixtures.weave(jdk, Fixtures.classes(jdk, "shop"));
    Path recompiled = woven.resolve("shop/Receipt.class");
    Files.copy(
        Fixtures.classes(jdk, "shop").resolve("shop/Receipt.class"), recompiled, REPLACE_EXISTING);
    Files.setLastModifiedTime(recompiled, FileTime.from(Instant.now().plusSeconds(60)));
    return woven;
  }
}
