package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.BootJars;
import dev.weft.it.harness.Fixtures;
import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jars;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.Launch;
import dev.weft.it.harness.Memo;
import dev.weft.it.harness.OnEachJdk;
import dev.weft.it.harness.Outcome;
import dev.weft.it.harness.Shade;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The index saves work, and changes no result. */
class IndexIT {
  private static final String MAIN = "indexed.Depot";
  private static final String INDEX = "indexed/weft.index";
  private static final String PARSED = "sun.reflect.annotation.AnnotationInvocationHandler";
  private static final String UNUSED = "indexed.Depot$Unused";
  private static final List<String> RIGHT =
      List.of(
          "best: van",
          "started: [open]",
          "route: [van, 5, plane] plane null [van, barge, plane]",
          "prototype: true",
          "closed: [open, shut]");

  private static final Jdk JDK = Jdk.any();
  private static final List<Path> LIBRARIES =
      List.of(Jars.API, Jars.INJECT, Jars.of("tomcat-annotations-api"));
  private static final Memo<Jdk, Path> WOVEN =
      new Memo<>(jdk -> Fixtures.weave(jdk, Fixtures.classes(jdk, "indexed", "unusual")));

  /** The same classes after an edit of each kind that an index can miss. */
  private static final Memo<Jdk, Path> EDITED = new Memo<>(IndexIT::edited);

  private static final List<String> RIGHT_WHEN_EDITED =
      List.of(
          "best: mule",
          "started: []",
          "route: [mule, 5, van] van null [mule, van, plane]",
          "prototype: false",
          "closed: []");

  @OnEachJdk
  void withItNoAnnotationIsParsedAndNoComponentIsLoadedBeforeItIsNeeded(Jdk jdk) {
    for (Path classes : List.of(WOVEN.get(JDK), Folders.pack(WOVEN.get(JDK), "depot.jar"))) {
      assertShortcut(verbose(jdk, classes).run(MAIN));
    }
  }

  @OnEachJdk
  void theAgentSparesTheParsingToo(Jdk jdk) {
    Outcome run = verbose(jdk, Fixtures.classes(JDK, "indexed")).withAgent().run(MAIN);

    assertThat(factsOf(run)).isEqualTo(RIGHT);
    assertThat(loadedBy(run)).doesNotContain(PARSED);
  }

  @Test
  void itSurvivesShade() {
    List<Path> jars = new ArrayList<>(LIBRARIES);
    jars.add(Folders.pack(WOVEN.get(JDK), "depot.jar"));

    assertShortcut(verbose(JDK).withClassPath(List.of(Shade.merge(jars))).run(MAIN));
  }

  @Test
  void itSurvivesInASpringBootJar() {
    Path jar = Folders.pack(WOVEN.get(JDK), "depot.jar");
    BootJars.repackage(jar, MAIN, LIBRARIES);

    assertShortcut(verbose(JDK).run("-jar", jar));
  }

  @Test
  void oneThatWasDroppedOrDamagedChangesNoResult() throws IOException {
    Path dropped = copyOf(WOVEN.get(JDK));
    Files.delete(dropped.resolve(INDEX));
    Path damaged = copyOf(WOVEN.get(JDK));
    String text = Folders.read(damaged.resolve(INDEX));
    Folders.write(damaged.resolve(INDEX), text.replace("\t-1\t", "\t11\t"));

    for (Path classes : List.of(dropped, damaged)) {
      Outcome run = verbose(JDK, classes).run(MAIN);

      assertThat(factsOf(run)).isEqualTo(RIGHT);
      assertThat(loadedBeforeStart(run)).contains(PARSED, UNUSED);
    }
  }

  @Test
  void aStaleOneChangesNoResult() throws IOException {
    Path stale = copyOf(EDITED.get(JDK));
    Files.copy(
        WOVEN.get(JDK).resolve(INDEX), stale.resolve(INDEX), StandardCopyOption.REPLACE_EXISTING);

    for (Path classes : List.of(stale, Folders.pack(stale, "depot.jar"))) {
      assertThat(factsOf(verbose(JDK, classes).run(MAIN))).isEqualTo(RIGHT_WHEN_EDITED);
    }
  }

