package dev.weft.internal.creation;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.resolve.Plan.Kind;
import dev.weft.internal.types.Access;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A child's own registration, which every scope of a shared layout has at the same position. */
final class ByPosition extends Source {
  private static final int MOST_VALUES_IN_A_HANDLE = 64;

  private final Dependency dependency;
  private final boolean inOptional;
  private final int levelsUp;
  private final int position;
  private final boolean ready;

  private ByPosition(Plan plan, int levelsUp, int position) {
    this.dependency = plan.innermost().dependency();
    this.inOptional = plan.kind() == Kind.PRESENT;
    this.levelsUp = levelsUp;
    this.position = position;
    this.ready = plan.innermost().binding().signature().isReady();
  }

  /** Null unless the plan hands out one such registration, as it is or in an {@code Optional}. */
  static @Nullable Source of(Plan plan, Snapshot snapshot) {
    Plan one = plan.kind() == Kind.PRESENT ? plan.wrapped() : plan;
    if (!one.isSingleValue()) {
      return null;
    }
    Snapshot holder = snapshot;
    int levelsUp = 0;
    for (; holder.owner() != one.binding().owner(); levelsUp++) {
      holder = requireNonNull(holder.parent());
    }
    int position = holder.positionOf(one.binding());
    return position < 0 ? null : new ByPosition(plan, levelsUp, position);
  }

  @Override
  Object get(Snapshot snapshot) {
    Binding binding = bindingIn(snapshot, levelsUp, position);
    Object value = Creator.obtain(binding, dependency, snapshot);
    return inOptional ? Optional.of(value) : value;
  }

  private static Binding bindingIn(Snapshot snapshot, int levelsUp, int position) {
    Snapshot holder = snapshot;
    for (int i = 0; i < levelsUp; i++) {
      holder = requireNonNull(holder.parent());
    }
    return holder.bindingAt(position);
  }

  @SuppressWarnings("UnusedMethod") // Called through a handle.
  private static @Nullable Object instanceIn(int levelsUp, int position, Snapshot snapshot) {
    return bindingIn(snapshot, levelsUp, position).use();
  }

  /**
   * A handle from a snapshot to the answer's values as an array, which the JIT can dissolve. It is
   * null unless each is a constant or a ready instance.
   */
  static @Nullable MethodHandle valuesOf(Answer answer) {
    List<Object> points = answer.points();
    if (points.size() > MOST_VALUES_IN_A_HANDLE || answer.afterConstruction() != null) {
      return null;
    }
    MethodHandle instanceIn =
        Access.toOwnStatic(
            MethodHandles.lookup(),
            "instanceIn",
            Object.class,
            int.class,
            int.class,
            Snapshot.class);
    MethodHandle[] values = new MethodHandle[points.size()];
    for (int i = 0; i < values.length; i++) {
      Object point = points.get(i);
      if (point instanceof ByPosition own && own.ready && !own.inOptional) {
        values[i] = MethodHandles.insertArguments(instanceIn, 0, own.levelsUp, own.position);
      } else if (point instanceof Source) {
        return null;
      } else {
        values[i] =
            MethodHandles.dropArguments(
                MethodHandles.constant(Object.class, point), 0, Snapshot.class);
      }
    }
    MethodHandle array =
        MethodHandles.identity(Object[].class).asCollector(Object[].class, values.length);
    return MethodHandles.permuteArguments(
        MethodHandles.filterArguments(array, 0, values),
        MethodType.methodType(Object[].class, Snapshot.class),
        new int[values.length]);
  }
}
