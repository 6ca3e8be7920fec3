package dev.weft.internal.create;

import dev.weft.Scope;
import dev.weft.internal.registry.Registry;
import dev.weft.internal.report.Text;
import dev.weft.internal.weaving.AgentDetector;
import org.jspecify.annotations.Nullable;

/** A thread's stay in a scope. */
public final class Stay implements Scope.Entered {
  private final @Nullable Object[] thread;
  private final Frame frame;
  private boolean left;

  private Stay(Context context) {
    this.thread = Current.state();
    Frame outer = Current.frame(thread);
    this.frame = new Frame(context, null, null, null, outer, Frame.depthOf(outer));
    Current.push(thread, frame);
  }

  public static Stay enter(Context context) {
    context.checkOpen();
    AgentDetector.warnIfAbsent();
    return new Stay(context);
  }

  @Override
  public void close() {
    if (left) {
      return;
    }
    Registry scope = frame.context().registry();
    if (Current.state() != thread) {
      throw new IllegalStateException(
          "Cannot leave "
              + scope
              + " on the thread "
              + Text.quote(Thread.currentThread().getName())
              + ": it was entered on another thread. Use wrap to carry a scope to other threads.");
    }
    if (!isInnermost()) {
      throw new IllegalStateException(
          "Cannot leave "
              + scope
              + " while "
              + Current.context().registry()
              + " is current. Leave scopes in the reverse order of entering them.");
    }
    leave();
  }

  @SuppressWarnings("ReferenceEquality") // Two stays in one scope have equal frames.
  private boolean isInnermost() {
    return Current.frame(thread) == frame;
  }

  /** Restores the scope from before this stay, whatever has been entered since. */
  public void leave() {
    left = true;
    Current.pop(thread, frame);
  }

  /** Fails if a task that ran during this stay entered a scope and did not leave it. */
  public void checkInnermost() {
    if (!isInnermost()) {
      throw new IllegalStateException(
          "A task in "
              + frame.context().registry()
              + " entered "
              + Current.context().registry()
              + " and did not leave it. Use try-with-resources around enter().");
    }
  }
}
