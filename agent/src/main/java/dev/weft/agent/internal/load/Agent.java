package dev.weft.agent.internal.load;

import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/** Installs the transformer, once, whichever way the agent is started. */
public final class Agent {
  private static @Nullable Transformer transformer;
  private static boolean installed;

  private Agent() {}

  /** Called by the JVM for {@code -javaagent}. */
  public static void premain(@Nullable String options, Instrumentation instrumentation) {
    try {
      agentmain(options, instrumentation);
    } catch (IllegalArgumentException | IllegalStateException failure) {
      // If premain throws, the JVM aborts with a native assertion failure.
      StandardError.report(String.valueOf(failure.getMessage()));
      System.exit(1);
    }
  }

  /** Called by the JVM when a tool loads the agent into a running process. */
  public static void agentmain(@Nullable String options, Instrumentation instrumentation) {
    install(Options.parse(options), instrumentation);
  }

  /** Attaches to this process, unless the agent is installed. */
  public static synchronized void attach() {
    if (!installed) {
      install(Options.NONE, SelfAttach.instrumentation());
    }
  }

  /** The version in the jar's manifest, which is out of reach if the agent was repackaged. */
  public static String version() {
    String version = Agent.class.getPackage().getImplementationVersion();
    return version == null ? "unknown" : version;
  }

  private static synchronized void install(Options options, Instrumentation instrumentation) {
    if (transformer == null) {
      Transformer first = new Transformer();
      first.add(options);
      instrumentation.addTransformer(first, true);
      transformer = first;
    } else {
      transformer.add(options);
    }
    if (!installed) {
      LoadedComponents.retransform(instrumentation, transformer);
      System.setProperty("dev.weft.agent", version());
      installed = true;
    }
  }
}
