package dev.weft.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.agent.internal.build.Command;
import dev.weft.agent.internal.check.Check;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import javax.inject.Inject;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;

/**
 * Runs {@code weave} in Maven's own JVM, which is safe because it loads no class of the project.
 */
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
abstract class AbstractWeaveMojo extends ClassesMojo {
  /** Leaves the classes as they are, so that they need the agent. */
  @Parameter(property = "weft.weave.skip", defaultValue = "false")
  private boolean skipWeave;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
  private MojoExecution execution;

  @Inject private LifecycleExecutor lifecycle;

  AbstractWeaveMojo(boolean isTests) {
    super(isTests);
  }

  @Override
  boolean isSkipped() {
    return skipWeave;
  }

  @Override
  void execute(ClassSet classes) throws IOException, MojoExecutionException, MojoFailureException {
    if (!classes.isTests()) {
      noteWoven();
    }
    Optional<MojoExecution> last = CompilePhase.lastGoalAfter(execution, lifecycle, session());
    if (last.isEmpty()) {
      weaveFromNowOn(classes);
    } else {
      getLog().info("Weaving follows " + CompilePhase.nameOf(last.get()) + ".");
      laterGoals().after(classes.project(), last.get(), () -> weaveFromNowOn(classes));
    }
  }

  private LaterGoals laterGoals() {
    return LaterGoals.of(session().getRequest());
  }

  private void weaveFromNowOn(ClassSet classes) throws IOException, MojoFailureException {
    weave(classes);
    // A goal may fork the compiler, or restore earlier classes, on their way to the jar.
    laterGoals().watch(classes.folder(), () -> weave(classes));
  }

  private void weave(ClassSet classes) throws IOException, MojoFailureException {
    if (!Files.isDirectory(classes.folder())) {
      getLog().info("No classes in " + classes.folder());
      return;
    }
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    PrintStream print = new PrintStream(output, true, UTF_8);
    if (Command.run(List.of("weave", classes.folder().toString()), print, print) == 0) {
      getLog().info(output.toString(UTF_8).strip());
      return;
    }
    List<Check.Diagnostic> refusals =
        new Check(List.of(classes.folder()), List.of(), classes.sourceFolders(), null, true)
            .refusals();
    if (refusals.isEmpty()) {
      throw new MojoFailureException(output.toString(UTF_8).strip());
    }
    refusals.forEach(refusal -> refusal.toString().lines().forEach(getLog()::error));
    throw new MojoFailureException("Weft cannot weave the components above, and changed nothing.");
  }
}
