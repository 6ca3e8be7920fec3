package dev.weft.internal.weaving;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.internal.report.Report;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** What the runtime can tell of the agent. */
public final class AgentDetector {
  private static final String VERSION_PROPERTY = "dev.weft.agent";
  private static final String BUILD_TIME_MARKER = "META-INF/weft/woven";
  private static volatile boolean checked;

  private AgentDetector() {}

  /** Logs one warning for the life of the program if {@code new} is likely not to inject. */
  public static void warnIfAbsent() {
    if (checked || !isFirstCheck() || isPresent()) {
      return;
    }
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    String stale =
        loader == null || readsOnlyJars(loader)
            ? null
            : StaleFolders.findUnwoven(loader, BUILD_TIME_MARKER);
    if (stale != null) {
      warn(stale + " was compiled after its folder was woven, so new will not inject it");
    } else if (!Manifest.anySeen()
        && !hasMarker(loader)
        && !hasMarker(AgentDetector.class.getClassLoader())) {
      warn("No agent is running and nothing was woven at build time, so new will not inject");
    }
  }

  public static void neverWarn() {
    checked = true;
  }

  /** Spares the search for a resource, which goes through the whole JDK first. */
  private static boolean readsOnlyJars(ClassLoader loader) {
    if (loader != ClassLoader.getSystemClassLoader()
        || loader.getParent() != ClassLoader.getPlatformClassLoader()
        || System.getProperty("jdk.module.path") != null) {
      return false;
    }
    for (String entry : System.getProperty("java.class.path", "").split(File.pathSeparator, -1)) {
      if (!new File(entry).isFile()) {
        return false;
      }
    }
    // A manifest may name a folder too, and only a folder has a resource with the empty name.
    try (InputStream folder = loader.getUnnamedModule().getResourceAsStream("")) {
      return folder == null;
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static void warn(String headline) {
    Report.warn(report(headline).message());
  }

  private static synchronized boolean isFirstCheck() {
    boolean first = !checked;
    checked = true;
    return first;
  }

  public static InjectionException notWoven(String headline) {
    return report(headline).toException();
  }

  /** The error of a call of {@code injected()} that is still there. */
  public static InjectionException notReplaced(String headline) {
    Report report = isPresent() ? new Report(ErrorCode.NOT_WOVEN, headline) : report(headline);
    return report
        .fix("give the class @Component, and call injected() only to initialize an @Inject field")
        .toException();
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
