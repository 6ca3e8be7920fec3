package dev.weft.contract.fixes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.weft.Scope;
import dev.weft.agent.WeftAgent;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

/** The advice about how a program is launched: its variables, its libraries and its jar. */
class LaunchFixesTest {
  private static final String SOURCE =
      """
      @Component class Till {
        @jakarta.annotation.PostConstruct void open() { System.out.println("till is open"); }
        public static void main(String[] arguments) { new Till(); }
      }
      class Main {
        public static void main(String[] arguments) {
          Scope shop = Scope.create("shop");
          try {
            shop.registerEnvironment("SHOP_");
            if (arguments.length > 0) {
              shop.registerSettings(java.nio.file.Path.of(arguments[0]));
            }
            System.out.println("town " + java.net.URLEncoder.encode(
                shop.get(String.class, "home-town"), java.nio.charset.StandardCharsets.UTF_8));
          } catch (InjectionException e) {
            System.out.println(e.getMessage());
          }
        }
      }
      """;

  @TempDir static Path folder;
  private static Path classes;

  @BeforeAll
  static void compile() throws Exception {
    classes = Sources.compile(SOURCE, folder);
  }

  private static String pathOf(Class<?>... libraries) throws URISyntaxException {
    List<String> jars = new ArrayList<>();
    for (Class<?> library : libraries) {
      jars.add(
          Path.of(library.getProtectionDomain().getCodeSource().getLocation().toURI()).toString());
    }
    return String.join(File.pathSeparator, jars);
  }

  private static List<String> java(Object... arguments) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    return Stream.concat(Stream.of(java, "-XX:TieredStopAtLevel=1"), Stream.of(arguments))
        .map(String::valueOf)
        .toList();
  }

  private static String classPath(Class<?>... libraries) throws URISyntaxException {
    return String.join(
        File.pathSeparator,
        classes.toString(),
        pathOf(Scope.class, Inject.class),
        pathOf(libraries));
  }

  private static String run(List<String> command, Map<String, String> variables) throws Exception {
    Path output = folder.resolve("output.txt");
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().putAll(variables);
    Process process = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("it ends in time").isTrue();
      return Files.readString(output);
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void aVariableThatIsUnsetOrSetTwice() throws Exception {
    List<String> launch = java("-cp", classPath(), "app.Main");

    assertThat(run(launch, Map.of())).contains("or the variable SHOP_HOME_TOWN");
    assertThat(run(launch, Map.of("SHOP_HOME_TOWN", "Leeds", "SHOP_HOMETOWN", "Hull")))
        .contains("unset one of them");
    assertThat(run(launch, Map.of("SHOP_HOME_TOWN", "Leeds"))).contains("town Leeds");
  }

  /** A shell sets the bytes, since this JVM's own locale may not be able to. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void aVariableThatTheLocaleCannotDecode() throws Exception {
    String script = "SHOP_HOME_TOWN=$(printf 'Z\\303\\274rich') exec \"$@\"";
    List<String> launch = new ArrayList<>(List.of("sh", "-c", script, "sh"));
    launch.addAll(java("-cp", classPath(), "app.Main"));

    assertThat(run(launch, Map.of("LC_ALL", "C"))).contains("launch with LC_ALL=C.UTF-8");
    assertThat(run(launch, Map.of("LC_ALL", "C.UTF-8"))).contains("town Z%C3%BCrich");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFolderOfSecretsThatMayNotBeRead() throws Exception {
    Path secrets = Files.createDirectory(folder.resolve("secrets"));
    Files.writeString(secrets.resolve("home-town"), "Leeds");
    Files.setPosixFilePermissions(secrets, Set.of());
    List<String> launch = new ArrayList<>(java("-cp", classPath(), "app.Main", secrets));
    if (Files.isReadable(secrets)) {
      // Root reads everything, unless it is launched without that right.
      String script = "exec setpriv --bounding-set=-dac_override,-dac_read_search \"$@\"";
      List<String> limited = List.of("sh", "-c", script, "sh");
      assumeTrue(run(List.of("sh", "-c", script, "sh", "true"), Map.of()).isEmpty());
      launch.addAll(0, limited);
    }

    String refused = run(launch, Map.of());
    Files.setPosixFilePermissions(secrets, PosixFilePermissions.fromString("rwx------"));

    assertThat(refused).contains("let this process read all that is in it");
    assertThat(run(launch, Map.of())).contains("town Leeds");
  }

  @Test
  void aParserThatIsAbsentOrNotRequired() throws Exception {
    Path file = Files.writeString(folder.resolve("app.yaml"), "home-town: Leeds");
    String modules = pathOf(Scope.class, Inject.class, Yaml.class);

    assertThat(run(java("-cp", classPath(), "app.Main", file), Map.of()))
        .contains("add the dependency org.yaml:snakeyaml");
    assertThat(run(java("-cp", classPath(Yaml.class), "app.Main", file), Map.of()))
        .contains("town Leeds");
    assertThat(
            run(
                java("-p", modules, "--add-modules=dev.weft", "-cp", classes, "app.Main", file),
                Map.of()))
        .contains("also require org.yaml.snakeyaml");
    assertThat(
            run(
                java(
                    "-p",
                    modules,
                    "--add-modules=dev.weft,org.yaml.snakeyaml",
                    "-cp",
                    classes,
                    "app.Main",
                    file),
                Map.of()))
        .contains("town Leeds");
  }

  private static String runTool(String name, Object... arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", name).toString());
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    return run(command, Map.of());
  }

  @Test
  void anAnnotationWhoseJarIsAbsent() throws Exception {
    String agent = "-javaagent:" + pathOf(WeftAgent.class);

    assertThat(run(java(agent, "-cp", classPath(), "app.Till"), Map.of()))
        .contains("if the jar that defines the annotation is absent at run time, add it");
    assertThat(run(java(agent, "-cp", classPath(PostConstruct.class), "app.Till"), Map.of()))
        .contains("till is open");
  }

  @Test
  void aJarThatIsSignedBeforeItIsWoven() throws Exception {
    Path keys = folder.resolve("keys.p12");
    runTool(
        "keytool",
        "-genkeypair",
        "-keyalg",
        "EC",
        "-alias",
        "shop",
        "-dname",
        "CN=shop",
        "-keystore",
        keys,
        "-storepass",
        "changeit");
    Path jar = folder.resolve("app.jar");
    Path early = folder.resolve("early.jar");
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", jar.toString(), "-C", classes.toString(), ".");
    Files.copy(jar, early);

    sign(early, keys);
    assertThat(weave(early)).contains("fix: weave, then sign");

    weave(jar);
    sign(jar, keys);
    String classPath =
        jar + File.pathSeparator + pathOf(Scope.class, Inject.class, PostConstruct.class);
    assertThat(run(java("-cp", classPath, "app.Till"), Map.of())).containsOnlyOnce("till is open");
  }

  private static void sign(Path jar, Path keys) throws Exception {
    assertThat(runTool("jarsigner", "-keystore", keys, "-storepass", "changeit", jar, "shop"))
        .contains("jar signed");
  }

  private static String weave(Path jar) throws Exception {
    return run(java("-jar", pathOf(WeftAgent.class), "weave", jar), Map.of());
  }
}
