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
  private static final int MOST_REQUESTS = 1000;

  public final Set<Map.Entry<DependencyGroup, Snapshot>> requests = ConcurrentHashMap.newKeySet();

  /** The attempts whose provisional values they were given. */
  public final Set<Attempt> attempts = ConcurrentHashMap.newKeySet();

  public void note(DependencyGroup group, Snapshot snapshot) {
    Map.Entry<DependencyGroup, Snapshot> request = Map.entry(group, snapshot);
    if (!requests.contains(request) && requests.size() < MOST_REQUESTS) {
      requests.add(request);
    }
  }
}
