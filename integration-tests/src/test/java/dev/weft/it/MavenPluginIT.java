package dev.weft.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Consumer;
import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jars;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.OnEachJdk;
import dev.weft.it.harness.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The plugin in a project of three modules, one of them in Kotlin, that is edited and rebuilt. */
class MavenPluginIT {
  private static final Consumer MODULES = new Consumer("modules");
  private static final String ORDER = "orders/src/main/java/com/example/orders/Order.java";
  private static final String APP = "app/src/main/java/com/example/App.java";
  private static final String TEST = "orders/src/test/java/Probe.java";
  private static final String PRICES = "pricing/src/main/kotlin/Prices.kt";
  private static final String ORDER_IN_WAR =
      "orders/target/orders-1/WEB-INF/classes/com/example/orders/Order.class";
  private static final String WEAVE_GOAL = "dev.weft:weft-maven-plugin:weave";
  private static final String CHECK_GOAL = "dev.weft:weft-maven-plugin:check";
  private static final String JAR_GOAL = "org.apache.maven.plugins:maven-jar-plugin:jar";
  private static final String WAR_PLUGIN = System.getProperty("war-plugin.version");

  private final Path project = Folders.copy(MODULES.built(""), Folders.fresh("modules"));

  @OnEachJdk
  void theJarsRunWithoutTheAgent(Jdk jdk) {
    assertJarsPrint("FR: 4 EUR and tax in EUR", jdk, MODULES.built(""));
  }

  @Test
  void soDoThoseThatArePackedRightAfterCompiling() {
    edit(ORDER, "getCountry()", "getLanguage()");
    edit(PRICES, "and tax", "plus tax");

    Consumer.maven(Jdk.any(), project, "compile", JAR_GOAL).succeeded();

    assertJarsPrint("fr: 4 EUR plus tax in EUR", Jdk.any(), project);
  }

  private static void assertJarsPrint(String line, Jdk jdk, Path built) {
    List<Path> jars =
        Stream.of("orders", "pricing")
            .map(name -> built.resolve(name + "/target/" + name + "-1.jar"))
            .toList();

    Outcome run =
        jdk.java()
            .with("-Dsettings=" + built.resolve("app/shop.properties"))
            .withApplication(built.resolve("app/target/app-1.jar"))
            .withClassPath(jars)
            .withClassPath(Jars.all("kotlin-stdlib"))
            .run("com.example.App");

    assertThat(run.lines()).containsExactly(line);
    assertThat(run.err()).isEmpty();
  }

  @Test
  void theTestClassesAreWovenAndTheOtherModulesAreCheckedAgainstTheWiring() {
    assertThat(Folders.read(MODULES.built("build.log")))
        .contains(
            "Checked 5 classes against com.example.App#configure: no errors.",
            "Checked 2 classes without a wiring: no errors.",
            "Tests run: 1, Failures: 0, Errors: 0");
  }

  @Test
  void whatAForkRecompilesIsWovenAgain() {
    assertThat(Folders.read(MODULES.built("build.log")))
        .containsSubsequence("Forking app", "Recompiling", "Wove 1 component", "Building jar");
  }

  @Test
  void aRebuildWeavesWhatWasRecompiledAndLeavesTheRest() {
    edit(ORDER, "getCountry()", "getLanguage()");

    assertThat(build("-pl", "orders").succeeded().out())
        .contains("Wove 1 component; 0 already woven.");
    assertThat(build("-pl", "orders").succeeded().out())
        .contains("Nothing to compile", "Wove 0 components; 1 already woven.");
  }

  @Test
  void aGoalThatFollowsInTheCompilePhaseGetsWovenClasses() {
    edit(ORDER, "getCountry()", "getLanguage()");
    addToPom(
        "orders",
        """
        <build><plugins><plugin>
          <artifactId>maven-war-plugin</artifactId><version>%s</version>
          <executions><execution>
            <phase>compile</phase><goals><goal>exploded</goal></goals>
          </execution></executions>
        </plugin></plugins></build>
        """
            .formatted(WAR_PLUGIN));

    build("-pl", "orders").succeeded();

    assertWarHasTheWovenClass();
  }

