package dev.weft.it.harness;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A project of {@code src/consumers}, which the Invoker plugin has copied and built. */
public record Consumer(String name) {
  /** Where the Invoker plugin has installed Weft, and what the projects' builds needed. */
  public static final Path REPOSITORY = Folders.MODULE.resolve("target/consumer repository");

  /** A file of the copy that was built. */
  public Path built(String file) {
    return Folders.MODULE.resolve("target/consumer projects").resolve(name).resolve(file);
  }

  /** Its classes and the jars that {@code dependency:copy-dependencies} has gathered. */
  public String classPath() {
    return Jars.join(List.of(built("target/classes"), built("target/dependency"))) + "/*";
  }

  /** A copy that has not been built. */
  public Path freshCopy() {
    return Folders.copy(Folders.MODULE.resolve("src/consumers/" + name), Folders.fresh(name));
  }

  /** Runs {@code mvn test} on a JDK, offline. */
  public static Outcome test(Jdk jdk, Path project, String... arguments) {
    return maven(jdk, project, "test", arguments);
  }

  /** Runs a phase or a goal, and then any others among the arguments. */
  public static Outcome maven(Jdk jdk, Path project, String task, String... arguments) {
    String script = File.separatorChar == '/' ? "bin/mvn" : "bin/mvn.cmd";
    List<Object> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("maven.home"), script));
    command.addAll(List.of("-B", "--offline", "-f", project, "-Dmaven.repo.local=" + REPOSITORY));
    // Otherwise Maven rejects what came from a repository that only the Invoker's settings name.
    command.add("-Daether.enhancedLocalRepository.trackingFilename=untracked");
    command.add(task);
    command.addAll(List.of(arguments));
    return Outcome.of(
        command,
        Map.of(
            "JAVA_HOME",
            jdk.home().toString(),
            "MAVEN_OPTS",
            "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m"));
  }
}
