package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Fixtures;
import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jars;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.Kotlin;
import dev.weft.it.harness.OnEachJdk;
import dev.weft.it.harness.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The command {@code check} of the packaged jar, on programs that were written for other tests. */
class CheckIT {
  @OnEachJdk
  void theValidFixturesHaveNoFinding(Jdk jdk) {
    String[] packages =
        Folders.childrenOf(Fixtures.SOURCES.resolve("java")).stream()
            .map(folder -> folder.getFileName().toString())
            .filter(name -> !name.equals("refused"))
            .toArray(String[]::new);

    Outcome check = check(jdk, Fixtures.only(jdk, packages));

    assertThat(check.err()).isEmpty();
    assertThat(check.succeeded().out().strip())
        .matches("Checked \\d{2,} classes without a wiring: no errors.");
  }

  @Test
  void theKotlinFixturesHaveOnlyTheQualifierThatIsWrongOnPurpose() {
    Path classes = Folders.fresh("kotlin");
    for (String name : List.of("placements", "properties", "probe", "shop")) {
      Folders.copy(Kotlin.classes().resolve(name), classes.resolve(name));
    }

    assertThat(check(Jdk.any(), classes).err())
        .contains("Qualifiers.kt:15: error: [UNSUPPORTED] @Qualifier has no effect on Binary")
        .contains(": 1 error.");
  }

  @Test
  void anEarlyReadOfALateinitPropertyIsFoundUnlessTheCodeAllowsForIt() throws IOException {
    assertFindsTheMarkedLines("early", "Pages.kt", "[UNSUPPORTED]");
  }

  @Test
  void aSuppressionCoversTheCodeThatKotlinMovesOutOfADeclaration() throws IOException {
    assertFindsTheMarkedLines("suppressed", "Parts.kt", "[NOT_WOVEN]");
  }

  @Test
  void kotlinsObjectsLambdasAndCoroutinesAreCheckedAsTheirSourceReads() throws IOException {
    assertFindsTheMarkedLines(
        "wired", "Wiring.kt", "[MISSING]", "--wiring", "wired.WiringKt#configure");
  }

  @Test
  void soAreThePropertiesOfAnObjectThatNothingWires() throws IOException {
    assertFindsTheMarkedLines(
        "statics", "Objects.kt", "[UNSUPPORTED]", "--wiring", "statics.ObjectsKt#configure");
  }

  @Test
  void soIsALateinitPropertyThatLacksItsInject() throws IOException {
    assertFindsTheMarkedLines(
        "unmarked",
        "Properties.kt",
        "[FORGOTTEN_INJECT]",
        "--wiring",
        "unmarked.PropertiesKt#configure");
  }

  @Test
  void soIsTheCodeThatLombokMovesOrWrites() throws IOException {
    Path source = Fixtures.SOURCES.resolve("lombok/checked/Wiring.java");

    assertFindsTheMarkedLines(
        compileWithLombok(source), source, "[MISSING]", "--wiring", "checked.Wiring#configure");
  }

  @Test
  void aBuilderThatLombokWritesIsFoundToOverwriteAnInjectedField() throws IOException {
    Path source = Fixtures.SOURCES.resolve("lombok/built/Orders.java");

    assertFindsTheMarkedLines(compileWithLombok(source), source, "[UNSUPPORTED]");
  }

  private static Path compileWithLombok(Path source) {
    Path lombok = Jars.tool("lombok");
    Path classes = Folders.fresh("lombok");
    Fixtures.compile(
        Jdk.any(),
        source.getParent(),
        classes,
        List.of(lombok),
        "--processor-path",
        lombok.toString());
    return classes;
  }

  @Test
  void theServletFilterExpectsTheRequestThoughTheWiringDoesNotMakeIt() {
    Path sources = Folders.fresh("filter-source");
    Folders.write(
        sources.resolve("Site.java"),
        """
        package site;

        import jakarta.inject.*;
        import jakarta.servlet.http.*;

        class Site {
          @Inject Provider<HttpServletRequest> request;
          @Inject Provider<HttpSession> session;

          static void configure(dev.weft.Scope app) {
            app.register(Site.class);
          }

          static Object filter() {
            return new dev.weft.servlet.WeftFilter();
          }
        }
        """);
    List<Path> libraries = Jars.all("weft-servlet", "tomcat-embed-core");
    Path classes = Fixtures.compile(Jdk.any(), sources, Folders.fresh("filter"), libraries);

    Outcome check = check(Jdk.any(), classes, "--wiring", "site.Site#configure");

    assertThat(check.err()).contains("[MISSING] No HttpSession", ": 1 error.");
  }

