package dev.weft.maven;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.agent.internal.build.Command;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Maven's own libraries and Jersey use {@code @Inject}, and also make objects with {@code new}. */
class PublishedLibrariesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "org.apache.maven.DefaultMaven",
        "org.apache.maven.model.building.DefaultModelBuilder",
        "org.apache.maven.settings.building.DefaultSettingsBuilder",
        "org.eclipse.aether.internal.impl.DefaultRepositorySystem",
        "org.eclipse.sisu.space.URLClassSpace",
        "org.codehaus.plexus.DefaultPlexusContainer",
        "org.glassfish.jersey.server.ResourceConfig"
      })
  void checkFindsNothingInTheJarOf(String className) throws Exception {
    Path jar =
        Path.of(
            Class.forName(className).getProtectionDomain().getCodeSource().getLocation().toURI());
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    PrintStream print = new PrintStream(output, true, UTF_8);

    Command.run(
        List.of("check", jar.toString(), "--class-path", System.getProperty("java.class.path")),
        print,
        print);

    assertThat(output.toString(UTF_8).strip())
        .matches("Checked \\d{2,} classes without a wiring: no errors.");
  }
}
