package dev.weft.internal.settings;

import static java.util.Objects.requireNonNull;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.Problem;
import dev.weft.internal.report.Report;
import dev.weft.internal.report.Text;
import dev.weft.internal.types.Types;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A record with {@link dev.weft.Settings}: the keys that it reads, and how it is made of them. */
public final class SettingsRecord {
  private final String prefix;
  private final RecordShape shape;

  /** Reads the class, or refuses it as {@link ErrorCode#UNSUPPORTED}. */
  public SettingsRecord(Class<?> type, String prefix, Declarations declarations) {
    if (!type.isRecord()) {
      throw Report.unsupported(
          Types.nameOf(type) + " has @Settings, and is not a record",
          ShapeReader.howToMakeARecord(type)
              + ", or remove @Settings and inject each value with @Named");
    }
    if (prefix.startsWith(".") || prefix.endsWith(".") || !prefix.equals(prefix.strip())) {
      throw Report.unsupported(
          "The prefix " + Text.quote(prefix) + " of " + Types.nameOf(type) + " is no key",
          "remove the dot or the space at its edge");
    }
    this.prefix = prefix;
    this.shape = new ShapeReader(declarations).read(type, List.of());
  }

  public String prefix() {
    return prefix;
  }

  /** Makes the record, or throws all of its problems. */
  public Object create(Sources sources) {
    List<Problem> problems = new ArrayList<>();
    Object record = bind(sources, true, problems);
    if (!problems.isEmpty()) {
      throw new InjectionException(problems);
    }
    return requireNonNull(record);
  }

  /** Its bad and missing keys. No constructor runs. */
  public List<Problem> check(Sources sources) {
    List<Problem> problems = new ArrayList<>();
    bind(sources, false, problems);
    return problems;
  }

  /** The setting that wins for each of its keys. */
  public List<Setting> winners(Sources sources) {
    return dryRun(sources).used();
  }

  /** Whether one of its keys was set, and no longer is. */
  public boolean hasLostAKey(Sources earlier, Sources later) {
    return !Set.copyOf(dryRun(later).keysSet()).containsAll(dryRun(earlier).keysSet());
  }

  private Binder dryRun(Sources sources) {
    VisibleSettings settings = new VisibleSettings(sources);
    Binder binder = new Binder(this, settings, false);
    binder.bind(shape, Section.of(prefix, settings));
    return binder;
  }

  private @Nullable Object bind(Sources sources, boolean constructs, List<Problem> problems) {
    VisibleSettings settings = new VisibleSettings(sources);
    Binder binder = new Binder(this, settings, constructs);
    Object record = binder.bind(shape, Section.of(prefix, settings));
    problems.addAll(binder.problems());
    return record;
  }

  public boolean reads(String key) {
    return key.equals(nearestKey(key));
  }

  /** Null if the key is not under the prefix. */
  private @Nullable String nearestKey(String key) {
    String rest = Section.restOf(key, prefix);
    if (rest == null || rest.isEmpty()) {
      return null;
    }
    String nearest = prefix + shape.nearestKey(rest);
    return nearest.startsWith(".") ? nearest.substring(1) : nearest;
  }

  /**
   * The keys of files that lie under a checked record's prefix, and that nothing reads.
   *
   * @param readers every record, also those that are switched off
   * @param named the keys that injection points and conditions name
   */
  public static List<Problem> unreadKeys(
      Collection<SettingsRecord> checked,
      Collection<SettingsRecord> readers,
      Set<String> named,
      Sources sources) {
    Set<String> read = new HashSet<>(named);
    read.addAll(new VisibleSettings(sources).keysOfPlaceholders());
    List<Problem> problems = new ArrayList<>();
    for (Layer<Setting> layer : sources.startingWith("")) {
      Setting setting = layer.content();
      String key = setting.name();
      boolean ofFile = setting.kind() == Setting.Kind.FILE || setting.kind() == Setting.Kind.SECRET;
      if (ofFile
          && !read.contains(key)
          && !read.contains(key.replaceFirst("\\[\\d+]$", ""))
          && readers.stream().noneMatch(record -> record.reads(key))) {
        SettingsRecord owner = innermostOver(key, checked);
        if (owner != null) {
          problems.add(owner.unread(setting, read));
        }
      }
    }
    return problems;
  }

  private static @Nullable SettingsRecord innermostOver(
      String key, Collection<SettingsRecord> records) {
    SettingsRecord innermost = null;
    for (SettingsRecord record : records) {
      if (record.nearestKey(key) != null
          && (innermost == null || record.prefix.length() > innermost.prefix.length())) {
        innermost = record;
      }
    }
    return innermost;
  }

  private Problem unread(Setting setting, Set<String> readElsewhere) {
    String record = Types.nameOf(shape.type());
    String own = requireNonNull(nearestKey(setting.name()));
    String other = Spelling.nearerThan(own, setting.name(), readElsewhere);
    return new Report(ErrorCode.BAD_SETTING, "Nothing reads the setting " + setting)
        .with("nearest", other != null ? Text.quote(other) : Text.quote(own) + " of " + record)
        .fix("correct the key, remove it, or give " + record + " a component for it");
  }
}
