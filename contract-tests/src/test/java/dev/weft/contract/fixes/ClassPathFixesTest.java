package dev.weft.contract.fixes;

import static dev.weft.contract.fixes.Fixes.assertFixes;
import static dev.weft.contract.fixes.Fixes.following;
import static dev.weft.contract.fixes.Sources.loaderOf;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Scope;
import dev.weft.agent.internal.build.Command;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The advice for what {@code scan} finds, and for a class path that lacks something. */
class ClassPathFixesTest {
  @TempDir Path folder;

  private interface Wiring {
    void register(Class<Object> job, Scope scope) throws Exception;
  }

  private Path compile(String classes) throws IOException {
    return Sources.compile(classes, folder);
  }

  /** Scans the package, starts, and asks for its class {@code Job}. */
  @SuppressWarnings("unchecked")
  private static Fixes.Program starting(Path classes, Wiring wiring) {
    return s -> {
      ClassLoader loader = loaderOf(classes);
      Class<Object> job = (Class<Object>) loader.loadClass("app.Job");
      s.register(Locale.UK);
      s.scan(loader, "app");
      wiring.register(job, s);
      s.start();
      return s.get(job);
    };
  }

  private static Fixes.Program starting(Path classes) {
    return starting(classes, (job, s) -> {});
  }

  private static Object construct(Class<?> type, Class<?> parameter, Object argument)
      throws ReflectiveOperationException {
    Constructor<?> constructor = type.getDeclaredConstructor(parameter);
    constructor.setAccessible(true);
    return constructor.newInstance(argument);
  }

  @Test
  void anEagerClassThatScanPassesOver() throws IOException {
    String source = "@Component(eager = true) class Job { %s Job(Locale locale) {} %s }";
    Path one = compile(source.formatted("", ""));
    Path marked = compile(source.formatted("@Inject", "Job(int other) {}"));
    assertFixes(
        starting(one),
        following("put @Inject on its constructor", starting(marked)),
        following("register the class", starting(one, (job, s) -> s.register(job))));
    Path two = compile(source.formatted("", "Job(int other) {}"));
    assertFixes(
        starting(two),
        following("put @Inject on one of its constructors", starting(marked)),
        following(
            "register a factory",
            starting(two, (job, s) -> s.register(job, app -> construct(job, int.class, 1)))));
    Path constant = compile("@Component(eager = true) enum Job { ONLY }");
    assertFixes(
        starting(constant),
        following(
            "register an instance of it",
            starting(constant, (job, s) -> s.register(job.getEnumConstants()[0]))));
  }

  @Test
  void aWantedClassThatScanPassesOver() throws IOException {
    Path classes = compile("@Component class Job { Job(Locale locale) {} }");
    assertFixes(
        starting(classes),
        following(
            "put @Inject on the constructor of Job",
            starting(compile("@Component class Job { @Inject Job(Locale locale) {} }"))),
        following("register one", starting(classes, (job, s) -> s.register(job))),
        following("use find", s -> s.find(loaderOf(classes).loadClass("app.Job"))));
    Path constant = compile("@Component enum Job { ONLY }");
    Fixes.Program registering =
        starting(constant, (job, s) -> s.register(job.getEnumConstants()[0]));
    assertFixes(
        starting(constant),
        following("register an instance of Job", registering),
        following("register one", registering),
        following("use find", s -> s.find(loaderOf(constant).loadClass("app.Job"))));
  }

  /** Moves one class into a folder of its own, as if it were a library. */
  private Path takeOut(String name, Path classes) throws IOException {
    Path library = Files.createTempDirectory(folder, "library");
    String file = "app/" + name + ".class";
    Files.createDirectory(library.resolve("app"));
    Files.move(classes.resolve(file), library.resolve(file));
    return library;
  }

  private static Fixes.Program building(Path... classPath) {
    return s -> {
      Class<?> job = loaderOf(classPath).loadClass("app.Job");
      s.register(Locale.UK);
      s.register(job);
      return s.get(job);
    };
  }

  @Test
  void aMemberThatNamesAnAbsentClass() throws IOException {
    Path classes = compile("class Job { @Inject Locale locale; Log log; } class Log {}");
    Path library = takeOut("Log", classes);
    assertFixes(
        building(classes),
        following(
            "put every class that its fields and methods name on the class path",
            building(classes, library)));
  }

  @Test
  void anInterceptedAnnotationThatIsAbsent() throws IOException {
    Path classes =
        compile(
            """
            @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
            @interface Traced {}
            @Component(intercept = Traced.class) class Job { @Traced void work() {} }
            """);
    Path library = takeOut("Traced", classes);
    assertFixes(
        s -> {
          s.register(loaderOf(classes).loadClass("app.Job"));
          s.start();
          return s;
        },
        following(
            "put that annotation on the class path at run time",
            s -> {
              ClassLoader loader = loaderOf(classes, library);
              Class<?> job = loader.loadClass("app.Job");
              s.intercept(
                  loader.loadClass("app.Traced").asSubclass(Annotation.class),
                  (traced, call) -> call.proceed());
              s.register(job);
              s.start();
              return s.get(job);
            }));
  }

  @Test
  void aClassThatIsRecompiledAfterScanHasFoundIt() throws IOException {
    String source = "@Component %s class Job implements Runnable { public void run() {} }";
    Path classes = compile(source.formatted(""));
    Path edited = compile(source.formatted("@Named(\"nightly\")"));
    assertThat(Command.run(List.of("weave", classes.toString()), System.out, System.err)).isZero();
    assertFixes(
        s -> {
          s.scan(loaderOf(classes), "app");
          Files.copy(
              edited.resolve("app/Job.class"), classes.resolve("app/Job.class"), REPLACE_EXISTING);
          return s.get(Runnable.class);
        },
        following(
            "restart the program",
            s -> {
              s.scan(loaderOf(classes), "app");
              return s.get(Runnable.class, "nightly");
            }));
  }
}
