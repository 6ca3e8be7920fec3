package dev.weft.internal.creation;

import dev.weft.internal.diagnostics.Failures;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Layout;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.thread.Creation;
import dev.weft.internal.thread.Frame;
import dev.weft.internal.thread.ThreadState;
import java.lang.invoke.MethodHandle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A hot tree of prototypes as one method handle, which the JIT compiles as it would nested {@code
 * new} expressions. Instead of a {@link Creation} for each object it notes which one it is
 * building, and makes the frames only for a constructor that fails or calls back.
 *
 * @param handle takes a {@link Run} and returns the root
 */
record Assembly(Layout layout, MethodHandle handle, List<Part> parts) {
  /** One object of the tree, and the dependency through which its holder wants it. */
  record Part(Binding binding, Dependency via, @Nullable Part holder) {}

  Object build(Snapshot chosenIn) {
    Object[] thread = ThreadState.get();
    Frame outer = ThreadState.top(thread);
    Snapshot snapshot = chosenIn.owner().snapshot();
    // Some part may be under creation already, which only the general path would notice.
    if (snapshot.layout() != layout || Frame.creationAt(outer) != null) {
      return Creator.obtain(parts.get(0).binding(), parts.get(0).via(), chosenIn);
    }
    return build(snapshot, thread, outer);
  }

  /** The same, for a caller that has just read the snapshot and found no creation under way. */
  Object build(Snapshot snapshot, @Nullable Object[] thread, @Nullable Frame outer) {
    Run run = new Run(this, (ScopeState) snapshot.owner(), snapshot, outer);
    try {
      ThreadState.push(thread, run);
      return (Object) handle.invokeExact(run);
    } catch (Throwable e) {
      throw run.failure(e);
    } finally {
      ThreadState.setTop(thread, outer);
    }
  }

  /** One thread's progress through an assembly. Its handle calls these methods. */
  static final class Run extends Frame {
    private final Assembly assembly;
    private final Snapshot snapshot;
    private int part;

    /** The snapshot, until a constructor enters a scope. So one comparison notices either. */
    private @Nullable Snapshot undisturbed;

    private Run(Assembly assembly, ScopeState scope, Snapshot snapshot, @Nullable Frame outer) {
      super(scope, outer);
      this.assembly = assembly;
      this.snapshot = snapshot;
      this.undisturbed = snapshot;
    }

    @Override
    protected void noteCovered() {
      undisturbed = null;
    }

    void reach(int next) {
      part = next;
    }

    /** Like {@link #reach}, after a constructor that may have entered a scope and not left it. */
    void resume(int next) {
      part = next;
      if (undisturbed == null) {
        ThreadState.setTop(ThreadState.get(), this);
      }
    }

    /** False once anything has changed, as a constructor of this very tree may have seen to. */
    boolean isUpToDate() {
      Snapshot expected = undisturbed;
      return expected != null && scope().shows(expected);
    }

    Object obtain(Part stale) {
      return Creator.obtain(stale.binding(), stale.via(), snapshot);
    }

    @Nullable Object get(Source source) {
      return source.get(snapshot);
    }

    /** The frame that the general path would have at this point. */
    @Override
    protected Creation creation() {
      return creationOf(assembly.parts.get(part));
    }

    private Creation creationOf(Part made) {
      Frame holder = made.holder() == null ? outer() : creationOf(made.holder());
      return new Creation(
          ThreadState.get(), holder, scope(), made.binding(), made.via(), snapshot, null);
    }

    private RuntimeException failure(Throwable thrown) {
      // The general path, too, leaves an overflow to the outermost creation.
      boolean overflow = thrown instanceof StackOverflowError;
      return Failures.ofCreation(overflow ? creationOf(assembly.parts.get(0)) : creation(), thrown);
    }
  }
}