  @Test
  void weavingDoesNotHideAnEditFromTheCompiler() {
    edit(ORDER, "getCountry()", "getLanguage()");
    build("-pl", "orders", "-Dweft.weave.skip", "-Dweft.check.skip").succeeded();
    assertThat(project.resolve("orders/target/classes/META-INF/weft/woven")).doesNotExist();
    edit(ORDER, "getLanguage()", "getCountry()");

    Outcome run = Consumer.maven(Jdk.any(), project, WEAVE_GOAL, "compile", "-pl", "orders");

    assertThat(run.succeeded().out())
        .containsSubsequence("Wove 1 component", "Recompiling", "Wove 1 component");
  }

  @Test
  void aWarDoesNotKeepTheCopyThatItTookBeforeTheClassWasWoven() {
    String war = "org.apache.maven.plugins:maven-war-plugin:" + WAR_PLUGIN + ":exploded";
    edit(ORDER, "getCountry()", "getLanguage()");
    build(war, "-pl", "orders", "-Dweft.weave.skip", "-Dweft.check.skip").succeeded();
    assertThat(project.resolve(ORDER_IN_WAR)).exists();

    assertThat(build(war, "-pl", "orders").succeeded().out())
        .contains("Nothing to compile", "Wove 1 component");

    assertWarHasTheWovenClass();
  }

  private void assertWarHasTheWovenClass() {
    assertThat(project.resolve(ORDER_IN_WAR)).content(ISO_8859_1).contains("dev/weft/woven/Woven");
  }

  @Test
  void aMistakeInTheWiringIsShownInTheJavaAndTheKotlinThatItBreaks() {
    edit("app/shop.properties", "rate=4", "");
    edit(APP, "app.register(Locale.FRANCE);", "");

    assertThat(failedBuild())
        .contains(
            error(ORDER, 12, "[MISSING] No Locale"),
            error(PRICES, 20, "[MISSING] No Integer named \"rate\""),
            "2 errors.");
  }

  @Test
  void aRefusedClassIsShownAtItsField() {
    edit(ORDER, "private Locale locale;", "private Locale locale;\n  @Inject final int port = 80;");

    assertThat(failedBuild("-pl", "orders"))
        .contains(
            error(ORDER, 10, "[UNSUPPORTED] com.example.orders.Order.port"), "changed nothing");
  }

  @Test
  void aRefusedClassDoesNotStopTheCompilerThatFollowsInThePomFromReplacingIt() {
    String refused = "class Price {\n  val stray: String = Scope.injected()";
    edit(PRICES, "class Price {", refused);
    assertThat(failedBuild("-pl", "pricing"))
        .containsSubsequence(
            "kotlin-maven-plugin",
            "[ERROR] " + project.resolve(PRICES),
            "[UNSUPPORTED]",
            "changed nothing");

    edit(PRICES, refused, "class Price {");

    assertThat(build("-pl", "pricing").succeeded().out()).contains("Wove 1 component");
  }

  @Test
  void aForgottenComponentAmongTheTestsFailsTheBuild() throws IOException {
    Files.createDirectories(project.resolve(TEST).getParent());
    Folders.write(
        project.resolve(TEST),
        """
        class Probe {
          @jakarta.inject.Inject String name;
          static final Probe ONLY = new Probe();
        }
        """);

    assertThat(failedBuild("-pl", "orders"))
        .contains(error(TEST, 3, "[NOT_WOVEN] new Probe would not inject"));
  }

  @Test
  void aModuleThatWasLeftUnwovenFailsTheOneThatIsWoven() {
    edit(ORDER, "getCountry()", "getLanguage()");
    addToPom("orders", "<properties><weft.weave.skip>true</weft.weave.skip></properties>");

    assertThat(failedBuild())
        .contains(
            "[NOT_WOVEN] com.example.orders.Order is a @Component that was not woven",
            "the goal weave, or set weft.hasAgent");
    assertThat(build("-Dweft.hasAgent", "-DskipTests").succeeded().out())
        .contains("against com.example.App#configure: no errors.");
  }

