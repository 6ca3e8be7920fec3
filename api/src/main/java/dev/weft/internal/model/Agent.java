package dev.weft.internal.model;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.internal.report.Report;
import org.jspecify.annotations.Nullable;

/** What the runtime can tell of the agent, which it never calls. */
public final class Agent {
  private static final String VERSION_PROPERTY = "dev.weft.agent";
  private static final String BUILD_TIME_MARKER = "META-INF/weft/woven";
  private static volatile boolean checked;

  private Agent() {}

  /** Logs one warning for the life of the program if no component can have been woven. */
  public static void warnIfAbsent() {
    if (checked || !isFirstCheck() || isPresent() || Manifest.anySeen()) {
      return;
    }
    if (!hasMarker(Thread.currentThread().getContextClassLoader())
        && !hasMarker(Agent.class.getClassLoader())) {
      String headline =
          "No agent is running and nothing was woven at build time, so new will not inject";
      System.getLogger("dev.weft").log(System.Logger.Level.WARNING, report(headline).message());
    }
  }

  private static synchronized boolean isFirstCheck() {
    boolean first = !checked;
    checked = true;
    return first;
  }

  public static InjectionException notWoven(String headline) {
    return report(headline).toException();
  }

  private static Report report(String headline) {
    Report report = new Report(ErrorCode.NOT_WOVEN, headline);
    if (isPresent()) {
      report.with(
          "note", "the agent is running; -javaagent:weft-agent.jar=verbose lists what it weaves");
    }
    return report
        .fix("launch with -javaagent:weft-agent.jar, or call WeftAgent.attach() first")
        .fix("or weave at build time: java -jar weft-agent.jar weave PATH");
  }

  private static boolean isPresent() {
    return System.getProperty(VERSION_PROPERTY) != null;
  }

  private static boolean hasMarker(@Nullable ClassLoader loader) {
    return loader != null && loader.getResource(BUILD_TIME_MARKER) != null;
  }
}
