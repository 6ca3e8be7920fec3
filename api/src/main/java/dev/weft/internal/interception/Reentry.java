package dev.weft.internal.interception;

import dev.weft.internal.state.ScopeState;
import dev.weft.internal.thread.ThreadState;
import dev.weft.internal.types.Access;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Tells a new call from the one that {@code proceed} makes. Each thread has a <em>token</em>: the
 * id of the method that {@code proceed} is about to enter, or zero.
 *
 * <p>Thread locals would be most of an intercepted call's cost. So the first thread to ask for a
 * row of one table owns it for life, and only the others use them. In the table the JIT also sees
 * that the prologue takes what was just stored, and compiles no second interception into the first.
 */
final class Reentry {
  private static final int ROWS = 512;
  private static final int NO_ROW = -1;

  /** A cache line, so that no two threads write to the same one. */
  private static final int ROW_LENGTH = 16;

  private static final int[] TOKENS = new int[ROWS * ROW_LENGTH];

  /** Written under the class's monitor. Outside it, a thread relies only on what it put there. */
  private static final @Nullable Owner[] OWNERS = new Owner[ROWS];

  private static final ThreadLocal<int[]> WITHOUT_ROW = ThreadLocal.withInitial(() -> new int[1]);

  private static final MethodHandle ENTER =
      Access.toOwnStatic(MethodHandles.lookup(), "enter", Object.class, int.class);

  static {
    ThreadState.cachedState = Reentry::ownedState;
  }

  private Reentry() {}

  /** A handle to {@link #enter} for one method. */
  static MethodHandle entering(int id) {
    return MethodHandles.insertArguments(ENTER, 0, id);
  }

  /**
   * Takes the token and returns null if it is this method's, or else the current scope. Finding
   * that here, before the arguments are put into an array, lets the JIT do without the array.
   */
  @SuppressWarnings("UnusedMethod") // Called through ENTER.
  private static @Nullable Object enter(int id) {
    int row = row();
    // Read first: the JIT forgets what was stored once it has looked at a weak reference.
    int token = TOKENS[row * ROW_LENGTH];
    Owner owner = OWNERS[row];
    if (owner == null || !owner.refersTo(Thread.currentThread())) {
      return enterWithoutRow(id);
    }
    if (token != id) {
      return ThreadState.scopeOf(ThreadState.top(owner.state));
    }
    TOKENS[row * ROW_LENGTH] = 0;
    return null;
  }

  /** Where this thread's token is, for {@link #swap}. */
  static int place() {
    Owner owner = OWNERS[row()];
    return owner != null && owner.refersTo(Thread.currentThread()) ? row() * ROW_LENGTH : NO_ROW;
  }

  /** Sets the token, and returns what it was. */
  static int swap(int place, int id) {
    if (place == NO_ROW) {
      return swapWithoutRow(id);
    }
    int previous = TOKENS[place];
    TOKENS[place] = id;
    return previous;
  }

  private static @Nullable Object @Nullable [] ownedState() {
    Owner owner = OWNERS[row()];
    return owner != null && owner.refersTo(Thread.currentThread()) ? owner.state : null;
  }

  private static int row() {
    return (int) Thread.currentThread().getId() & (ROWS - 1);
  }

  private static @Nullable ScopeState enterWithoutRow(int id) {
    int[] token = WITHOUT_ROW.get();
    if (token[0] == id) {
      token[0] = 0;
      return null;
    }
    if (isFree(row())) {
      claim(row(), token[0]);
    }
    return ThreadState.scope();
  }

  private static int swapWithoutRow(int id) {
    int claimedSince = place();
    if (claimedSince != NO_ROW) {
      return swap(claimedSince, id);
    }
    int[] token = WITHOUT_ROW.get();
    int previous = token[0];
    token[0] = id;
    return previous;
  }

  private static boolean isFree(int row) {
    Owner owner = OWNERS[row];
    return owner == null || owner.refersTo(null);
  }

  private static synchronized void claim(int row, int token) {
    if (isFree(row)) {
      TOKENS[row * ROW_LENGTH] = token;
      OWNERS[row] = new Owner();
    }
  }

  private static final class Owner extends WeakReference<Thread> {
    final @Nullable Object[] state = ThreadState.get();

    Owner() {
      super(Thread.currentThread());
    }
  }
}