  @Test
  void aModuleCountsAsWovenThoughItSkipsASecondExecution() {
    edit(ORDER, "getCountry()", "getLanguage()");
    addToPom("orders", "<properties><weft.weave.skip>true</weft.weave.skip></properties>");
    addToPom(
        "app",
        """
        <build><plugins><plugin>
          <groupId>dev.weft</groupId><artifactId>weft-maven-plugin</artifactId>
          <executions><execution>
            <id>again</id><goals><goal>weave</goal></goals>
            <configuration><skipWeave>true</skipWeave></configuration>
          </execution></executions>
        </plugin></plugins></build>
        """);

    assertThat(failedBuild("-DskipTests"))
        .contains("[NOT_WOVEN] com.example.orders.Order is a @Component that was not woven");
  }

  @Test
  void aModuleThatOnlyAssemblesOthersIsCheckedWithItsJvmArguments() throws IOException {
    Files.createDirectory(project.resolve("bundle"));
    Folders.write(project.resolve("bundle/no rate.properties"), "currency=EUR");
    Folders.write(
        project.resolve("bundle/pom.xml"),
        Folders.read(project.resolve("app/pom.xml"))
            .replace(">app<", ">bundle<")
            .replace(">orders<", ">app<"));
    edit("pom.xml", "</modules>", "<module>bundle</module></modules>");
    addPlugin(
        "bundle",
        "<groupId>dev.weft</groupId><artifactId>weft-maven-plugin</artifactId>",
        "<jvmArguments><argument/><argument>-Dsettings=no rate.properties</argument></jvmArguments>");

    assertThat(failedBuild("-DskipTests"))
        .contains(
            error(PRICES, 20, "[MISSING] No Integer named \"rate\""),
            "on project bundle: Checked 5 classes against com.example.App#configure: 1 error.");
  }

  @Test
  void aWiringThatHaltsItsJvmFailsTheBuild() {
    edit(APP, "app.register(Locale.FRANCE);", "Runtime.getRuntime().halt(0);");

    assertThat(failedBuild()).contains("ended before the check had finished");
  }

  @Test
  void theCheckRunsOnTheCompilersOwnToolchainWithItsPreviewFeatures() {
    Path toolchains =
        Folders.write(
            project.resolve("toolchains.xml"),
            """
            <toolchains><toolchain>
              <type>jdk</type>
              <provides><version>25</version></provides>
              <configuration><jdkHome>%s</jdkHome></configuration>
            </toolchain></toolchains>
            """
                .formatted(Jdk.JDK_25.home()));
    edit(
        ORDER,
        "private Locale locale;",
        "private Locale locale; boolean small = 1L instanceof byte;");
    addPlugin(
        "orders",
        "<artifactId>maven-compiler-plugin</artifactId>",
        """
        <jdkToolchain><version>25</version></jdkToolchain>
        <release>25</release>
        <enablePreview>true</enablePreview>
        """);

    Outcome run = Consumer.test(Jdk.JDK_17, project, "-pl", "orders", "-t", toolchains.toString());

    assertThat(run.succeeded().out()).contains("Toolchain in", "without a wiring: no errors.");

    String none = Folders.write(toolchains, "<toolchains/>").toString();
    Outcome alone = Consumer.maven(Jdk.JDK_17, project, CHECK_GOAL, "-pl", "orders", "-t", none);

    assertThat(alone.exitCode()).isEqualTo(1);
    assertThat(alone.out()).contains("or list it in toolchains.xml");
  }

  private void addPlugin(String module, String coordinates, String configuration) {
    addToPom(
        module,
        "<build><plugins><plugin>%s<configuration>%s</configuration></plugin></plugins></build>"
            .formatted(coordinates, configuration));
  }

  private void addToPom(String module, String element) {
    edit(module + "/pom.xml", "</project>", element + "</project>");
  }

  private void edit(String file, String text, String replacement) {
    String source = Folders.read(project.resolve(file));
    assertThat(source).contains(text);
    Folders.write(project.resolve(file), source.replace(text, replacement));
  }

  private Outcome build(String... arguments) {
    return Consumer.test(Jdk.any(), project, arguments);
  }

  private String failedBuild(String... arguments) {
    Outcome outcome = build(arguments);
    assertThat(outcome.exitCode()).as(outcome.toString()).isEqualTo(1);
    return outcome.out();
  }

  private String error(String file, int line, String start) {
    return "[ERROR] " + project.resolve(file) + ":" + line + ": error: " + start;
  }
}
