package dev.weft.internal.diagnostics;

import dev.weft.ErrorCode;
import dev.weft.internal.layers.SnapshotSources;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.Report;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.resolve.Plan.Kind;
import dev.weft.internal.settings.Setting;
import dev.weft.internal.settings.VisibleSettings;
import dev.weft.internal.types.Names;
import dev.weft.internal.types.Standard;
import dev.weft.internal.types.Types;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds the report for each way in which a dependency can fail. */
public final class Faults {
  /** The longest chain of values that may be under creation at once on one thread. */
  public static final int MAX_DEPTH = 1024;

  private static final int LONGEST_PATH = 8;

  private Faults() {}

  /**
   * Who asked.
   *
   * @param reachedBy who asked for the asker, and so on outwards
   */
  public record Trail(String wantedBy, List<String> reachedBy) {
    public Report addTo(Report report) {
      report.with("wanted by", wantedBy);
      return reachedBy.isEmpty()
          ? report
          : report.with("reached by", String.join(" <- ", Report.abridge(reachedBy, LONGEST_PATH)));
    }
  }

  /** One step of a cycle or a chain: a binding, and the dependency through which it goes on. */
  public record Step(Binding binding, @Nullable Dependency through) {}

  /**
   * Reports a plan that failed.
   *
   * @param below some descendants of that scope, which may have what it lacks
   * @param singleton the singleton of that scope that is being created, if any
   * @param thorough whether to search for near matches
   */
  public static Report of(
      Plan failed,
      Snapshot snapshot,
      List<Snapshot> below,
      Trail trail,
      @Nullable Binding singleton,
      boolean thorough) {
    Dependency dependency = failed.dependency();
    if (failed.kind() == Kind.AMBIGUOUS) {
      return ambiguous(failed, trail);
    }
    if (singleton != null && snapshot.expects(dependency)) {
      String headline = wanted(dependency) + " is supplied by the children of " + snapshot;
      return captive(headline, dependency, trail, singleton);
    }
    Report report = new Report(ErrorCode.MISSING, "No " + wanted(dependency) + " in " + snapshot);
    trail.addTo(report);
    Binding hidden = NearMatches.among(below, dependency);
    if (hidden != null) {
      report.with("close", hidden + " (only in the child " + hidden.owner() + ")");
    }
    // Searching reads every registration, and a program that catches the error may never look.
    return report.completedBy(
        text -> {
          if (thorough) {
            NearMatches.of(dependency, snapshot, Set.of())
                .forEach(near -> text.with("close", near));
          }
          if (hidden != null && singleton != null) {
            text.with("singleton", singleton + ", sees only what " + snapshot + " sees")
                .fix("register one in " + snapshot + ", or " + perScope(singleton));
            return;
          }
          if (hidden != null) {
            text.fix(
                "ask " + hidden.owner() + ", or make it current with run, call, enter or wrap");
          }
          if (thorough) {
            CommonMistakes.behindMissing(dependency, snapshot).forEach(text::fix);
          }
          text.fix(adviceFor(dependency, snapshot));
        });
  }

  private static String wanted(Dependency dependency) {
    Class<?> only = dependency.implementation();
    return dependency.element()
        + (only == null ? "" : " of the class " + Types.nameOf(only))
        + (dependency.takesWholeCollection()
            ? " for a " + Types.nameOf(dependency.selector().type())
            : "");
  }

  private static String adviceFor(Dependency dependency, Snapshot asked) {
    for (Snapshot snapshot = asked; snapshot != null; snapshot = snapshot.parent()) {
      if (snapshot.expects(dependency)) {
        return snapshot == asked
            ? "ask a child scope that registers it"
            : "register one: " + snapshot + " expects its children to";
      }
    }
    String name = dependency.selector().qualifier().name();
    String supply =
        name != null && Setting.convertsTo(dependency.selector().type())
            ? new VisibleSettings(SnapshotSources.of(asked)).howToSet(name)
            : "register one";
    return supply + ", or " + howToDoWithout(dependency);
  }

