package dev.weft.it.harness;

import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A JDK to test on: the one that {@code -Dweft.jdk17} or {@code -Dweft.jdk25} names, else one in a
 * usual place. A test that needs a missing one is skipped, or fails under {@code
 * -Dweft.requireJdks}.
 */
public enum Jdk {
  JDK_17(17),
  JDK_25(25);

  private static final Memo<Jdk, Optional<Path>> HOMES = new Memo<>(Jdk::find);

  private final int release;

  Jdk(int release) {
    this.release = release;
  }

  /** The JDK for work whose outcome does not depend on which one does it. */
  public static Jdk any() {
    return HOMES.get(JDK_17).isPresent() ? JDK_17 : JDK_25;
  }

  public int release() {
    return release;
  }

  /** A JVM that verifies every class. */
  public Launch java() {
    return new Launch(home().resolve("bin/java")).with("-Xverify:all");
  }

  /** A JVM for a compiler, which only has to finish soon. */
  public Launch toolJvm() {
    return new Launch(home().resolve("bin/java")).with("-XX:TieredStopAtLevel=1");
  }

  /** Runs a tool such as {@code javac}, which must succeed. */
  public void run(String tool, List<?> arguments) {
    List<Object> command = new ArrayList<>();
    command.add(home().resolve("bin").resolve(tool));
    command.addAll(List.of("-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC"));
    command.addAll(arguments);
    Outcome.of(command).succeeded();
  }

  public Path home() {
    Optional<Path> home = HOMES.get(this);
    if (home.isEmpty() && Boolean.getBoolean("weft.requireJdks")) {
      throw new AssertionError(absence());
    }
    return home.orElseGet(() -> abort(absence()));
  }

  private String absence() {
    return "No " + this + " was found. Name its folder with -Dweft.jdk" + release + "=DIR.";
  }

  private Optional<Path> find() {
    String named = System.getProperty("weft.jdk" + release, "");
    if (!named.isEmpty()) {
      if (!isAt(Path.of(named))) {
        throw new AssertionError("-Dweft.jdk" + release + "=" + named + " is not a " + this);
      }
      return Optional.of(Path.of(named));
    }
    Optional<Path> found = installedJdks().stream().filter(this::isAt).findFirst();
    if (found.isEmpty() && !Boolean.getBoolean("weft.requireJdks")) {
      System.err.println("[WARNING] SKIPPING the tests on " + this + ". " + absence());
    }
    return found;
  }

  private static List<Path> installedJdks() {
    String user = System.getProperty("user.home");
    List<Path> homes = new ArrayList<>(List.of(Path.of(System.getProperty("java.home"))));
    for (String place :
        List.of(
            "/usr/lib/jvm",
            "/usr/java",
            "/opt/java",
            "/Library/Java/JavaVirtualMachines",
            "C:/Program Files/Java",
            "C:/Program Files/Eclipse Adoptium",
            user + "/.sdkman/candidates/java",
            user + "/.jdks")) {
      for (Path folder : Folders.childrenOf(Path.of(place))) {
        homes.addAll(List.of(folder, folder.resolve("Contents/Home")));
      }
    }
    return homes;
  }

  private boolean isAt(Path home) {
    Path description = home.resolve("release");
    // A JRE has no ct.sym.
    return Files.exists(home.resolve("lib/ct.sym"))
        && Files.exists(description)
        && Folders.read(description)
            .lines()
            .anyMatch(line -> line.matches("JAVA_VERSION=\"" + release + "\\D.*"));
  }

  @Override
  public String toString() {
    return "JDK " + release;
  }
}
