package dev.weft.agent.internal.load;

import dev.weft.agent.internal.weaver.IndexLine;
import java.util.HashMap;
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

  private final Map<Module, Map<String, String>> lines = new WeakHashMap<>();

  private LoadTimeIndex() {}

  /** Notes a class that is about to be defined, or redefined. */
  void add(Module module, String name, byte[] woven, boolean redefined) {
    String line = name + "\t0\t" + IndexLine.describe(woven);
    synchronized (this) {
      Map<String, String> ofModule = lines.get(module);
      if (ofModule == null) {
        ofModule = new HashMap<>();
        lines.put(module, ofModule);
      }
      // Of two class files with one name, either may be the one that the JVM rejects.
      if (ofModule.put(name, line) != null || redefined) {
        ofModule.put(name, "");
      }
    }
  }

  @Override
  public synchronized @Nullable String apply(Class<?> type) {
    Map<String, String> ofModule = lines.get(type.getModule());
    return ofModule == null ? null : ofModule.remove(type.getName());
  }
}
