package dev.weft.internal.check;

import static java.util.Objects.requireNonNull;

import dev.weft.Scope;
import dev.weft.internal.registry.Registry;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.types.WeakIdentityMap;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the wiring's code has done. The {@code check} command puts calls of the public methods into
 * the classes that it loads, and gives each run a class loader of its own.
 */
public final class Trace {
  private static volatile @Nullable Trace running;

  private final Registry scope;
  private final Scope view;
  private final WeakIdentityMap<String> lambdas = new WeakIdentityMap<>();

  /** For each label, what was registered when it first ran, unless that was in some other scope. */
  private final Map<String, @Nullable Snapshot> reached = new HashMap<>();

  private final Scope current = Scope.current();

  private Trace(Registry scope, Scope view) {
    this.scope = scope;
    this.view = view;
  }

  /** Begins to trace a wiring that is given a view of the scope. */
  static Trace begin(Registry scope, Scope view) {
    Trace trace = new Trace(scope, view);
    running = trace;
    return trace;
  }

  /** Follows a {@code new}, or the making of a lambda. */
  public static void reach(@Nullable Object lambda, String label) {
    Trace trace = running;
    if (trace != null) {
      trace.note(lambda, label);
    }
  }

  /** Precedes a call that registers. */
  public static void pass(String label) {
    Trace trace = running;
    if (trace != null) {
      synchronized (trace) {
        trace.reached.put(label, null);
      }
    }
  }

  /** Stands for {@link Scope#global}, which is what most programs pass to their wiring. */
  public static Scope global() {
    return requireNonNull(running).view;
  }

  // These stand for those of ClassLoader: the check's JVM does not have the program's class path.

  public static ClassLoader getSystemClassLoader() {
    return Trace.class.getClassLoader();
  }

  public static @Nullable URL getSystemResource(String name) {
    return getSystemClassLoader().getResource(name);
  }

  public static @Nullable InputStream getSystemResourceAsStream(String name) {
    return getSystemClassLoader().getResourceAsStream(name);
  }

  public static Enumeration<URL> getSystemResources(String name) throws IOException {
    return getSystemClassLoader().getResources(name);
  }

  private synchronized void note(@Nullable Object lambda, String label) {
    if (lambda != null) {
      lambdas.put(lambda, label);
    }
    if (!reached.containsKey(label)) {
      reached.put(label, Scope.current() == current ? scope.snapshot() : null);
    }
  }

  synchronized Set<String> labels() {
    return Set.copyOf(reached.keySet());
  }

  synchronized @Nullable String labelOf(Object lambda) {
    return lambdas.get(lambda);
  }

  /** What was registered when the instruction first ran, if it ran in the wiring's scope. */
  synchronized @Nullable Snapshot snapshotAt(String label) {
    return reached.get(label);
  }
}
