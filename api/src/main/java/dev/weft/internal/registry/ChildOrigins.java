package dev.weft.internal.registry;

import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the origins of what a scope's children register. Capturing a stack costs more than the rest
 * of a request together, so once many children have registered a class, later ones are given the
 * places that were seen, and the message says so.
 */
public final class ChildOrigins {
  private static final int SAMPLES = 100;
  private static final int MOST_CLASSES = 256;

  private final Map<String, Samples> byClassName = new ConcurrentHashMap<>();

  private volatile @Nullable ChildOrigins ofGrandchildren;

  /** One for the children of all these children, each of which has too few to learn from. */
  public ChildOrigins ofGrandchildren() {
    ChildOrigins nested = ofGrandchildren;
    if (nested == null) {
      nested = new ChildOrigins();
      ofGrandchildren = nested;
    }
    return nested;
  }

  public Origin of(Class<?> registered) {
    Samples samples = byClassName.get(registered.getName());
    if (samples == null) {
      if (byClassName.size() < MOST_CLASSES) {
        byClassName.putIfAbsent(registered.getName(), new Samples());
      }
      return Origin.here();
    }
    Origin usual = samples.usual;
    return usual != null ? usual : samples.takeOne();
  }

  private static final class Samples {
    private final Set<String> places = new TreeSet<>();
    private int count;
    volatile @Nullable Origin usual;

    Origin takeOne() {
      Origin origin = Origin.here();
      String place = origin.place();
      synchronized (this) {
        places.add(place);
        if (++count >= SAMPLES) {
          usual = Origin.usuallyAt(places);
        }
      }
      return origin;
    }
  }
}
