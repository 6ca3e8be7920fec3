package dev.weft.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.agent.internal.build.Checker;
import dev.weft.agent.internal.build.Command;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;

/**
 * Runs {@code weave} in Maven's own JVM, which is safe because it loads no class of the project.
 */
abstract class AbstractWeaveMojo extends ClassesMojo {
  private interface Weaving {
    void run(ClassSet classes) throws IOException, MojoFailureException;
  }

  /** Leaves the classes as they are, so that they need the agent. */
  @Parameter(property = "weft.weave.skip", defaultValue = "false")
  private boolean skipWeave;

  AbstractWeaveMojo(boolean isTests) {
    super(isTests);
  }

  @Override
  boolean isSkipped() {
    return skipWeave;
  }

  @Override
  void execute(ClassSet classes) throws IOException, MojoExecutionException, MojoFailureException {
    Optional<MojoExecution> last = schedule().lastPossibleCompiler();
    if (last.isEmpty()) {
      weaveFromNowOn(classes, this::weaveOrFail);
    } else {
      // It may yet replace a class that is refused now.
      weaveFromNowOn(classes, this::weave);
      laterGoals()
          .after(classes.project(), last.get(), () -> weaveFromNowOn(classes, this::weaveOrFail));
    }
  }

  @Override
  void skip(ClassSet classes) throws IOException {
    Leftovers leftovers = Leftovers.in(classes.folder());
    // If the folder is watched, another execution keeps it woven.
    if (!leftovers.files().isEmpty() && !laterGoals().isWatching(classes.folder())) {
      leftovers.deleteIfStale();
      laterGoals().watch(classes.folder(), leftovers::deleteIfStale);
    }
  }

  private LaterGoals laterGoals() {
    return LaterGoals.of(session().getRequest());
  }

  private void weaveFromNowOn(ClassSet classes, Weaving weaving)
      throws IOException, MojoFailureException {
    weaving.run(classes);
    // A goal may compile, fork the compiler, or restore earlier classes, on their way to the jar.
    laterGoals().watch(classes.folder(), () -> weaving.run(classes));
  }

  /** Returns what the command printed if it failed. */
  private Optional<String> weave(ClassSet classes) throws IOException {
    if (!Files.isDirectory(classes.folder())) {
      getLog().info("No classes in " + classes.folder());
      return Optional.empty();
    }
    ClassStamps compiled = new ClassStamps(classes.folder());
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    PrintStream print = new PrintStream(output, true, UTF_8);
    int status = Command.run(List.of("weave", classes.folder().toString()), print, print);
    String printed = output.toString(UTF_8).strip();
    if (status != 0) {
      return Optional.of(printed);
    }
    compiled.keepOlderThanEditsIn(classes.sourceFolders());
    getLog().info(printed);
    return Optional.empty();
  }

  private void weaveOrFail(ClassSet classes) throws IOException, MojoFailureException {
    Optional<String> failure = weave(classes);
    if (failure.isEmpty()) {
      return;
    }
    List<String> refusals = Checker.load().refusals(classes.folder(), classes.sourceFolders());
    if (refusals.isEmpty()) {
      throw new MojoFailureException(failure.get());
    }
    refusals.forEach(refusal -> refusal.lines().forEach(getLog()::error));
    throw new MojoFailureException("Weft cannot weave the components above, and changed nothing.");
  }
}
