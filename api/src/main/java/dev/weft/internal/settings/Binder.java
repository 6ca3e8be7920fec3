package dev.weft.internal.settings;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.Problem;
import dev.weft.internal.report.Report;
import dev.weft.internal.report.Text;
import dev.weft.internal.settings.RecordShape.Part;
import dev.weft.internal.types.Types;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One pass over a record's keys. It goes on past a problem, so that all are reported at once. */
final class Binder {
  private final VisibleSettings settings;
  private final SettingsRecord root;
  private final boolean constructs;
  private final List<Problem> problems = new ArrayList<>();
  private final List<Setting> used = new ArrayList<>();
  private final Set<String> defaulted = new HashSet<>();
  private String component = "";

  Binder(SettingsRecord root, VisibleSettings settings, boolean constructs) {
    this.root = root;
    this.settings = settings;
    this.constructs = constructs;
  }

  List<Problem> problems() {
    return problems;
  }

  List<Setting> used() {
    return used;
  }

  /** The keys of those, less the ones that got their default. */
  List<String> keysSet() {
    return used.stream().map(Setting::name).filter(key -> !defaulted.contains(key)).toList();
  }

  @Nullable Object bind(Part part, Section section) {
    String outer = component;
    component = part.name();
    Object value = attempt(() -> argumentFor(part, section));
    component = outer;
    return value;
  }

  @Nullable Object bind(Shape shape, Section section) {
    return attempt(() -> shape.bind(section, this));
  }

  /** In the form that {@link Declarations#handleOf} takes. */
  private @Nullable Object argumentFor(Part part, Section section) {
    if (!part.hasDefaultArgument()) {
      return valueOf(part, section);
    }
    boolean isGiven = part.fallback() != null || part.shape().isSet(section);
    return Optional.ofNullable(isGiven ? valueOf(part, section) : null);
  }

  private @Nullable Object valueOf(Part part, Section section) {
    String text = part.fallback();
    if ((text == null && !part.nullable()) || part.shape().isSet(section)) {
      return part.shape().bind(section, this);
    }
    if (text == null) {
      return null;
    }
    String origin = "the default of " + part.name();
    defaulted.add(section.key());
    Setting fallback = new Setting(section.key(), origin, Setting.Kind.MAP, text, null);
    return convert(settings.expand(fallback), part.type());
  }

  private @Nullable Object attempt(Supplier<@Nullable Object> step) {
    try {
      return step.get();
    } catch (InjectionException e) {
      e.problems().forEach(this::note);
      return null;
    }
  }

  private void note(Problem problem) {
    if (problem instanceof Report report && !component.isEmpty()) {
      report.with("wanted by", component);
    }
    problems.add(problem);
  }

  Object convert(Setting setting, Type type) {
    used.add(setting);
    return setting.convertTo(type);
  }

  /** Notes that a key is not set, and returns the null that stands for its value. */
  @Nullable Object missing(String key) {
    Report report = new Report(ErrorCode.MISSING, "Setting " + Text.quote(key) + " is not set");
    note(report);
    // The search is long, and a message prints only the first problems.
    Setting near = problems.size() <= 20 ? settings.nearest(key, root::reads) : null;
    if (near != null) {
      report.with("near", near.toString());
    }
    report.fix(settings.howToSet(key)).fix("or make the component an Optional");
    return null;
  }

  /** Marks the start of a record, for {@link #construct}. */
  int mark() {
    return used.size();
  }

  @Nullable Object construct(
      RecordShape record, String key, List<@Nullable Object> arguments, int mark) {
    if (!constructs || !problems.isEmpty()) {
      return null;
    }
    try {
      return record.constructor().invokeWithArguments(arguments);
    } catch (InjectionException | VirtualMachineError e) {
      throw e;
    } catch (Throwable e) {
      Report report =
          new Report(
                  ErrorCode.BAD_SETTING,
                  Types.nameOf(record.type()) + " refuses the settings under " + Text.quote(key))
              // Its message often quotes a value.
              .with("threw", e.getClass().getName() + ", which is this error's cause");
      used.subList(mark, used.size()).forEach(setting -> report.with("read", setting.toString()));
      throw report.fix("correct the setting that the cause names").causedBy(e).toException();
    }
  }
}
