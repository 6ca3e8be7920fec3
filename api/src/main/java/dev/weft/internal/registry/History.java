package dev.weft.internal.registry;

import dev.weft.internal.model.Dependency;
import dev.weft.internal.model.DependencyGroup;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What gathers around a registration as it is used. Most of a request's never have any. */
public final class History {
  private static final int MOST_OBSERVED = 256;
  private static final int MOST_ASSEMBLIES = 32;

  volatile List<Consumer<Object>> closeActions = List.of();

  private volatile List<Dependency> asked = List.of();

  /** Held weakly, since their classes may be those of a child, which can close first. */
  private volatile List<WeakReference<DependencyGroup>> injected = List.of();

  volatile boolean folded;

  private volatile @Nullable WeakReference<Class<?>> productClass;
  private @Nullable Map<List<Object>, Binding> wrappers;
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

  /** Notes members that were injected while its recipe ran, into some other object. */
  public void noteInjected(DependencyGroup members) {
    List<WeakReference<DependencyGroup>> known = injected;
    for (int i = 0; i < known.size(); i++) {
      if (known.get(i).refersTo(members)) {
        return;
      }
    }
    if (known.size() < MOST_OBSERVED) {
      injected = append(known, new WeakReference<>(members));
    }
  }

  public List<Dependency> injected() {
    return injected.stream()
        .map(WeakReference::get)
        .filter(Objects::nonNull)
        .flatMap(members -> members.dependencies().stream())
        .toList();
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

  private static <T> List<T> append(List<T> known, T last) {
    List<T> longer = new ArrayList<>(known);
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

  /** The views of its bindings, by binding and by decorator or variable. */
  synchronized Map<List<Object>, Binding> wrappers() {
    if (wrappers == null) {
      wrappers = new ConcurrentHashMap<>(2);
    }
    return wrappers;
  }
}
