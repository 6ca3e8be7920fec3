package dev.weft.internal.creation;

import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.resolve.Plan.Kind;
import org.jspecify.annotations.Nullable;

/**
 * A point of an {@link Answer} that is no constant. It is a class, because telling a user's object
 * from an interface is slow.
 */
abstract class Source {
  /** The value in a snapshot of the answer's layout. */
  abstract @Nullable Object get(Snapshot snapshot);

  /** The value, or what {@link Creator#complete} turns into it. */
  @Nullable Object begin(Snapshot snapshot) {
    return get(snapshot);
  }

  /** Whether something matches, and so beats a field's default. */
  boolean has(Snapshot snapshot) {
    return true;
  }

  /** What stands in its place from now on: itself, or a point that is quicker. */
  Object settle(Snapshot snapshot) {
    return this;
  }

  /** What stands in its place for one object, so that {@link #has} and {@link #get} agree. */
  Object forOneRequest(Snapshot snapshot) {
    return this;
  }

  boolean isAlwaysAbsent() {
    return false;
  }

  /** Whether there is nothing to gain by looking at it again before it is used. */
  boolean isSettled() {
    return !isTie();
  }

  boolean isTie() {
    return false;
  }

  /** Nothing matches, and that is allowed. */
  static class Absent extends Source {
    /** Holds no field, so that the JIT knows its value. */
    private static final Absent NULL = new Absent();

    static Absent of(Dependency dependency) {
      if (dependency.absentValue() == null) {
        return NULL;
      }
      return new Absent() {
        @Override
        @Nullable Object get(Snapshot snapshot) {
          return dependency.absentValue();
        }
      };
    }

    @Override
    @Nullable Object get(Snapshot snapshot) {
      return null;
    }

    @Override
    final boolean has(Snapshot snapshot) {
      return false;
    }

    @Override
    final boolean isAlwaysAbsent() {
      return true;
    }
  }

  /** The plan differs from one scope of the layout to the next, and is made each time. */
  static final class Unplanned extends Source {
    private final Dependency dependency;
    private final boolean tie;

    Unplanned(Plan sample) {
      this.dependency = sample.dependency();
      this.tie = sample.innermost().kind() == Kind.AMBIGUOUS;
    }

    @Override
    @Nullable Object get(Snapshot snapshot) {
      return Plans.carryOut(Plans.forAsker(dependency, snapshot), snapshot);
    }

    @Override
    boolean has(Snapshot snapshot) {
      return Plans.forAsker(dependency, snapshot).kind() != Kind.ABSENT;
    }

    @Override
    boolean isTie() {
      return tie;
    }
  }
}
