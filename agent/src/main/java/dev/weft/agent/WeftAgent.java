package dev.weft.agent;

import dev.weft.agent.internal.load.Agent;
import dev.weft.agent.internal.load.SelfAttach;

/**
 * Starts the agent from inside a JVM that was launched without {@code -javaagent:weft-agent.jar}.
 *
 * <p>Prefer the flag where you control the launch: attaching takes longer, needs the {@code
 * jdk.attach} module, and makes JDK 21 and later print a warning.
 */
public final class WeftAgent {
  private WeftAgent() {}

  /**
   * Weaves every component from now on, including those that are loaded already. Objects that exist
   * stay as they are, so call this first. Any thread may call it, any number of times; it does
   * nothing if the agent is running.
   *
   * @throws IllegalStateException if this JVM does not allow attaching, with the cause and the flag
   *     to use instead; or if a loaded component could not be rewritten
   */
  public static void attach() {
    SelfAttach.requireInstrumentModule();
    Agent.attach();
  }
}
