package dev.weft.internal.site;

import dev.weft.internal.creation.Answer;
import dev.weft.internal.creation.AnswerCache;
import dev.weft.internal.creation.Supply;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.registry.Layout;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.state.Folds;
import dev.weft.internal.thread.Frame;
import dev.weft.internal.thread.ThreadState;
import dev.weft.internal.types.Access;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * What a hot constructor calls: handles from the new object to its supply. Their state is in
 * records, whose components the JIT takes as constants.
 */
final class Targets {
  private Targets() {}

  /** Reads no thread's scope. The compiled constructor stores constants. */
  static MethodHandle forEveryScope(Site site, Class<?> constructed, Supply supply) {
    return beginning(new Constant(site, constructed, supply));
  }

  /** Compares the current scope's layout, and then knows where each value is. */
  static MethodHandle forLayout(Site site, Class<?> constructed, Supply sample) {
    MethodHandle fits =
        Access.toOwn(
                MethodHandles.lookup(),
                Guard.class,
                "fits",
                boolean.class,
                Snapshot.class,
                Object.class)
            .bindTo(new Guard(constructed, sample.snapshot().layout()));
    // Unlike an if statement, a guard has a profile of its own, so an unused branch is dropped.
    MethodHandle choice =
        MethodHandles.guardWithTest(
            fits,
            MethodHandles.dropArguments(Supply.handleOf(sample.answer()), 1, Object.class),
            MethodHandles.dropArguments(general(site), 0, Snapshot.class));
    String read = Folds.watchesAncestorsOf(sample.snapshot()) ? "lastSnapshot" : "currentSnapshot";
    return MethodHandles.foldArguments(
        choice, Access.toOwnStatic(MethodHandles.lookup(), read, Snapshot.class));
  }

  /** Looks the answer up, in any scope. */
  static MethodHandle general(Site site) {
    return beginning(new General(site, site.type(), site.wholeFields()));
  }

  private static MethodHandle beginning(Record target) {
    return Access.toOwn(
            MethodHandles.lookup(), target.getClass(), "begin", Object.class, Object.class)
        .bindTo(target);
  }

  // Both are null in a watched frame, which only the general form heeds.

  @SuppressWarnings("UnusedMethod") // Called through a handle.
  private static @Nullable Snapshot currentSnapshot() {
    Frame top = ThreadState.top(ThreadState.get());
    return Frame.isWatched(top) ? null : ThreadState.scopeOf(top).snapshot();
  }

  @SuppressWarnings("UnusedMethod") // Called through a handle.
  private static @Nullable Snapshot lastSnapshot() {
    Frame top = ThreadState.top(ThreadState.get());
    return Frame.isWatched(top) ? null : ThreadState.scopeOf(top).lastSnapshot();
  }

  private record Constant(Site site, Class<?> constructed, Supply supply) {
    @SuppressWarnings("UnusedMethod") // Called through a handle.
    Object begin(Object self) {
      if (self.getClass() == constructed) {
        return supply;
      }
      return OutOfLine.hasRoom() ? OutOfLine.begin(site, self) : site.begin(self);
    }
  }

  private record Guard(Class<?> constructed, Layout layout) {
    @SuppressWarnings("UnusedMethod") // Called through a handle.
    boolean fits(@Nullable Snapshot snapshot, Object self) {
      return snapshot != null && snapshot.layout() == layout && self.getClass() == constructed;
    }
  }

  private record General(Site site, Class<?> type, @Nullable DependencyGroup wholeFields) {
    @SuppressWarnings("UnusedMethod") // Called through a handle.
    Object begin(Object self) {
      Frame top = ThreadState.top(ThreadState.get());
      Answer answer =
          wholeFields != null && self.getClass() == type && !Frame.isWatched(top)
              ? AnswerCache.find(wholeFields, ThreadState.scopeOf(top).snapshot().layout())
              : null;
      Object[] constants = answer == null ? null : answer.constants();
      return constants != null ? constants : site.begin(self);
    }
  }
}
