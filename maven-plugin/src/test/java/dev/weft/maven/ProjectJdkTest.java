package dev.weft.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.List;
import java.util.Map;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.apache.maven.project.MavenProject;
import org.apache.maven.toolchain.Toolchain;
import org.apache.maven.toolchain.ToolchainManager;
import org.junit.jupiter.api.Test;

class ProjectJdkTest {
  private static final String POM =
      """
      <project><build><plugins><plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions><execution>
          <id>default-testCompile</id>
          <configuration><jdkToolchain><version>25</version></jdkToolchain></configuration>
        </execution></executions>
      </plugin></plugins></build></project>
      """;

  @Test
  void theTestsMayHaveAToolchainOfTheirOwn() throws Exception {
    MavenProject project = new MavenProject(new MavenXpp3Reader().read(new StringReader(POM)));

    assertThat(ProjectJdk.javaOf(new ClassSet(project, true), null, new Installed()))
        .isEqualTo("java of 25");
    assertThat(ProjectJdk.javaOf(new ClassSet(project, false), null, new Installed()))
        .isEqualTo("java of the build");
  }

  private record Jdk(String name) implements Toolchain {
    @Override
    public String getType() {
      return "jdk";
    }

    @Override
    public String findTool(String tool) {
      return tool + " of " + name;
    }
  }

  private static final class Installed implements ToolchainManager {
    @Override
    public Toolchain getToolchainFromBuildContext(String type, MavenSession session) {
      return new Jdk("the build");
    }

    @Override
    public List<Toolchain> getToolchains(
        MavenSession session, String type, Map<String, String> requirements) {
      return List.of(new Jdk(requirements.get("version")));
    }
  }
}
