package dev.weft.internal.create;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.registry.Cell;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds cycles as they are entered: on one thread, or by threads that would wait for each other.
 */
final class Cycles {
  /**
   * The creation that each blocked thread, known by its state, wants to begin. Guarded by itself.
   */
  private static final Map<Object, Frame> WAITING = new HashMap<>();

  private Cycles() {}

  /** Fails if this thread is already creating what the frame is about to create. */
  static void checkOwnThread(Frame wanted) {
    Cell cell = wanted.cell();
    if (cell != null && cell.holder != Current.state()) {
      return;
    }
    for (Frame frame = wanted.outer(); frame != null; frame = frame.outer()) {
      if (isSameCreation(frame, wanted)) {
        List<Frame> path = new ArrayList<>(List.of(frame));
        path.addAll(after(wanted, wanted));
        throw Failures.cycle(path);
      }
    }
  }

  /** Takes the cell, unless its holder waits, directly or not, for one that we hold. */
  static void hold(Cell cell, Frame wanted, Object self) {
    if (cell.tryHold(self)) {
      return;
    }
    try {
      List<Frame> path;
      synchronized (WAITING) {
        WAITING.put(self, wanted);
        path = pathBackTo(self, wanted);
      }
      if (path != null) {
        throw Failures.cycle(path);
      }
      cell.hold(self);
    } finally {
      synchronized (WAITING) {
        WAITING.remove(self);
      }
    }
  }

  /**
   * Follows who waits for whom. A listed thread cannot release a cell until it has left the list,
   * so what is seen here is stable, and the last thread to join a cycle sees all of it.
   */
  private static @Nullable List<Frame> pathBackTo(Object self, Frame wanted) {
    List<Frame> path = new ArrayList<>(List.of(wanted));
    Frame held = wanted;
    for (int hops = 0; hops < WAITING.size(); hops++) {
      Object holder = requireNonNull(held.cell()).holder;
      Frame next = holder == null ? null : WAITING.get(holder);
      if (next == null || next.cell() == held.cell()) {
        return null;
      }
      path.addAll(after(held, next));
      if (holder == self) {
        return path;
      }
      held = next;
    }
    return null;
  }

  /** The creations that lead up to {@code last}, after the one that {@code first} repeats. */
  private static List<Frame> after(Frame first, Frame last) {
    List<Frame> chain = last.chain();
    int start = 0;
    while (start < chain.size() - 1 && !isSameCreation(chain.get(start), first)) {
      start++;
    }
    return chain.subList(start + 1, chain.size());
  }

  private static boolean isSameCreation(Frame one, Frame other) {
    return one.cell() == other.cell()
        && (one.cell() != null
            || (one.binding() == other.binding() && one.context() == other.context()));
  }
}
