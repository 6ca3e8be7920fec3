package dev.weft.internal.scope;

import dev.weft.Scope;
import dev.weft.internal.lifecycle.Rollback;
import dev.weft.internal.registry.Draft;
import dev.weft.internal.state.Attempt;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.thread.EnteredScope;
import dev.weft.internal.thread.Frame;
import dev.weft.internal.thread.Pin;
import dev.weft.internal.thread.ThreadState;
import java.util.List;
import java.util.function.Consumer;

/** Runs {@code update}: other threads see all of the changes or none. */
final class Update {
  private Update() {}

  static void run(ScopeState scope, Consumer<Scope> changes) {
    Registrar.checkWritable(scope);
    Frame top = ThreadState.top(ThreadState.get());
    // What the thread creates meanwhile may rest on changes that are then taken back.
    Attempt attempt = new Attempt(scope, false);
    List<Attempt> attempts = Attempt.including(attempt, Frame.attemptsAt(top));
    Draft draft = scope.beginUpdate();
    EnteredScope working = EnteredScope.workingFor(attempts, ThreadState.scopeOf(top));
    try {
      changes.accept(scope);
    } catch (Throwable e) {
      working.leave();
      rollBack(attempt, scope, draft).finish(e);
      throw e;
    }
    working.leave();
    boolean published = end(scope, draft, true);
    attempt.succeed();
    if (!published) {
      throw scope.closed();
    }
  }

  /** The values are taken first, while their registrations still say how to close them. */
  private static Rollback rollBack(Attempt attempt, ScopeState scope, Draft draft) {
    try {
      return Rollback.begin(attempt, scope);
    } finally {
      end(scope, draft, false);
    }
  }

  private static boolean end(ScopeState scope, Draft draft, boolean keep) {
    boolean open = scope.endUpdate(draft, keep);
    Pin.releaseAll();
    scope.refreshDescendants();
    return open;
  }
}
