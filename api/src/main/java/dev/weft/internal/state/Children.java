package dev.weft.internal.state;

import dev.weft.internal.registry.ChildOrigins;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A scope's open children. They begin in one list. Once several threads have opened many, each
 * thread gets a list of its own, so that requests share no memory that they write.
 */
public final class Children {
  private static final int MOST_IN_ONE_LIST = 1024;

  /** Keeps a list out of the cache line of the object before it, which every thread may read. */
  @SuppressWarnings("unused")
  private static class Margin {
    // Without the int, the JVM would move a subclass's field into the gap after the header.
    private int p0;
    private long p1, p2, p3, p4, p5, p6, p7;
  }

  /**
   * A doubly linked list through the children themselves. Its lock is held for a few writes and is
   * hardly ever contended, and unlike a monitor it is released without an atomic instruction.
   */
  static class Siblings extends Margin {
    private static final AtomicIntegerFieldUpdater<Siblings> LOCKED =
        AtomicIntegerFieldUpdater.newUpdater(Siblings.class, "locked");

    @SuppressWarnings("UnusedVariable") // Used through LOCKED.
    private volatile int locked;

    @Nullable ScopeState youngest;
    long lastThread;
    long added;

    final void lock() {
      while (!LOCKED.compareAndSet(this, 0, 1)) {
        LockSupport.parkNanos(1);
      }
    }

    final void unlock() {
      LOCKED.lazySet(this, 0);
    }
  }

  /** The same for the object after it. */
  @SuppressWarnings("unused")
  private static final class PaddedSiblings extends Siblings {
    private long p1, p2, p3, p4, p5, p6, p7, p8, p9, p10, p11, p12;
  }

  private final Siblings first = new Siblings();
  private volatile Siblings @Nullable [] byThread;
  private final ChildOrigins origins = new ChildOrigins();

  Children() {}

  public ChildOrigins origins() {
    return origins;
  }

  /** Returns false if the parent has begun to close. */
  boolean add(ScopeState child, ScopeState parent) {
    long thread = Thread.currentThread().getId();
    Siblings[] lists = byThread;
    Siblings list = lists == null ? first : lists[(int) thread & (lists.length - 1)];
    list.lock();
    try {
      if (parent.isClosing()) {
        return false;
      }
      child.siblings = list;
      child.older = list.youngest;
      if (list.youngest != null) {
        list.youngest.younger = child;
      }
      list.youngest = child;
      if (lists == null) {
        spreadIfShared(thread);
      }
    } finally {
      list.unlock();
    }
    return true;
  }

  private void spreadIfShared(long thread) {
    if (++first.added > MOST_IN_ONE_LIST && first.lastThread != thread && byThread == null) {
      Siblings[] lists =
          new Siblings[8 * Integer.highestOneBit(Runtime.getRuntime().availableProcessors())];
      Arrays.setAll(lists, unused -> new PaddedSiblings());
      byThread = lists;
    }
    first.lastThread = thread;
  }

  static void remove(ScopeState child) {
    Siblings list = child.siblings;
    if (list == null) {
      return;
    }
    list.lock();
    try {
      if (child.younger == null) {
        list.youngest = child.older;
      } else {
        child.younger.older = child.older;
      }
      if (child.older != null) {
        child.older.younger = child.younger;
      }
      child.older = null;
      child.younger = null;
    } finally {
      list.unlock();
    }
  }

  /** Exactly so among those that one thread opened. */
  List<ScopeState> newestFirst(int atMost) {
    // The first list's lock orders this against the making of the others.
    List<ScopeState> oldest = new ArrayList<>();
    collect(first, oldest, atMost);
    Siblings[] lists = byThread;
    if (lists == null) {
      return oldest;
    }
    List<ScopeState> all = new ArrayList<>();
    for (Siblings list : lists) {
      collect(list, all, atMost - oldest.size());
    }
    all.addAll(oldest);
    return all;
  }

  private static void collect(Siblings list, List<ScopeState> into, int atMost) {
    list.lock();
    try {
      for (ScopeState child = list.youngest;
          child != null && into.size() < atMost;
          child = child.older) {
        into.add(child);
      }
    } finally {
      list.unlock();
    }
  }
}