  private static String howToDoWithout(Dependency dependency) {
    if (dependency.source() == null) {
      return "use find";
    }
    // With @IfPresent, the Provider itself would be null.
    return isInProvider(dependency)
        ? "ask for a Provider of an Optional"
        : "mark the "
            + (dependency.source() instanceof Field ? "field" : "parameter")
            + " @IfPresent";
  }

  static Report returnedNull(List<Binding> methods, Dependency dependency, Trail trail) {
    String headline = "No " + wanted(dependency) + ": its method returned null";
    Report report = trail.addTo(new Report(ErrorCode.MISSING, headline));
    methods.forEach(method -> report.with("null from", method.root().toString()));
    return report.fix(
        dependency.providerOfEach() != null
            ? "let it return a value, or collect the values in place of their providers"
            : "let it return a value, or " + howToDoWithout(dependency));
  }

  private static Report ambiguous(Plan failed, Trail trail) {
    Binding first = failed.binding();
    Report report =
        new Report(
            ErrorCode.AMBIGUOUS,
            failed.bindings().size()
                + " registrations of "
                + wanted(failed.dependency())
                + " tie at priority "
                + first.priority()
                + " in "
                + first.owner());
    trail.addTo(report);
    report.withEach("candidate", tellApart(failed.bindings()));
    if (first.recipe() instanceof Recipe.Configure) {
      return report.fix("give the source that should win a lower priority number");
    }
    Class<?> module = CommonMistakes.installedTwice(failed);
    if (module != null) {
      // No modifier can tell one copy of a method from the other.
      return report.fix(
          "install "
              + Types.nameOf(module)
              + " only once"
              + (failed.dependency().isPlural() ? "" : ", or ask for a List"));
    }
    CommonMistakes.behindTie(failed).forEach(report::fix);
    return report.fix(
        failed.dependency().isPlural()
            ? "give one a lower priority number or another qualifier"
            : "give one a lower priority number or a qualifier, or ask for a List");
  }

  /** A line for each, with the full name of a class that has a namesake. */
  private static List<String> tellApart(List<Binding> candidates) {
    Map<String, Set<Class<?>>> namesakes = new HashMap<>();
    for (Binding candidate : candidates) {
      Class<?> type = Types.erase(candidate.type());
      namesakes.computeIfAbsent(Types.nameOf(type), name -> new HashSet<>()).add(type);
    }
    List<String> lines = new ArrayList<>();
    for (Binding candidate : candidates) {
      Class<?> type = Types.erase(candidate.type());
      boolean alone = Set.of(type).equals(namesakes.get(Types.nameOf(type)));
      lines.add(candidate + (alone ? "" : " (" + type.getName() + ")"));
    }
    return lines;
  }

  /**
   * Reports a {@code PER_SCOPE} value wanted in its owner, or a short-lived one wanted for good.
   */
  public static Report captive(
      Binding wanted, @Nullable Dependency via, Trail trail, @Nullable Binding singleton) {
    Binding root = wanted.root();
    if (root.options().shortLived()) {
      return keptTooLong(root, via, trail, singleton);
    }
    String headline =
        root.label() + " is PER_SCOPE, so only the children of " + root.owner() + " have one";
    return captive(headline, via, trail, singleton).with("per scope", root.toString());
  }

  private static Report keptTooLong(
      Binding shortLived, @Nullable Dependency via, Trail trail, @Nullable Binding singleton) {
    String keeper = singleton == null ? "what asks for it lasts" : "a singleton would keep it";
    Report report =
        trail.addTo(
            new Report(ErrorCode.CAPTIVE, shortLived.label() + " is short-lived, and " + keeper));
    String fix = defer(via);
    if (singleton != null) {
      report.with("singleton", singleton.toString());
      fix +=
          singleton.recipe() instanceof Recipe.Ready ? "" : ", or make the singleton a PROTOTYPE";
    }
    return report.with("value", shortLived.toString()).fix(fix);
  }

