package dev.weft.internal.layers;

import dev.weft.InjectionException;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.Text;
import dev.weft.internal.settings.Condition;
import dev.weft.internal.settings.VisibleSettings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Judges conditions by the settings of a snapshot. */
public final class Conditions {
  private Conditions() {}

  /**
   * Whether all hold.
   *
   * @throws InjectionException if a setting that one reads is bad
   */
  public static boolean hold(List<Condition> conditions, Snapshot snapshot) {
    return new VisibleSettings(SnapshotSources.of(snapshot)).unmet(conditions) == null;
  }

  /** For messages: which setting switches it off, or null if it is on. It never throws. */
  public static @Nullable String whyOff(List<Condition> conditions, Snapshot snapshot) {
    VisibleSettings settings = new VisibleSettings(SnapshotSources.of(snapshot));
    for (Condition condition : conditions) {
      try {
        if (settings.unmet(List.of(condition)) != null) {
          return settings.explain(condition);
        }
      } catch (InjectionException reportedByValidate) {
        return "undecided, since " + condition + " is bad";
      }
    }
    return null;
  }

  /** The fix for a missing value that a registration with these conditions would supply. */
  public static @Nullable String howToSwitchOn(List<Condition> conditions, Snapshot snapshot) {
    for (Condition condition : conditions) {
      if (whyOff(List.of(condition), snapshot) != null) {
        return "to switch it on, set " + Text.quote(condition.key()) + " as its condition asks";
      }
    }
    return null;
  }
}
