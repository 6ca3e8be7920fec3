package dev.weft.agent.internal.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.agent.internal.build.Command;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** One source file of the package {@code shop}, compiled. */
record TinyProject(String source, Path sources, Path classes) {
  static final String WIRING = "shop.App#configure";

  private static final String WITHOUT_CONTAINERS = "api.target|weft-api|jakarta|jackson";

  /** The API, Jackson, and other containers. */
  static final String LIBRARIES =
      classPathOf(
          WITHOUT_CONTAINERS
              + "|spring|guice|guava|failureaccess|aopalliance|commons-logging|mockito");

  /** What the command printed on either stream. */
  record Outcome(int status, String output) {}

  private static String classPathOf(String names) {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> entry.matches(".*(" + names + ").*"))
        .collect(joining(File.pathSeparator));
  }

  /** Other containers are among them only if the source names one. */
  private String libraries() {
    return source.matches("(?s).*(springframework|com.google|org.mockito).*")
        ? LIBRARIES
        : classPathOf(WITHOUT_CONTAINERS);
  }

  static TinyProject compile(String source, Path folder, String... options) throws IOException {
    Path file = Files.createDirectories(folder.resolve("src/shop")).resolve("App.java");
    Files.writeString(file, source);
    Path classes = folder.resolve("classes");
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(
        List.of("-proc:none", "-cp", LIBRARIES, "-d", classes.toString(), file.toString()));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, arguments.toArray(String[]::new));
    assertThat(status).as(errors.toString(UTF_8)).isZero();
    return new TinyProject(source, folder.resolve("src"), classes);
  }

  static Outcome command(Object... arguments) {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    PrintStream print = new PrintStream(output, true, UTF_8);
    int status = Command.run(Stream.of(arguments).map(Object::toString).toList(), print, print);
    return new Outcome(status, output.toString(UTF_8).replace(System.lineSeparator(), "\n"));
  }

  /** Checks it against its wiring, if it has one. */
  Outcome check() {
    List<Object> arguments = new ArrayList<>(List.of("check", classes));
    arguments.addAll(List.of("--class-path", libraries(), "--source-path", sources));
    if (has("configure")) {
      arguments.addAll(List.of("--wiring", WIRING));
    }
    Outcome outcome = command(arguments.toArray());
    return new Outcome(
        outcome.status(), outcome.output().replace(sources.resolve("shop") + File.separator, ""));
  }

  boolean has(String method) {
    return source.contains("static void " + method + "(Scope app)");
  }

  /**
   * Calls {@code configure} and {@code run} with the global scope, woven and with assertions on.
   */
  void run() throws Throwable {
    List<Path> classPath = new ArrayList<>(List.of(classes));
    Stream.of(libraries().split(File.pathSeparator)).map(Path::of).forEach(classPath::add);
    ClassLoader previous = Thread.currentThread().getContextClassLoader();
    try (ProgramLoader loader = new ProgramLoader(classPath, true)) {
      loader.setDefaultAssertionStatus(true);
      Thread.currentThread().setContextClassLoader(loader);
      Class<?> app = loader.loadClass("shop.App");
      Class<?> scope = loader.loadClass("dev.weft.Scope");
      try (AutoCloseable global = (AutoCloseable) scope.getMethod("global").invoke(null)) {
        for (String name : Stream.of("configure", "run").filter(this::has).toList()) {
          MethodHandle method =
              MethodHandles.privateLookupIn(app, MethodHandles.lookup())
                  .findStatic(app, name, MethodType.methodType(void.class, scope));
          method.invoke(global);
        }
      }
    } finally {
      Thread.currentThread().setContextClassLoader(previous);
    }
  }
}
