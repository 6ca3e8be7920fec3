package dev.weft.agent.internal.load;

import java.lang.instrument.Instrumentation;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import net.bytebuddy.agent.ByteBuddyAgent;

/** Gets this process's {@link Instrumentation} without {@code -javaagent}. */
public final class SelfAttach {
  private static final List<String> FORBIDDING_FLAGS =
      List.of("-XX:+DisableAttachMechanism", "-XX:-EnableDynamicAgentLoading");

  private SelfAttach() {}

  /** Call this before touching {@link Agent}, which cannot be linked without the module. */
  public static void requireInstrumentModule() {
    if (!hasModule("java.instrument")) {
      throw new IllegalStateException(
          "Weft could not attach to this JVM: it lacks the module java.instrument"
              + "\n  fix: add that module and start the JVM with -javaagent:"
              + agentJar()
              + ", or weave at build time");
    }
  }

  static Instrumentation instrumentation() {
    try {
      return ByteBuddyAgent.install();
    } catch (RuntimeException | LinkageError failure) {
      throw new IllegalStateException(
          "Weft could not attach to this JVM: "
              + causeOf(failure)
              + "\n  fix: start the JVM with -javaagent:"
              + agentJar(),
          failure);
    }
  }

  private static String causeOf(Throwable failure) {
    if (failure instanceof NoClassDefFoundError
        && String.valueOf(failure.getMessage()).contains("ByteBuddyAgent")) {
      return "net.bytebuddy:byte-buddy-agent is not on the class path";
    }
    if (hasModule("java.management")) {
      for (String flag : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
        if (FORBIDDING_FLAGS.contains(flag)) {
          return "it was started with " + flag;
        }
      }
    }
    return hasModule("jdk.attach") ? failure.toString() : "it lacks the module jdk.attach";
  }

  private static boolean hasModule(String name) {
    return ModuleLayer.boot().findModule(name).isPresent();
  }

  private static String agentJar() {
    String unknown = "/path/to/weft-agent.jar";
    CodeSource source = SelfAttach.class.getProtectionDomain().getCodeSource();
    if (source == null || source.getLocation() == null) {
      return unknown;
    }
    try {
      Path location = Path.of(source.getLocation().toURI());
      // In a fat jar the location is the application, which is no agent.
      boolean own = String.valueOf(location.getFileName()).startsWith("weft-agent");
      return own ? location.toString() : unknown;
    } catch (URISyntaxException | RuntimeException notAFile) {
      return unknown;
    }
  }
}
