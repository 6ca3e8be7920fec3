package dev.weft.it.harness;

import java.nio.file.Path;
import java.util.List;

/** The Kotlin fixtures, compiled once. */
public final class Kotlin {
  private static final Memo<Jdk, Path> CLASSES = new Memo<>(Kotlin::compile);

  private Kotlin() {}

  /** A launch with the agent, the fixtures and Kotlin's library. */
  public static Launch launch(Jdk jdk) {
    return jdk.java()
        .withAgent()
        .withApplication(classes())
        .withClassPath(Jars.all("kotlin-stdlib"));
  }

  /** The shared class folder, which must not be changed. */
  public static Path classes() {
    return CLASSES.get(Jdk.any());
  }

  private static Path compile(Jdk jdk) {
    Path classes = Fixtures.classes(jdk, "shop", "intercepted");
    String classPath =
        Jars.join(
            List.of(
                classes,
                Jars.API,
                Jars.INJECT,
                Jars.of("kotlin-stdlib"),
                Jars.of("kotlinx-coroutines-core-jvm")));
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
            "-jvm-target",
            "17",
            "-cp",
            classPath,
            "-d",
            classes,
            Fixtures.SOURCES.resolve("kotlin"),
            Fixtures.SOURCES.resolve("kotlin-features"))
        .succeeded();
    return classes;
  }
}
