package dev.weft.internal.creation;

import dev.weft.internal.model.Dependency;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.registry.Snapshot;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How every scope of one layout answers a group of dependencies. It is a record of an immutable
 * list because the JIT trusts both, so the values of a constant answer compile to constants.
 *
 * @param points for each dependency its value, if that is always the same, or else a {@link Source}
 * @param settled false while there is a tie, or a value that will be a constant once it exists
 * @param hasAbsent whether nothing matches one of its optional points
 * @param constants the points as a bare array, if all are values and nothing follows construction
 */
@SuppressWarnings("ArrayRecordComponent") // Answers compare by identity.
public record Answer(
    DependencyGroup group,
    List<Object> points,
    boolean settled,
    boolean hasAbsent,
    @Nullable Consumer<Object> afterConstruction,
    Object @Nullable [] constants) {

  static Answer of(DependencyGroup group, Object[] points) {
    boolean settled = true;
    boolean hasAbsent = false;
    boolean bare = group.afterConstruction() == null;
    for (Object point : points) {
      if (point instanceof Source source) {
        settled &= source.isSettled();
        hasAbsent |= source.isAlwaysAbsent();
        bare = false;
      }
    }
    return new Answer(
        group,
        List.of(points),
        settled,
        hasAbsent,
        group.afterConstruction(),
        bare ? points : null);
  }

  /** The answer once the methods that may return null have said whether they do. */
  Answer forOneRequest(Snapshot snapshot) {
    Object[] decided = points.toArray();
    boolean changed = false;
    for (int i = 0; i < decided.length; i++) {
      if (decided[i] instanceof Source source) {
        decided[i] = source.forOneRequest(snapshot);
        changed |= decided[i] != source;
      }
    }
    return changed
        ? new Answer(group, List.of(decided), false, hasAbsent, afterConstruction, null)
        : this;
  }

  /** Whether it also holds in every descendant that registers nothing which could match. */
  public boolean isInheritable() {
    for (int i = 0; i < points.size(); i++) {
      Dependency dependency = group.dependencies().get(i);
      while (dependency.form() == Dependency.Form.OPTIONAL) {
        dependency = dependency.wrapped();
      }
      if (dependency.form() == Dependency.Form.PROVIDER
          || dependency.form() == Dependency.Form.SCOPE
          || (points.get(i) instanceof Source source && !source.isAlwaysAbsent())) {
        return false;
      }
    }
    return true;
  }
}
