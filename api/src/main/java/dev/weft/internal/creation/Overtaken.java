package dev.weft.internal.creation;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.Lifetime;
import dev.weft.internal.layers.SnapshotSources;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Plan.Kind;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.settings.SettingsRecord;
import dev.weft.internal.settings.Sources;
import dev.weft.internal.thread.Creation;
import java.util.List;

/**
 * A change can take a registration away, with all that only it needs, after a request has chosen it
 * and before it is built. That request must neither fail nor get defaults, since neither snapshot
 * lacks anything. Only what has lost something goes back to the earlier snapshot.
 */
final class Overtaken {
  private Overtaken() {}

  /** The snapshot in which a creation finds all of some dependencies. */
  static Snapshot snapshotFor(List<Dependency> needs, Creation creation, Snapshot present) {
    Snapshot earlier = lastToOffer(creation, present);
    return earlier != present
            && needs.stream().anyMatch(need -> lacks(present, need) && !lacks(earlier, need))
        ? earlier
        : present;
  }

  /** Makes a record from the snapshot in which it has all of its keys. */
  static Object read(SettingsRecord record, Creation creation) {
    Snapshot present = creation.scope().snapshot();
    Snapshot earlier = lastToOffer(creation, present);
    Sources now = SnapshotSources.of(present);
    if (earlier == present) {
      return record.create(now);
    }
    Sources before = SnapshotSources.of(earlier);
    try {
      if (!record.hasLostAKey(before, now)) {
        return record.create(now);
      }
    } catch (InjectionException refusedByTheLaterStep) {
      // That step does not offer the record, so its settings need not suit it.
    }
    return record.create(before);
  }

  /**
   * The snapshot that chose what is being built, if the present one no longer offers that. A
   * prototype counts as part of its asker; any other value outlasts it, and must not be stale.
   */
  private static Snapshot lastToOffer(Creation creation, Snapshot present) {
    Creation each = creation;
    while (each != null && !each.scope().isClosed() && !present.isClosing()) {
      // A factory may ask another scope than its own, such as a child that it has opened.
      Snapshot now = each.scope() == present.owner() ? present : each.scope().snapshot();
      Snapshot asking = each.chosenIn();
      Snapshot earlier = asking == null ? now : asking.of(each.scope());
      if (earlier != now
          && !each.wasRemovedByOwnThread()
          && wasTakenAway(each.binding().root(), earlier, now)) {
        return present.asOf(earlier);
      }
      each = each.binding().lifetime() == Lifetime.PROTOTYPE ? each.asker() : null;
    }
    return present;
  }

  private static boolean wasTakenAway(Binding root, Snapshot earlier, Snapshot present) {
    try {
      return (earlier.of(root.owner()).contains(root) && !present.of(root.owner()).contains(root))
          || !Resolver.isOn(root.options(), present);
    } catch (InjectionException undecided) {
      return true;
    }
  }

  private static boolean lacks(Snapshot snapshot, Dependency need) {
    try {
      Kind kind = Plans.forAsker(need, snapshot).kind();
      return kind == Kind.MISSING || kind == Kind.ABSENT;
    } catch (InjectionException e) {
      // A placeholder may name a key that is gone.
      return e.code() == ErrorCode.BAD_SETTING;
    }
  }
}
