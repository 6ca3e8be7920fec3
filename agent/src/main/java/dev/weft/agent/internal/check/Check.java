package dev.weft.agent.internal.check;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toSet;

import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Place;
import dev.weft.agent.internal.program.Position;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import dev.weft.agent.internal.program.Sources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * One run of every check over a program.
 *
 * @param paths the folders and jars whose bytecode is checked
 * @param classPath what else the program needs, {@code weft-api} included
 * @param sourcePath the folders in which to look for source files
 * @param wiring such as {@code com.example.App#configure}, or null to use no registrations
 * @param hasAgent whether the program's components are woven as they load
 */
record Check(
    List<Path> paths,
    List<Path> classPath,
    List<Path> sourcePath,
    @Nullable String wiring,
    boolean hasAgent) {
  /** The text of a finding, which is the form that compilers use. */
  record Diagnostic(Position position, String message) {
    @Override
    public String toString() {
      return position + ": error: " + message;
    }
  }

  /**
   * What was found, in the order of files and lines.
   *
   * @param warnings what was not checked
   */
  record Result(List<Diagnostic> diagnostics, int classes, int suppressed, List<String> warnings) {}

  /**
   * Runs the checks, and the wiring if there is one.
   *
   * @throws IOException with a message for the user, if the program cannot be read
   */
  Result run() throws IOException {
    Thread thread = Thread.currentThread();
    ClassLoader previous = thread.getContextClassLoader();
    try (ProgramLoader loader =
        new ProgramLoader(Stream.concat(paths.stream(), classPath.stream()).toList(), hasAgent)) {
      thread.setContextClassLoader(loader);
      return run(new Program(paths, loader), loader);
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    } catch (OutOfMemoryError e) {
      throw new IOException("the check ran out of memory\n  fix: give java more with -Xmx", e);
    } catch (RuntimeException | AssertionError e) {
      // Nothing validates the class files first, so this is how damage shows.
      String fix = "recompile; if the class files are sound, report this as a bug in Weft";
      throw new IOException("the check failed: " + e + "\n  fix: " + fix, e);
    } finally {
      thread.setContextClassLoader(previous);
    }
  }

  /** Only the components that the weaver refuses. It loads no class. */
  List<Diagnostic> refusals() throws IOException {
    Program program = new Program(paths, ClassLoader.getPlatformClassLoader());
    return diagnosticsOf(RefusedComponents.find(program), program);
  }

  private Result run(Program program, ProgramLoader loader) throws IOException {
    Method wiringMethod = wiring == null ? null : findWiring(wiring, program);
    List<Finding> refusals = RefusedComponents.find(program);
    List<Finding> forgotten = ForgottenComponents.find(program);
    List<Finding> findings = new ArrayList<>(forgotten);
    findings.addAll(ForeignMembers.find(program));
    findings.addAll(IneffectiveAnnotations.find(program));
    findings.addAll(EarlyReads.find(program));
    findings.addAll(BuilderGaps.find(program));
    findings.addAll(LateConstructors.find(program));

    boolean needsRuntime =
        wiring != null
            || program.classes().stream().anyMatch(ProgramClass::isComponent)
            || program.creations().stream().anyMatch(program::createsComponent);
    boolean hasRuntime =
        loader.findResource(RuntimeCheck.CLASS.replace('.', '/') + ".class") != null;
    if (needsRuntime && !hasRuntime && (wiring != null || !hasAgent)) {
      String option = wiring != null ? "--wiring" : "--no-agent";
      throw new IOException(option + " needs weft-api 1.1 or later on the class path");
    }
    // A refused class would fail again in each scope that meets it.
    if (needsRuntime && hasRuntime && refusals.isEmpty()) {
      addNew(askRuntime(program, loader, createdBy(forgotten), wiringMethod), findings, program);
    }

    List<Finding> shown = new ArrayList<>(refusals);
    findings.stream().filter(finding -> !finding.isSuppressed(program)).forEach(shown::add);
    int suppressed = refusals.size() + findings.size() - shown.size();
    List<String> warnings = new ArrayList<>();
    if (needsRuntime && !hasRuntime) {
      warnings.add(
          "injection points were not checked, since the class path lacks weft-api 1.1 or later");
    }
    List<String> passedOver = program.passedOver();
    if (!passedOver.isEmpty()) {
      warnings.add(
          "passed over "
              + passedOver.get(0)
              + (passedOver.size() == 1 ? "" : " (and " + (passedOver.size() - 1) + " more)"));
    }
    return new Result(
        diagnosticsOf(shown, program), program.classes().size(), suppressed, warnings);
  }

  private List<Finding> askRuntime(
      Program program, ProgramLoader loader, Set<String> reported, @Nullable Method wiring)
      throws IOException {
    try {
      RuntimeCheck runtime = new RuntimeCheck(program, loader);
      return wiring == null
          ? WiringCheck.findWithoutWiring(program, runtime, reported)
          : WiringCheck.find(program, runtime, reported, wiring, classPath);
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new IOException("weft-api could not be loaded from the class path: " + e, e);
    }
  }

  private static Set<String> createdBy(List<Finding> forgotten) {
    return forgotten.stream()
        .map(finding -> finding.places().get(1).type().name())
        .collect(toSet());
  }

  /** Takes one occurrence of each of the runtime's problems, unless a check here has found it. */
  private static void addNew(List<Finding> problems, List<Finding> findings, Program program) {
    Set<List<Object>> known = new HashSet<>();
    findings.forEach(finding -> known.add(List.of(finding.code(), finding.places().get(0))));
    Set<List<Object>> seen = new HashSet<>();
    Set<String> shown = new HashSet<>();
    for (Finding problem : problems) {
      Place place = problem.places().get(0);
      if (!known.contains(List.<Object>of(problem.code(), place))
          && seen.add(List.of(problem.message(), place))
          && (problem.isSuppressed(program) || shown.add(problem.message()))) {
        findings.add(problem);
      }
    }
  }

  private List<Diagnostic> diagnosticsOf(List<Finding> findings, Program program) {
    Sources sources = new Sources(sourcePath);
    return findings.stream()
        .map(
            finding ->
                new Diagnostic(sources.positionOf(finding.shownAt(program)), finding.message()))
        .distinct()
        .sorted(
            comparing(
                Diagnostic::position, comparing(Position::file).thenComparing(Position::line)))
        .toList();
  }

  private static Method findWiring(String wiring, Program program) throws IOException {
    String className = wiring.substring(0, wiring.indexOf('#'));
    String name = wiring.substring(className.length() + 1);
    ProgramClass type = program.find(className.replace('.', '/'));
    // A nested class may be written as in source.
    for (String nested = className.replace('.', '/'); type == null && nested.contains("/"); ) {
      nested = nested.replaceFirst("/([^/]*)$", "\\$$1");
      type = program.find(nested);
    }
    if (type == null) {
      throw new IOException(
          "the wiring's class " + className + " is not in the paths or on the class path");
    }
    for (ProgramClass owner : program.lineageOf(type.name())) {
      for (Method method : owner.methods()) {
        if (method.name().equals(name)
            && method.has(Opcodes.ACC_STATIC)
            && method.node().desc.startsWith("(Ldev/weft/Scope;)")) {
          return method;
        }
      }
    }
    String hint = type.isKotlin() ? "; use a top-level function, or @JvmStatic" : "";
    throw new IOException(className + " has no static method " + name + "(dev.weft.Scope)" + hint);
  }
}
