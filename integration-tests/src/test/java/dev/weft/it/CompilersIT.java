package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Fixtures;
import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jars;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.Memo;
import dev.weft.it.harness.OnEachJdk;
import dev.weft.it.harness.Outcome;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Class files as real compilers write them. */
class CompilersIT {
  private static final Memo<Jdk, Path> KOTLIN = new Memo<>(CompilersIT::compileKotlin);

  @OnEachJdk
  void classFilesOfEveryReleaseFromJava8AreWoven(Jdk jdk) {
    Outcome run =
        jdk.java()
            .withAgent()
            .with("-XX:TieredStopAtLevel=1")
            .withApplication(Fixtures.classes(jdk, "releases"))
            .run("releases.EachRelease", Fixtures.SOURCES.resolve("java8/portable/Portable.java"));

    assertThat(run.lines())
        .isEqualTo(
            IntStream.rangeClosed(8, jdk.release())
                .mapToObj(release -> "version " + (release + 44) + ": [Leeds 7 Leeds]")
                .toList());
  }

  @OnEachJdk
  void kotlinPropertiesGetTheRightValues(Jdk jdk) {
    Outcome run =
        jdk.java()
            .withAgent()
            .withApplication(KOTLIN.get(Jdk.any()))
            .withClassPath(Jars.all("kotlin-stdlib"))
            .run("properties.PropertiesKt");

    assertThat(run.lines())
        .startsWith(
            "lateinit: [cash]",
            "qualifier on the property: [visa]",
            "qualifier on the field: [visa]",
            "private: [visa]",
            "internal: [visa]",
            "named like a question: [visa]",
            "val: [visa]",
            "default: [cash]",
            "absent: [null]",
            "list: [[cash]]",
            "init block: [cart-7 by cash]",
            "secondary constructor: [cart-8 by cash]",
            "constructor: [visa]");
    for (String place : List.of("parameter's field", "parameter's property")) {
      assertThat(run.fact(place))
          .startsWith("InjectionException [UNSUPPORTED]")
          .contains(".gateway", "put the qualifier on the parameter");
    }
  }

  @OnEachJdk
  void aRecordsConstructorKeepsItsTypeArgumentsWhenANewerCompilerWroteIt(Jdk jdk) {
    Path sources = Fixtures.SOURCES.resolve("java17");
    Path classes =
        Fixtures.compile(
            Jdk.JDK_25, sources, Fixtures.classes(Jdk.JDK_17), List.of(), "--release", "17");

    Outcome run = jdk.java().withApplication(classes).run("records.Compact");

    assertThat(run.lines()).containsExactly("compact: en_GB [80]", "implicit: en_GB [80]");
  }

  @OnEachJdk
  void constructorsThatLombokWritesAreWoven(Jdk jdk) {
    Path lombok = Jars.tool("lombok");
    Path classes =
        Fixtures.compile(
            jdk,
            Fixtures.SOURCES.resolve("lombok"),
            Fixtures.classes(jdk, "shop"),
            List.of(lombok),
            "--processor-path",
            lombok.toString());

    Outcome run = jdk.java().withAgent().withApplication(classes).run("generated.Constructors");

    assertThat(run.lines())
        .startsWith(
            "required: [cart-7, Leeds, cash]",
            "no arguments: Leeds",
            "all arguments: York",
            "forced: Leeds",
            "builder: Leeds",
            "copied qualifier: visa");
    assertThat(run.fact("uncopied qualifier"))
        .startsWith("InjectionException [UNSUPPORTED]")
        .contains("Uncopied.gateway", "lombok.copyableAnnotations");
    assertThat(run.fact("implementation")).isEqualTo("2");
  }

  @OnEachJdk
  void aHierarchyOfComponentsAndPlainClassesAcrossPackagesIsInjectedOnce(Jdk jdk) {
    Path classes = Fixtures.classes(jdk, "family");

    Outcome run =
        jdk.java()
            .withAgent()
            .withApplication(classes)
            .withClassPath(Jars.all("tomcat-annotations-api"))
            .run("family.Family");

    assertThat(run.fact("tickets of each")).isEqualTo("[4 drawn, 4 held]");
    assertThat(run.fact("calls"))
        .isEqualTo("[[Root.local, Parent.secret, Child.local, Leaf.overridden, Leaf.ready]]");
  }

  @OnEachJdk
  void aWovenClassHasTheSerialVersionUidOfTheUnwovenOneAndReadsItsObjects(Jdk jdk) {
    Path classes = Fixtures.classes(jdk, "serial", "shop");
    Path saved = Folders.fresh("serial").resolve("basket.ser");

    Outcome unwoven = jdk.java().withApplication(classes).run("serial.Basket", saved);
    Outcome woven = jdk.java().withAgent().withApplication(classes).run("serial.Basket", saved);

    assertThat(woven.fact("uid")).matches("-?\\d+").isEqualTo(unwoven.fact("uid"));
    assertThat(woven.fact("read")).isEqualTo("tea from Leeds");
  }

  private static Path compileKotlin(Jdk jdk) {
    Path classes = Fixtures.classes(jdk, "shop");
    String classPath = Jars.join(List.of(classes, Jars.API, Jars.INJECT, Jars.of("kotlin-stdlib")));
    jdk.toolJvm()
        .withClassPath(
            Jars.all(
                "kotlin-compiler-embeddable",
                "kotlin-build-tools-api",
                "kotlin-stdlib",
                "kotlin-script-runtime",
                "kotlin-reflect",
                "kotlinx-coroutines-core-jvm",
                "annotations"))
        .run(
            "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler",
            "-no-stdlib",
            "-no-reflect",
            "-cp",
            classPath,
            "-d",
            classes,
            Fixtures.SOURCES.resolve("kotlin"))
        .succeeded();
    return classes;
  }
}
