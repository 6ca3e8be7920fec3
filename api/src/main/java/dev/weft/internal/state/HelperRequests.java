package dev.weft.internal.state;

import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.registry.Snapshot;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What other threads were given while one value was being created. Nothing tells a factory's helper
 * from a stranger, so the value may hold any of it.
 */
public final class HelperRequests {
  /** A creation may last as long as the program, and its traffic may compute keys. */
  private static final int MOST_GROUPS = 1000;

  public final Map<DependencyGroup, Snapshot> groups = new ConcurrentHashMap<>();

  /** The attempts whose provisional values they were given. */
  public final Set<Attempt> attempts = ConcurrentHashMap.newKeySet();

  public void note(DependencyGroup group, Snapshot snapshot) {
    if (!groups.containsKey(group) && groups.size() < MOST_GROUPS) {
      groups.putIfAbsent(group, snapshot);
    }
  }
}
