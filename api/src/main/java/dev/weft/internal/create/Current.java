package dev.weft.internal.create;

import dev.weft.internal.registry.Binding;
import org.jspecify.annotations.Nullable;

/**
 * Each thread's state. It is kept in a plain array that is all nulls between tasks, so that an idle
 * pool thread holds on to no class of Weft's or of the program's.
 */
public final class Current {
  private static final int FRAME = 0;
  private static final int HANDOVER = 1;
  private static final int DESCENT = 2;

  private static final ThreadLocal<@Nullable Object[]> STATE =
      new ThreadLocal<>() {
        @Override
        protected @Nullable Object[] initialValue() {
          return new Object[3];
        }
      };

  /** Set before any thread's scope is other than the global one. */
  private static volatile boolean leavingGlobal;

  /** Set once compiled code no longer assumes otherwise. */
  private static volatile boolean leftGlobal;

  private Current() {}

  public static Context context() {
    Object top = top(STATE.get());
    if (top instanceof Frame frame) {
      return frame.context();
    }
    return top == null ? Context.GLOBAL : ((Assembly.Run) top).context();
  }

  /** Whether the global scope has been current on every thread so far. */
  public static boolean isAlwaysGlobal() {
    return !leavingGlobal;
  }

  /** The binding that this thread is creating, if any. */
  public static @Nullable Binding creating() {
    Frame frame = Frame.creationAt(frame());
    return frame == null ? null : frame.binding();
  }

  /** The current scope if it descends from the given one, else the given one. */
  public static Context within(Context home) {
    Context current = context();
    return current.isWithin(home) ? current : home;
  }

  /** Passes a value between the constructors of a {@code this(...)} chain; returns the last one. */
  public static @Nullable Object handOver(@Nullable Object value) {
    Object[] state = STATE.get();
    Object previous = state[HANDOVER];
    state[HANDOVER] = value;
    return previous;
  }

  static @Nullable Object[] state() {
    return STATE.get();
  }

  static @Nullable Frame frame() {
    return frame(STATE.get());
  }

  static @Nullable Frame frame(@Nullable Object[] state) {
    Object top = top(state);
    return top == null || top instanceof Frame ? (Frame) top : ((Assembly.Run) top).frame();
  }

  /** The innermost frame, the run of an assembly that stands for several, or null. */
  static @Nullable Object top(@Nullable Object[] state) {
    return state[FRAME];
  }

  /** Unlike {@link #push}, only for a scope that has been current before. */
  static void setTop(@Nullable Object[] state, @Nullable Object top) {
    state[FRAME] = top;
  }

  /** The link whose recipe is running, deep in a chain. */
  static @Nullable Descent descent(@Nullable Object[] state) {
    return (Descent) state[DESCENT];
  }

  static void descend(@Nullable Object[] state, @Nullable Descent link) {
    state[DESCENT] = link;
  }

  static void push(@Nullable Object[] state, Frame frame) {
    if (!leftGlobal && frame.context() != Context.GLOBAL) {
      leavingGlobal = true;
      Context.GLOBAL.invalidate();
      leftGlobal = true;
    }
    state[FRAME] = frame;
  }

  static void pop(@Nullable Object[] state, Frame frame) {
    state[FRAME] = frame.outer();
  }
}
