package dev.weft.agent.internal.load;

import dev.weft.agent.internal.weaver.LoadHistory;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The index of the classes that were woven as they loaded. The runtime finds this class by its
 * name, and takes each line once; see docs/woven-format.md.
 */
public final class LoadTimeIndex implements Function<Class<?>, @Nullable String> {
  /** For the runtime. The name says which format its lines have. */
  public static final LoadTimeIndex FORMAT_2 = new LoadTimeIndex();

  private final Map<Module, LoadHistory> histories = new WeakHashMap<>();

  /** Whether another agent came after this one, and so may change annotations unseen. */
  volatile boolean mayBeOverruled;

  private LoadTimeIndex() {}

  synchronized LoadHistory historyOf(Module module) {
    LoadHistory history = histories.get(module);
    if (history == null) {
      history = new LoadHistory();
      histories.put(module, history);
    }
    return history;
  }

  @Override
  public @Nullable String apply(Class<?> type) {
    String line = historyOf(type.getModule()).takeIndexLine(type.getName());
    return mayBeOverruled ? "" : line;
  }
}