  /** Reports that a static initializer wants a value that is short-lived or belongs to a child. */
  public static Report keptByClass(Plan plan, Snapshot scope, Trail trail, Object place) {
    boolean shortLived = plan.bindings().stream().anyMatch(each -> each.options().shortLived());
    String headline =
        wanted(plan.dependency())
            + (shortLived ? " is short-lived" : " belongs to the children of " + scope)
            + ", and a class would keep the first";
    return trail
        .addTo(new Report(ErrorCode.CAPTIVE, headline))
        .with("static", place.toString())
        .fix("inject a Provider of it, or do this outside the static initializer");
  }

  /** Reports a singleton's optional point of a type that only children register. */
  public static Report staysEmpty(Plan absent, Trail trail, Binding singleton) {
    Dependency optional = absent.dependency();
    String headline =
        wanted(optional.innermost()) + " belongs to child scopes, so a singleton never gets one";
    return captive(headline, optional, trail, singleton);
  }

  private static Report captive(
      String headline, @Nullable Dependency via, Trail trail, @Nullable Binding singleton) {
    Report report = trail.addTo(new Report(ErrorCode.CAPTIVE, headline));
    if (singleton == null) {
      return report.fix("ask a child scope, which another thread gets through wrap");
    }
    return report
        .with("singleton", singleton.toString())
        .fix(defer(via) + ", or " + perScope(singleton));
  }

  private static String defer(@Nullable Dependency via) {
    return via != null && isInProvider(via)
        ? "call the Provider only after construction"
        : "inject a Provider of it";
  }

  private static String perScope(Binding singleton) {
    return singleton.recipe() instanceof Recipe.Ready
        ? "register a class or a factory as PER_SCOPE in place of the instance"
        : "make the singleton PER_SCOPE";
  }

  private static boolean isInProvider(Dependency dependency) {
    AnnotatedElement source = dependency.source();
    Type type =
        source instanceof Field field
            ? field.getGenericType()
            : source instanceof Parameter parameter
                ? parameter.getParameterizedType()
                : Object.class;
    if (type instanceof ParameterizedType optional && optional.getRawType() == Optional.class) {
      type = optional.getActualTypeArguments()[0];
    }
    return Standard.PROVIDER.is(Types.erase(type));
  }

  public static Report cycle(List<Step> steps) {
    List<String> labels = new ArrayList<>();
    for (Step step : steps) {
      labels.add(step.binding().label());
    }
    labels.add(labels.get(0));
    Report report =
        new Report(ErrorCode.CYCLE, String.join(" -> ", Report.abridge(labels, 2 * LONGEST_PATH)));
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      AnnotatedElement source = step.through() == null ? null : step.through().source();
      String point = source == null ? "" : " for " + Names.of(source);
      report.with("cycle", step.binding() + ", needs " + labels.get(i + 1) + point);
    }
    report.fix("inject a Provider at one of these points, and call it after construction");
    return steps.size() == 1
        ? report.fix("or, if it is meant to wrap another registration, use decorate")
        : report;
  }

  /** Reports a chain, outermost binding first, that is longer than the limit. */
  public static Report tooDeep(List<Binding> chain) {
    String headline = "A chain of dependencies is more than " + MAX_DEPTH + " deep";
    return new Report(ErrorCode.TOO_DEEP, headline)
        .with("starts at", chain.get(0).toString())
        .with("reaches", chain.get(chain.size() - 1).toString())
        .fix("shorten the chain, or break it with a Provider");
  }

  /** Reports that a constant of an enum, which lasts for ever, wants a value that does not. */
  public static Report keptByEnum(Binding kept, Snapshot snapshot, Trail trail) {
    String headline =
        kept.label()
            + (kept.options().shortLived() ? " is short-lived" : " belongs to " + snapshot)
            + ", and an enum constant would keep it for ever";
    return trail
        .addTo(new Report(ErrorCode.CAPTIVE, headline))
        .with("value", kept.toString())
        .fix("inject a Provider of it, and call that at each use");
  }
}
