package dev.weft.internal.create;

import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import java.lang.invoke.MethodHandle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A hot tree of prototypes as one method handle, which the JIT compiles as it would nested {@code
 * new} expressions. Instead of a {@link Frame} for each object it notes which one it is building,
 * and makes the frames only for a constructor that fails or calls back.
 *
 * @param handle takes a {@link Run} and returns the root
 */
record Assembly(Context context, MethodHandle handle, List<Part> parts) {
  /** One object of the tree, and the dependency through which its holder wants it. */
  record Part(Binding binding, Dependency via, @Nullable Part holder) {}

  Object build() {
    Object[] thread = Current.state();
    Frame outer = Current.frame(thread);
    if (Frame.depthOf(outer) > 0) {
      // Some part may be under creation already, which only the general path would notice.
      return Creator.obtain(parts.get(0).binding(), parts.get(0).via(), context);
    }
    context.checkOpen();
    Run run = new Run(this, thread, outer);
    try {
      Current.setTop(thread, run);
      return (Object) handle.invokeExact(run);
    } catch (Throwable e) {
      throw run.failure(e);
    } finally {
      Current.setTop(thread, outer);
    }
  }

  /** One thread's progress through an assembly. */
  static final class Run {
    private final Assembly assembly;
    private final @Nullable Object[] thread;
    private final @Nullable Frame outer;
    private int part;

    private Run(Assembly assembly, @Nullable Object[] thread, @Nullable Frame outer) {
      this.assembly = assembly;
      this.thread = thread;
      this.outer = outer;
    }

    Context context() {
      return assembly.context;
    }

    /** Called by the handle before it does anything for a part. */
    void reach(int next) {
      part = next;
      // A constructor that called back has left the frames that were made for it.
      if (Current.top(thread) != this) {
        Current.setTop(thread, this);
      }
    }

    /** The frame that the general path would have at this point. */
    Frame frame() {
      return frameOf(assembly.parts.get(part));
    }

    private Frame frameOf(Part made) {
      Frame holder = made.holder() == null ? outer : frameOf(made.holder());
      return new Frame(
          context(), made.binding(), made.via(), null, holder, Frame.depthOf(holder) + 1);
    }

    private RuntimeException failure(Throwable thrown) {
      // The general path, too, leaves an overflow to the outermost creation.
      boolean overflow = thrown instanceof StackOverflowError;
      return Failures.ofCreation(overflow ? frameOf(assembly.parts.get(0)) : frame(), thrown);
    }
  }
}
