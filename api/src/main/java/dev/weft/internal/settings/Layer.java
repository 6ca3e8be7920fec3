package dev.weft.internal.settings;

import java.util.List;

/**
 * A setting or an environment, with the terms of its registration. The better one sorts first, and
 * two that compare as equal tie.
 *
 * @param depth how many ancestors the scope that registered it has
 */
public record Layer<T>(T content, int priority, int depth, List<Condition> conditions)
    implements Comparable<Layer<?>> {

  Layer<Setting> with(Setting setting) {
    return new Layer<>(setting, priority, depth, conditions);
  }

  @Override
  public int compareTo(Layer<?> other) {
    return priority != other.priority
        ? Integer.compare(priority, other.priority)
        : Integer.compare(other.depth, depth);
  }
}
