package dev.weft.it.harness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The command line of a JVM. */
public final class Launch {
  private final List<Object> command = new ArrayList<>();
  private final List<Path> classPath = new ArrayList<>();
  private final Map<String, String> variables = new HashMap<>();

  public Launch(Path java) {
    command.addAll(List.of(java, "-XX:+UseSerialGC"));
  }

  public Launch with(String... options) {
    command.addAll(List.of(options));
    return this;
  }

  public Launch withVariable(String name, String value) {
    variables.put(name, value);
    return this;
  }

  public Launch withAgent() {
    return with("-javaagent:" + Jars.AGENT);
  }

  public Launch withAgent(String options) {
    return with("-javaagent:" + Jars.AGENT + "=" + options);
  }

  /** Adds an application's classes, the API and its one dependency to the class path. */
  public Launch withApplication(Path classes) {
    return withClassPath(List.of(classes, Jars.API, Jars.INJECT));
  }

  /** Adds what {@code WeftAgent.attach()} needs to the class path. */
  public Launch withAttachJars() {
    return withClassPath(List.of(Jars.AGENT, Jars.ATTACHER));
  }

  public Launch withClassPath(List<Path> entries) {
    classPath.addAll(entries);
    return this;
  }

  /** Runs it to its end. The arguments start with the main class, {@code -jar} or {@code -m}. */
  public Outcome run(Object... arguments) {
    return Outcome.of(commandWith(arguments), variables);
  }

  /** Starts a server, which the caller has to destroy. */
  public Process start(Object... arguments) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(commandWith(arguments).stream().map(Object::toString).toList());
    builder.environment().putAll(variables);
    return builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
  }

  private List<Object> commandWith(Object... arguments) {
    List<Object> whole = new ArrayList<>(command);
    if (!classPath.isEmpty()) {
      whole.addAll(List.of("-cp", Jars.join(classPath)));
    }
    whole.addAll(List.of(arguments));
    return whole;
  }
}
