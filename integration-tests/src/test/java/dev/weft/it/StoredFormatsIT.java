package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Fixtures;
import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.Launch;
import dev.weft.it.harness.OnEachJdk;
import dev.weft.it.harness.Outcome;
import java.nio.file.Path;
import java.util.List;

/** Jars that were woven when their format was new. They are never rebuilt. */
class StoredFormatsIT {
  private static final Path STORED = Fixtures.SOURCES.resolve("stored");

  @OnEachJdk
  void aJarOfFormat1PrintsWhatItAlwaysHasWithAndWithoutTheAgent(Jdk jdk) {
    List<String> expected = Folders.read(STORED.resolve("format-1.txt")).lines().toList();

    for (Launch launch : List.of(jdk.java(), jdk.java().withAgent())) {
      Outcome run = launch.withApplication(STORED.resolve("format-1.jar")).run("shop.Shop");

      assertThat(run.lines()).isEqualTo(expected);
      assertThat(run.err()).isEmpty();
    }
  }
}
