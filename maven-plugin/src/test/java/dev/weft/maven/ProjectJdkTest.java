package dev.weft.maven;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.maven.execution.DefaultMavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.apache.maven.project.MavenProject;
import org.apache.maven.toolchain.Toolchain;
import org.apache.maven.toolchain.ToolchainManager;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The releases are far ahead, so that the JDK which runs the test is too old for them. */
class ProjectJdkTest {
  private static final String MAVENS =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String POM =
      """
      <project><build><plugins><plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions><execution>
          <id>default-testCompile</id>
          <configuration>%s</configuration>
        </execution></executions>
      </plugin></plugins></build></project>
      """;

  @SuppressWarnings("deprecation") // As is each of its constructors.
  private final MavenSession session =
      new MavenSession(null, null, new DefaultMavenExecutionRequest(), null);

  private final Installed installed = new Installed();

  @TempDir Path folder;
  private Path classes;
  private MavenProject project;

  @BeforeEach
  void anOrdinaryProject() throws Exception {
    classes = Files.createDirectory(folder.resolve("classes"));
    configureTestCompiler("");
  }

  @Test
  void theTestsMayHaveAToolchainOfTheirOwn() throws Exception {
    installed.ofBuild = toolchain(90);
    Jdk own = toolchain(91);
    configureTestCompiler("<jdkToolchain><version>91</version></jdkToolchain>");

    assertThat(chosen(/* isTests= */ true)).isEqualTo(own.java());
    assertThat(chosen(/* isTests= */ false)).isEqualTo(installed.ofBuild.java());
  }

  @Test
  void theCompilersExecutableComesBeforeAToolchain() throws Exception {
    installed.ofBuild = toolchain(90);
    Jdk configured = jdk(91);
    Jdk ofProject = jdk(92);
    Jdk ofUser = jdk(93);
    configureTestCompiler("<executable>91/bin/javac</executable>");

    project.getProperties().setProperty("maven.compiler.executable", ofProject.java() + "c");
    assertThat(chosen(/* isTests= */ false)).isEqualTo(ofProject.java());
    session.getUserProperties().setProperty("maven.compiler.executable", ofUser.java() + "c");
    assertThat(chosen(/* isTests= */ false)).isEqualTo(ofUser.java());
    assertThat(chosen(/* isTests= */ true)).isEqualTo(configured.java());
  }

  @Test
  void aJdkThatCannotRunWeftIsPassedOverAndSoIsAScript() throws Exception {
    installed.ofBuild = toolchain(11);
    configureTestCompiler("<executable>tools/compile.sh</executable>");

    assertThat(chosen(/* isTests= */ true)).isEqualTo(MAVENS);
  }

  @Test
  void anyToolchainServesOnceMavensJdkIsTooOld() throws IOException {
    toolchain(90);
    Jdk newer = toolchain(92);
    Jdk exact = toolchain(91);

    compile(classes.resolve("Old.class"), 17, 0);
    compile(classes.resolve("META-INF/versions/91/Old.class"), 91, 0);
    ClassFolders.write(classes.resolve("Empty.class"));
    assertThat(chosen(/* isTests= */ false)).isEqualTo(MAVENS);
    compile(classes.resolve("New.class"), 91, 0);
    assertThat(chosen(/* isTests= */ false)).isEqualTo(newer.java());
    compile(classes.resolve("Preview.class"), 91, 0xFFFF);
    assertThat(chosen(/* isTests= */ false)).isEqualTo(exact.java());
  }

  @Test
  void aCheckedJarCountsToo() throws IOException {
    Jdk newer = toolchain(90);
    classes = folder.resolve("orders.jar");
    try (FileSystem jar = FileSystems.newFileSystem(classes, Map.of("create", "true"))) {
      compile(jar.getPath("/shop/Order.class"), 90, 0);
    }

    assertThat(chosen(/* isTests= */ false)).isEqualTo(newer.java());
  }

  @Test
  void ifNoneFitsTheCompilersIsTried() throws IOException {
    installed.ofBuild = toolchain(90);
    compile(classes.resolve("Sample.class"), 99, 0);

    assertThat(chosen(/* isTests= */ false)).isEqualTo(installed.ofBuild.java());
  }

  private String chosen(boolean isTests) throws IOException {
    return new ProjectJdk(new ClassSet(project, isTests), session, installed)
        .javaFor(List.of(classes));
  }

  private void configureTestCompiler(String configuration) throws Exception {
    project =
        new MavenProject(
            new MavenXpp3Reader().read(new StringReader(POM.formatted(configuration))));
    project.setFile(folder.resolve("pom.xml").toFile());
  }

  private static void compile(Path file, int release, int minor) throws IOException {
    ClassFolders.write(
        file,
        ByteBuffer.allocate(8).putInt(0xCAFEBABE).putInt(minor << 16 | (release + 44)).array());
  }

  private Jdk jdk(int release) throws IOException {
    Path home = folder.toRealPath().resolve(String.valueOf(release));
    ClassFolders.write(
        home.resolve("release"), "JAVA_VERSION=\"%d.0.1\"".formatted(release).getBytes(UTF_8));
    return new Jdk(ClassFolders.write(home.resolve("bin/java")).toString());
  }

  private Jdk toolchain(int release) throws IOException {
    Jdk jdk = jdk(release);
    installed.byVersion.put(String.valueOf(release), jdk);
    return jdk;
  }

  private record Jdk(String java) implements Toolchain {
    @Override
    public String getType() {
      return "jdk";
    }

    @Override
    public String findTool(String tool) {
      return Path.of(java).resolveSibling(tool).toString();
    }
  }

  private static final class Installed implements ToolchainManager {
    final Map<String, Toolchain> byVersion = new LinkedHashMap<>();
    Jdk ofBuild;

    @Override
    public Toolchain getToolchainFromBuildContext(String type, MavenSession session) {
      return ofBuild;
    }

    @Override
    public List<Toolchain> getToolchains(
        MavenSession session, String type, Map<String, String> requirements) {
      return requirements.isEmpty()
          ? List.copyOf(byVersion.values())
          : List.of(byVersion.get(requirements.get("version")));
    }
  }
}