  @Test
  void thatOfAShadowedCopyChangesNoResult() throws IOException {
    Path first = copyOf(EDITED.get(JDK));
    Files.delete(first.resolve(INDEX));
    List<Path> jars =
        List.of(Folders.pack(first, "first.jar"), Folders.pack(WOVEN.get(JDK), "second.jar"));

    for (List<Path> classPath : List.of(jars, List.of(Shade.merge(jars)))) {
      Outcome run = verbose(JDK, classPath.toArray(Path[]::new)).run(MAIN);

      assertThat(factsOf(run)).isEqualTo(RIGHT_WHEN_EDITED);
    }
  }

  @Test
  void whatItCannotHoldIsReadByReflection() {
    assertThat(factsOf(verbose(JDK, WOVEN.get(JDK)).run("unusual.Shapes")))
        .containsExactly(
            "mixed: [tab, red, [plain, red, tab]]",
            "hidden: null typed",
            "record: Pair[plain=plain, red=red]",
            "inherited: true");
  }

  @Test
  void withOrWithoutItAComponentWhoseLibraryIsAbsentFailsOnlyWhenItIsNeeded() throws IOException {
    Path indexed = Fixtures.weave(JDK, Fixtures.classes(JDK, "incomplete"));
    Files.delete(indexed.resolve("incomplete/Messaging$Broker.class"));
    Path dropped = copyOf(indexed);
    Files.delete(dropped.resolve("incomplete/weft.index"));

    for (Path classes : List.of(indexed, dropped)) {
      assertThat(factsOf(verbose(JDK, classes).run("incomplete.Messaging")))
          .containsExactly(
              "other: Console",
              "get: " + unreadable("InField"),
              "get: " + unreadable("InArgument"),
              "get: " + unreadable("InConstructor"),
              "get: " + unreadable("InItsArgument"),
              "validate: " + unreadable("InArgument", "InConstructor", "InField", "InItsArgument"),
              "register: " + unreadable("InConstructor"),
              "install: " + unreadable("Brokers"),
              "drawn: true",
              "switched on: " + unreadable("Switched"));
    }
  }

  private static List<String> unreadable(String... classes) {
    return Stream.of(classes)
        .map(name -> "[UNSUPPORTED] The members of incomplete.Messaging$" + name)
        .map(start -> start + " cannot be read")
        .toList();
  }

  private static Path edited(Jdk jdk) {
    String source =
        Folders.read(Fixtures.SOURCES.resolve("java/indexed/Depot.java"))
            .replace("@Component(priority = -1)", "@Named(\"fast\") @Component(priority = -1)")
            .replace("@Singleton\n  @Component", "")
            .replace("static class Mule", "@Component(priority = -2) static class Mule")
            .replace("(eager = true)", "")
            .replace("(lifetime = Lifetime.PROTOTYPE)", "");
    Path sources = Folders.fresh("edited");
    Folders.write(sources.resolve("Depot.java"), source);
    return Fixtures.weave(jdk, Fixtures.compile(jdk, sources, Fixtures.classes(jdk), LIBRARIES));
  }

  private static void assertShortcut(Outcome run) {
    assertThat(factsOf(run)).isEqualTo(RIGHT);
    assertThat(loadedBeforeStart(run)).contains("indexed.Depot$Van").doesNotContain(UNUSED);
    assertThat(loadedBy(run)).contains(UNUSED).doesNotContain(PARSED);
  }

  private static Path copyOf(Path classes) {
    return Folders.copy(classes, Folders.fresh("copy"));
  }

  private static Launch verbose(Jdk jdk, Path... classes) {
    Launch launch = jdk.toolJvm().with("-Xlog:class+load:stdout:tags");
    return classes.length == 0
        ? launch
        : launch.withClassPath(List.of(classes)).withClassPath(LIBRARIES);
  }

  private static List<String> factsOf(Outcome run) {
    return run.lines().stream().filter(line -> !line.startsWith("[")).toList();
  }

  /** {@code start} validates, and so needs every class. */
  private static List<String> loadedBeforeStart(Outcome run) {
    return loadedBy(run).subList(0, run.lines().indexOf(RIGHT.get(0)));
  }

  private static List<String> loadedBy(Outcome run) {
    return run.lines().stream()
        .filter(line -> line.startsWith("["))
        .map(line -> line.split(" ", 3)[1])
        .toList();
  }
}
