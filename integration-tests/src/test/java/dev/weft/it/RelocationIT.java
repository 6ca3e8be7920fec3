package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Fixtures;
import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jars;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.Memo;
import dev.weft.it.harness.Outcome;
import dev.weft.it.harness.Shade;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A program whose classes were moved or renamed works, or fails with the cause. */
class RelocationIT {
  static final List<String> RIGHT =
      List.of(
          "scan: done",
          "new: [holiday, books, visa, true]",
          "built: visa [holiday, usual]",
          "prototype: true",
          "provided: 7",
          "intercepted: 23");

  private static final Jdk JDK = Jdk.any();
  private static final Path ANNOTATIONS = Jars.of("tomcat-annotations-api");
  private static final Memo<Jdk, Path> WOVEN = new Memo<>(jdk -> Fixtures.weave(jdk, unwoven()));

  @Test
  void aWovenProgramThatIsShadedWithWeftWorksWhicheverPackagesMove() {
    Path standard =
        Shade.merge(withLibraries(WOVEN.get(JDK)), "jakarta.inject", "jakarta.annotation");
    Path all = Shade.merge(withLibraries(WOVEN.get(JDK)), "jakarta", "dev.weft", "packed");

    assertThat(run("packed.Till", standard).lines()).isEqualTo(RIGHT);
    assertThat(run("moved.packed.Till", all).lines()).isEqualTo(RIGHT);
  }

  @Test
  void annotationsThatMovedBeforeWeavingAreRefused() {
    Path jar = Fixtures.weave(JDK, Shade.merge(withLibraries(unwoven()), "jakarta.inject"));

    assertRefused(run("packed.Till", jar), "weave first");
  }

  @Test
  void annotationsThatMovedWithoutWeftAreRefused() {
    for (String moved : List.of("jakarta.inject", "jakarta.annotation")) {
      Path jar = Shade.merge(List.of(WOVEN.get(JDK), Jars.INJECT, ANNOTATIONS), moved);

      assertRefused(run("packed.Till", jar, Jars.API, Jars.INJECT), "weft-api in the same jar");
    }
  }

  @Test
  void proguardWorksWithTheRulesOfTheManual() {
    String page = Folders.read(Folders.PROJECT.resolve("docs/compatibility.md"));
    int start = page.indexOf("-keepattributes");

    Path jar = proguard(page.substring(start, page.indexOf("```", start)));

    assertThat(run("packed.Till", jar).lines()).isEqualTo(RIGHT);
  }

  @Test
  void fieldsThatProguardRenamedAreRefused() {
    Path jar =
        proguard("-keepattributes * -dontshrink -dontoptimize -keep class dev.weft.** { *; }");

    assertRefused(run("packed.Till", jar), "keep rules");
  }

  private static void assertRefused(Outcome run, String fix) {
    assertThat(run.fact("new"))
        .startsWith("InjectionException [UNSUPPORTED]")
        .contains("was renamed, relocated or shrunk", fix);
  }

  private static Path proguard(String rules) {
    Path folder = Folders.fresh("proguard");
    Path jar = folder.resolve("small.jar");
    String configuration =
        """
        -injars '%s'(!module-info.class)
        -outjars '%s'
        -libraryjars <java.home>/jmods/java.base.jmod(!**.jar;!module-info.class)
        -dontwarn
        -keep class packed.Till { public static void main(java.lang.String[]); }
        """
            .formatted(Shade.merge(withLibraries(WOVEN.get(JDK))), jar);
    // JDK 25 comes without the jmods that ProGuard reads.
    Jdk.JDK_17
        .toolJvm()
        .withClassPath(
            Jars.all(
                "proguard-base",
                "proguard-core",
                "kotlin-stdlib",
                "kotlin-metadata-jvm",
                "gson",
                "log4j-api",
                "log4j-core"))
        .run(
            "proguard.ProGuard",
            "@" + Folders.write(folder.resolve("rules.pro"), configuration + rules))
        .succeeded();
    return jar;
  }

  private static Path unwoven() {
    return Folders.pack(Fixtures.classes(JDK, "packed"), "till.jar");
  }

  private static List<Path> withLibraries(Path jar) {
    return List.of(jar, Jars.API, Jars.INJECT, ANNOTATIONS);
  }

  private static Outcome run(String main, Path... jars) {
    return JDK.java().withClassPath(List.of(jars)).run(main);
  }
}
