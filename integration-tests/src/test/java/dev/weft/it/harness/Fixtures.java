package dev.weft.it.harness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The programs under {@code src/fixtures}, compiled by the JDK that is to run them. */
public final class Fixtures {
  public static final Path SOURCES = Folders.MODULE.resolve("src/fixtures");

  /** What {@code shop.Shop.trade()} prints when every construction injects, and does so once. */
  public static final List<String> TRADE =
      List.of(
          "cold: [cart-7 from Leeds by visa in EUR within PT3S, ticket +1, opened 1]",
          "hot at first: false",
          "hot: [cart-7 from Leeds by visa in EUR within PT3S, ticket +1, opened 1]",
          "hot at last: true",
          "changed: [cart-7 from York by visa in EUR within PT3S, ticket +1, opened 1]",
          "child: [cart-7 from Hull by visa in EUR within PT3S, ticket +1, opened 1]");

  private static final Memo<Jdk, Path> CLASSES = new Memo<>(Fixtures::compileShared);

  private Fixtures() {}

  /** A new class folder with {@code probe} and these packages of {@code src/fixtures/java}. */
  public static Path classes(Jdk jdk, String... packages) {
    Path folder = only(jdk, packages);
    Folders.copy(CLASSES.get(jdk).resolve("probe"), folder.resolve("probe"));
    return folder;
  }

  /** Like {@link #classes}, without {@code probe}. */
  public static Path only(Jdk jdk, String... packages) {
    Path folder = Folders.fresh("classes");
    for (String name : packages) {
      Folders.copy(CLASSES.get(jdk).resolve(name), folder.resolve(name));
    }
    return folder;
  }

  /** Compiles a folder of sources against the API and the libraries, into a class folder. */
  public static Path compile(
      Jdk jdk, Path sources, Path classes, List<Path> libraries, String... options) {
    List<Path> classPath = new ArrayList<>(List.of(classes, Jars.API, Jars.INJECT));
    classPath.addAll(libraries);
    List<Object> arguments = new ArrayList<>(List.of("-d", classes, "-cp", Jars.join(classPath)));
    arguments.addAll(List.of(options));
    arguments.addAll(Folders.filesIn(sources, ".java"));
    jdk.run("javac", arguments);
    return classes;
  }

  /** Weaves a folder or a jar in place, with the agent's command. */
  public static Path weave(Jdk jdk, Path classes) {
    jdk.toolJvm().run("-jar", Jars.AGENT, "weave", classes).succeeded();
    return classes;
  }

  private static Path compileShared(Jdk jdk) {
    List<Path> libraries =
        Jars.all(
            "weft-agent",
            "tomcat-annotations-api",
            "mockito-core",
            "tomcat-embed-core",
            "spring-boot",
            "spring-context",
            "spring-beans",
            "spring-core");
    Path classes = Folders.fresh("fixtures");
    return compile(jdk, SOURCES.resolve("java"), classes, libraries, "-Xlint:rawtypes,unchecked");
  }
}
