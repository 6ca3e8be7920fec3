package dev.weft.internal.thread;

import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Resolver;

/**
 * A change can take a registration away, with all that only it needs, after a request has chosen it
 * and before it is built. That request must not fail, since neither snapshot lacks anything.
 */
public final class Overtaken {
  private Overtaken() {}

  /** The snapshot that chose a binding which this thread is building and the present one lacks. */
  public static Snapshot snapshotFor(Snapshot present) {
    for (Creation each = ThreadState.creation(); each != null; each = each.asker()) {
      Snapshot found = snapshotFor(each, present);
      if (found != present) {
        return found;
      }
    }
    return present;
  }

  /** The same for one creation. Both give the present snapshot if there is no such binding. */
  static Snapshot snapshotFor(Creation creation, Snapshot present) {
    Snapshot asking = creation.chosenIn();
    if (asking == null || creation.scope != present.owner() || present.isClosing()) {
      return present;
    }
    Snapshot earlier = asking.of(creation.scope);
    Binding root = creation.binding().root();
    return earlier != present && !offers(present, root) && offers(earlier, root)
        ? earlier
        : present;
  }

  private static boolean offers(Snapshot snapshot, Binding root) {
    return snapshot.of(root.owner()).contains(root) && Resolver.isOn(root.options(), snapshot);
  }
}
