package dev.weft.internal.registry;

import dev.weft.internal.model.Dependency;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What gathers around a registration as it is used. Most of a request's never have any. */
public final class History {
  private static final int MOST_OBSERVED = 256;
  private static final int MOST_ASSEMBLIES = 32;

  volatile List<Consumer<Object>> closeActions = List.of();
  volatile boolean folded;

  private volatile List<Dependency> asked = List.of();
  private @Nullable Receipts receipts;
  private volatile @Nullable WeakReference<Class<?>> productClass;
  private @Nullable Map<Object, Map<Object, Binding>> views;
  private int assemblies;
  private long firstTiedAt;

  History() {}

  /** Notes something that its running recipe asked the scope for. */
  public void noteAsked(Dependency dependency) {
    if (isNews(dependency, asked)) {
      asked = append(asked, dependency);
    }
  }

  public List<Dependency> asked() {
    return asked;
  }

  /** Those of a singleton's value. */
  public synchronized Receipts receipts() {
    if (receipts == null) {
      receipts = new Receipts();
    }
    return receipts;
  }

  private static boolean isNews(Dependency dependency, List<Dependency> known) {
    for (int i = 0; i < known.size(); i++) {
      Dependency earlier = known.get(i);
      if (earlier.form() == dependency.form() && earlier.selector().equals(dependency.selector())) {
        return false;
      }
    }
    return known.size() < MOST_OBSERVED;
  }

  private static List<Dependency> append(List<Dependency> known, Dependency last) {
    List<Dependency> longer = new ArrayList<>(known);
    longer.add(last);
    return longer;
  }

  /** Notes the class of what the factory returned. */
  public void noteProduct(Class<?> product) {
    if (productClass == null) {
      // It may be a class of a child, which can close first.
      productClass = new WeakReference<>(product);
    }
  }

  public @Nullable Class<?> productClass() {
    WeakReference<Class<?>> noted = productClass;
    return noted == null ? null : noted.get();
  }

  /** Whether code may be generated for it once more. Changing scopes must not do so forever. */
  public synchronized boolean takeAssembly() {
    return assemblies < MOST_ASSEMBLIES && ++assemblies > 0;
  }

  /** The time since a request first found it in a tie. */
  public synchronized long nanosTied() {
    long now = System.nanoTime();
    firstTiedAt = firstTiedAt == 0 ? now : firstTiedAt;
    return now - firstTiedAt;
  }

  /** The views of its bindings for one decorator or variable; see {@link Binding#viewOf}. */
  synchronized Map<Object, Binding> viewsOf(Object part) {
    if (views == null) {
      views = new HashMap<>(2);
    }
    return views.computeIfAbsent(part, unused -> new ConcurrentHashMap<>(2));
  }

  synchronized void forgetViewsOf(Object part) {
    if (views != null) {
      views.remove(part);
    }
  }
}
