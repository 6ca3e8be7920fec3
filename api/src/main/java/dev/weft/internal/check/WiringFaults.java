package dev.weft.internal.check;

import dev.weft.Component;
import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.Callers;
import dev.weft.internal.report.Report;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.types.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Words what goes wrong while the wiring itself runs. */
final class WiringFaults {
  /** Causes may lead in a circle. */
  private static final int MOST_CAUSES = 5;

  private WiringFaults() {}

  static Report threw(Throwable thrown) {
    Report report =
        new Report(ErrorCode.CREATION_FAILED, "The wiring threw " + thrown)
            .with("at", Callers.describeFirst(thrown.getStackTrace()));
    Throwable cause = thrown.getCause();
    for (int i = 0; cause != null && i < MOST_CAUSES; i++, cause = cause.getCause()) {
      report.with("cause", cause.toString());
    }
    if (thrown instanceof NullPointerException && "resource".equals(thrown.getMessage())) {
      return report.fix(
          "getResource found nothing: correct the name, or put its folder on the class path");
    }
    return report.fix(
        Arrays.stream(thrown.getStackTrace()).anyMatch(WiringFaults::constructsComponent)
            ? "make that component in a factory: check injects nothing while the wiring runs"
            : "let it run with what the build has: its class path, files and properties");
  }

  private static boolean constructsComponent(StackTraceElement frame) {
    try {
      return frame.getMethodName().equals("<init>")
          && Class.forName(frame.getClassName(), false, WiringFaults.class.getClassLoader())
              .isAnnotationPresent(Component.class);
    } catch (ClassNotFoundException | LinkageError ofAnotherLoader) {
      return false;
    }
  }

  /** What a {@code new} in the wiring needs, and the wiring registers only after it. */
  static List<Report> askedTooEarly(List<Dependency> needs, Snapshot then, Snapshot finished) {
    List<Report> reports = new ArrayList<>();
    for (Dependency need : needs) {
      if (isMissing(need, then) && !isMissing(need, finished)) {
        reports.add(
            new Report(ErrorCode.MISSING, "No " + need.selector() + " is registered yet")
                .with("wanted by", Names.of(Objects.requireNonNull(need.source())))
                .fix("register it before this new, or make the component in a factory"));
      }
    }
    return reports;
  }

  static boolean isMissing(Dependency need, Snapshot snapshot) {
    try {
      return Resolver.resolve(need, snapshot, null).kind() == Plan.Kind.MISSING;
    } catch (InjectionException reportedByValidation) {
      return false;
    }
  }
}