  @Test
  void aRecordFromEcjIsReportedAtItsOwnLineWithoutItsSource() {
    Path classes = Folders.fresh("ecj");
    Path source =
        Folders.write(
            Folders.fresh("ecj-source").resolve("Stamp.java"),
            """
            package stamps;

            @dev.weft.Component record Stamp(@jakarta.inject.Inject String text) {}
            """);
    String libraries = Jars.join(List.of(Jars.API, Jars.INJECT));
    Jdk.any()
        .toolJvm()
        .run("-jar", Jars.tool("ecj"), "-17", "-cp", libraries, "-d", classes, source)
        .succeeded();

    assertThat(check(Jdk.any(), classes).err()).startsWith("Stamp.java:3: error: [UNSUPPORTED]");
  }

  @Test
  void anEarlyReadPassesAfterAPrologueThatAssignsTheFieldOrInASwitchThatTakesNull() {
    Path sources = Folders.fresh("prologue-source");
    Path classes = Folders.fresh("prologue");
    Folders.write(
        sources.resolve("Jobs.java"),
        """
        import dev.weft.Component;
        import jakarta.inject.Inject;

        abstract class Job {
          final Object title = title();
          abstract Object title();
        }
        @Component class Assigned extends Job {
          @Inject CharSequence name;
          Assigned(String name) { this.name = name; super(); }
          Object title() { return name.length(); }
        }
        @Component class TakesNull extends Job {
          @Inject CharSequence name;
          Object title() { return switch (name) { case null -> 0; default -> 1; }; }
        }
        @Component class RefusesNull extends Job {
          @Inject CharSequence name;
          Object title() { return switch (name) { case String text -> 0; default -> 1; }; }
        }
        """);
    Fixtures.compile(Jdk.JDK_25, sources, classes, List.of());

    assertThat(check(Jdk.JDK_25, classes).err())
        .contains("RefusesNull.title reads RefusesNull.name before it is injected")
        .contains(": 1 error.");
  }

  @Test
  void aKotlinWiringThatIsNotStaticIsToldHowToBe() {
    assertThat(check(Jdk.any(), Kotlin.classes(), "--wiring", "wired.Live#name").err())
        .contains("use a top-level function, or @JvmStatic");
  }

  private static void assertFindsTheMarkedLines(
      String name, String file, String code, String... options) throws IOException {
    Path classes = Folders.fresh("kotlin");
    Folders.copy(Kotlin.classes().resolve(name), classes.resolve(name));
    Path source = Fixtures.SOURCES.resolve("kotlin-features").resolve(name).resolve(file);
    assertFindsTheMarkedLines(classes, source, code, options);
  }

  private static void assertFindsTheMarkedLines(
      Path classes, Path source, String code, String... options) throws IOException {
    List<String> lines = Files.readAllLines(source);
    List<String> marked =
        IntStream.range(0, lines.size())
            .filter(i -> lines.get(i).endsWith("// reported"))
            .mapToObj(i -> source + ":" + (i + 1) + ": error: " + code)
            .toList();

    assertThat(
            check(Jdk.any(), classes, options)
                .err()
                .lines()
                .filter(line -> line.contains(": error: ")))
        .zipSatisfy(marked, (found, start) -> assertThat(found).startsWith(start));
  }

  @Test
  void classesOfANewerJdkAreCheckedOnThatJdk() {
    Path classes = Fixtures.classes(Jdk.JDK_25, "shop");

    assertThat(check(Jdk.JDK_17, classes).err())
        .contains("run check on the JDK that runs the program");
    assertThat(check(Jdk.JDK_25, classes).succeeded().out()).contains("no errors");
  }

  @Test
  void aHeapThatIsTooSmallIsNamed() {
    Outcome run =
        Jdk.any()
            .toolJvm()
            .with("-Xmx16m")
            .run("-jar", Jars.AGENT, "check", Jars.of("kotlin-compiler-embeddable"));

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).startsWith("weft: the check ran out of memory").contains("-Xmx");
  }

  @Test
  void aLaunchWithTheAgentLoadsNoneOfIt() {
    Jdk jdk = Jdk.any();

    Outcome run =
        jdk.java()
            .with("-verbose:class")
            .withAgent()
            .withApplication(Fixtures.classes(jdk, "shop"))
            .run("shop.Shop");

    assertThat(run.succeeded().out())
        .contains("dev.weft.agent.internal.weaver.")
        .doesNotContain(".internal.check.", ".internal.program.");
  }

  private static Outcome check(Jdk jdk, Path classes, String... options) {
    List<Object> arguments = new ArrayList<>(List.of("-jar", Jars.AGENT, "check", classes));
    arguments.addAll(List.of("--class-path", System.getProperty("java.class.path")));
    List<Path> sources =
        Stream.of("kotlin-features", "lombok").map(Fixtures.SOURCES::resolve).toList();
    arguments.addAll(List.of("--source-path", Jars.join(sources)));
    arguments.addAll(List.of(options));
    return jdk.toolJvm().run(arguments.toArray());
  }
}
