package dev.weft.internal.thread;

import dev.weft.Scope;
import dev.weft.internal.report.Text;
import dev.weft.internal.state.Attempt;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.weaving.AgentDetector;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The frame in which a thread stays in a scope. */
public class EnteredScope extends Frame implements Scope.Entered {
  private final @Nullable Object[] thread;

  /** Whether the program closes it, as opposed to a call of Weft's that is on the stack. */
  private final boolean explicit;

  private boolean left;

  private EnteredScope(ScopeState scope, @Nullable Object[] thread, boolean explicit) {
    this(scope, thread, explicit, false);
  }

  EnteredScope(ScopeState scope, @Nullable Object[] thread, boolean explicit, boolean watchful) {
    super(scope, ThreadState.top(thread), watchful);
    this.thread = thread;
    this.explicit = explicit;
  }

  /** Enters a scope until the program closes the result. */
  public static Scope.Entered explicitly(ScopeState scope) {
    scope.checkReachable();
    return new EnteredScope(scope, ThreadState.get(), true).pushForProgram();
  }

  final EnteredScope pushForProgram() {
    if (outer != null) {
      outer.noteCovered();
    }
    return push();
  }

  /** Enters a scope until {@link #leave}. */
  public static EnteredScope enter(ScopeState scope) {
    scope.checkReachable();
    return evenIfClosed(scope);
  }

  public static void run(ScopeState scope, Runnable task) {
    EnteredScope entered = enter(scope);
    try {
      task.run();
      entered.checkInnermost();
    } finally {
      entered.leave();
    }
  }

  public static <T extends @Nullable Object> T call(ScopeState scope, Supplier<T> task) {
    EnteredScope entered = enter(scope);
    try {
      T result = task.get();
      entered.checkInnermost();
      return result;
    } finally {
      entered.leave();
    }
  }

  public static EnteredScope evenIfClosed(ScopeState scope) {
    return new EnteredScope(scope, ThreadState.get(), false).push();
  }

  /** Enters a scope on behalf of attempts, which own what the thread creates meanwhile. */
  public static EnteredScope workingFor(List<Attempt> attempts, ScopeState scope) {
    EnteredScope frame =
        new EnteredScope(scope, ThreadState.get(), false) {
          @Override
          List<Attempt> attempts() {
            return attempts;
          }
        };
    return frame.push();
  }

  private EnteredScope push() {
    AgentDetector.warnIfAbsent();
    ThreadState.push(thread, this);
    return this;
  }

  @Override
  public boolean suspendsCaller() {
    return outer != null && isWatched(outer) && outer.suspendsCaller();
  }

  @Override
  public final void close() {
    if (!left) {
      if (ThreadState.get() != thread || ThreadState.top(thread) != this) {
        refuse();
      } else {
        leave();
      }
    }
  }

  private void refuse() {
    if (ThreadState.get() != thread) {
      throw new IllegalStateException(
          "Cannot leave "
              + this
              + " on the thread "
              + Text.quote(Thread.currentThread().getName())
              + ": it was entered on another thread. Use wrap to carry a scope to other threads.");
    }
    if (left) {
      // Looking for it has just dropped it.
      return;
    }
    Frame current = ThreadState.top(thread);
    markUpToThis(current);
    throw new IllegalStateException(
        "Cannot leave "
            + this
            + " while "
            + Objects.requireNonNullElse(current, ThreadState.scope())
            + " is current. Leave scopes in the reverse order of entering them.");
  }

  private void markUpToThis(@Nullable Frame top) {
    List<Frame> involved = new ArrayList<>();
    for (Frame frame = top; frame != null; frame = frame.outer) {
      if (frame instanceof EnteredScope entered && entered.explicit) {
        involved.add(frame);
      }
      if (frame == this) {
        involved.forEach(each -> each.leftOutOfOrder = true);
      }
    }
  }

  /**
   * After a refusal the program may still leave its scopes in the right order. Once it has closed
   * one of them it plainly will not, and the thread leaves them all. Returns the frame that stays.
   */
  static @Nullable Frame recover(@Nullable Object[] thread, Frame top) {
    boolean abandoned = false;
    Frame rest = top;
    for (; rest != null && rest.leftOutOfOrder; rest = rest.outer) {
      abandoned |= rest.scope.isClosed();
    }
    if (!abandoned) {
      return top;
    }
    for (Frame frame = top; frame != null && frame != rest; frame = frame.outer) {
      ((EnteredScope) frame).left = true;
    }
    ThreadState.setTop(thread, rest);
    return rest;
  }

  /** Restores the scope from before this frame, whatever has been entered since. */
  public final void leave() {
    left = true;
    ThreadState.setTop(thread, outer);
  }

  /** Fails if a task that ran in this frame entered a scope and did not leave it. */
  public final void checkInnermost() {
    if (ThreadState.top(thread) != this) {
      throw new IllegalStateException(
          "A task in "
              + scope
              + " entered "
              + Objects.requireNonNullElse(ThreadState.top(thread), ThreadState.scope())
              + " and did not leave it. Use try-with-resources around enter().");
    }
  }
}
