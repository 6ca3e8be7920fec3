package dev.weft.internal.thread;

import dev.weft.Scope;
import dev.weft.internal.state.Folds;
import dev.weft.internal.state.ScopeState;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Each thread's state. It is kept in a plain array that holds only the JDK's objects between tasks,
 * so that an idle pool thread keeps no class of Weft's or of the program's alive.
 */
public final class ThreadState {
  private static final ScopeState GLOBAL = (ScopeState) Scope.global();

  // The slots stand in the middle, so that no two threads write to one cache line.
  private static final int TOP = 16;
  private static final int HANDOVER = TOP + 1;
  static final int PIN_TOKEN = TOP + 2;
  static final int PINNED_OBJECTS = TOP + 3;

  private static final ThreadLocal<@Nullable Object[]> STATE =
      new ThreadLocal<>() {
        @Override
        protected @Nullable Object[] initialValue() {
          Supplier<@Nullable Object @Nullable []> cache = cachedState;
          @Nullable Object[] earlier = cache == null ? null : cache.get();
          return earlier != null ? earlier : new Object[2 * TOP];
        }
      };

  /**
   * Gives this thread's state if {@code Reentry} keeps it too. The common pool, for one, erases its
   * threads' locals between tasks, and the two must not part.
   */
  public static volatile @Nullable Supplier<@Nullable Object @Nullable []> cachedState;

  private ThreadState() {}

  public static @Nullable Object[] get() {
    return STATE.get();
  }

  /** The scope that is current. */
  public static ScopeState scope() {
    return scopeOf(top(STATE.get()));
  }

  public static ScopeState scopeOf(@Nullable Frame top) {
    return top == null ? GLOBAL : top.scope;
  }

  /** The current scope if it descends from the given one, else the given one. */
  public static ScopeState within(ScopeState home) {
    ScopeState current = scope();
    return current.isWithin(home) ? current : home;
  }

  /** The innermost creation of this thread, if any. */
  public static @Nullable Creation creation() {
    return Frame.creationAt(top(STATE.get()));
  }

  /** The innermost frame, or null. */
  public static @Nullable Frame top(@Nullable Object[] state) {
    Frame top = (Frame) state[TOP];
    return top != null && top.leftOutOfOrder ? EnteredScope.recover(state, top) : top;
  }

  /** The frame becomes the innermost, or with null the thread is idle. */
  public static void setTop(@Nullable Object[] state, @Nullable Frame top) {
    state[TOP] = top;
  }

  public static void push(@Nullable Object[] state, Frame frame) {
    if (!frame.scope.tree().isGlobal()) {
      Folds.requireGuards();
    }
    state[TOP] = frame;
  }

  /** Passes a value between the constructors of a {@code this(...)} chain; returns the last one. */
  public static @Nullable Object handOver(@Nullable Object value) {
    Object[] state = STATE.get();
    Object previous = state[HANDOVER];
    state[HANDOVER] = value;
    return previous;
  }
}
