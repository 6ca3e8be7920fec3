package dev.weft.woven;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.creation.Supply;
import dev.weft.internal.interception.InterceptedMethod;
import dev.weft.internal.site.Heat;
import dev.weft.internal.site.HotSite;
import dev.weft.internal.site.OutOfLine;
import dev.weft.internal.site.Site;
import dev.weft.internal.thread.ThreadState;
import dev.weft.internal.weaving.Manifest;
import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The calls that the weaver puts into a component's constructors and intercepted methods. A
 * <em>supply</em> is opaque to them: a {@link Supply}, or just its array of values. No method here
 * may ever be removed or change its meaning.
 */
public final class Weaving {
  private Weaving() {}

  /** Whether a constructor should call through {@link #link} rather than {@link #begin}. */
  public static boolean isHot() {
    return Heat.isHot();
  }

  /** Injects inherited plain fields, and returns the supply of the class's own. */
  public static Object begin(Object self, Lookup lookup, String manifest) {
    return Site.of(lookup, manifest).beginCold(self);
  }

  /** Bootstraps a call site that does what {@link #begin} does. */
  public static CallSite link(Lookup lookup, String name, MethodType type, String manifest) {
    return HotSite.of(Site.of(lookup, manifest));
  }

  /** The value of a field. */
  public static @Nullable Object get(Object supply, int field) {
    if (supply.getClass() == Object[].class) {
      return ((Object[]) supply)[field];
    }
    Supply full = (Supply) supply;
    if (Heat.isHot() && full.isConstant(field)) {
      return full.getConstant(field);
    }
    return Heat.isHot() && OutOfLine.hasRoom() ? OutOfLine.get(full, field) : full.get(field);
  }

  /** Whether something was injected into a field. */
  public static boolean has(Object supply, int field) {
    if (supply.getClass() == Object[].class) {
      return true;
    }
    Supply full = (Supply) supply;
    if (Heat.isHot() && full.isConstant(field)) {
      return full.hasConstant(field);
    }
    return Heat.isHot() ? OutOfLine.has(full, field) : full.has(field);
  }

  /** Ends the outermost constructor of a class. */
  public static void finish(Object supply, Object self) {
    Consumer<Object> callbacks =
        supply instanceof Supply full ? full.answer().afterConstruction() : null;
    if (callbacks != null && Heat.isHot() && OutOfLine.hasRoom()) {
      OutOfLine.finish(callbacks, self);
    } else if (callbacks != null) {
      callbacks.accept(self);
    }
  }

  /** Ends a constructor that {@code this(...)} can reach. */
  public static void finish(Object supply, Object self, boolean delegated) {
    if (delegated) {
      ThreadState.handOver(supply);
    } else {
      finish(supply, self);
    }
  }

  /** Announces a call of {@code this(...)}. */
  public static void delegate() {
    ThreadState.handOver(true);
  }

  /** Whether the constructor that has just begun was called by {@code this(...)}. */
  public static boolean isDelegated() {
    return ThreadState.handOver(null) instanceof Boolean;
  }

  /** The supply that the constructor called by {@code this(...)} has handed back. */
  public static Object resume() {
    return requireNonNull(ThreadState.handOver(null));
  }

  /** Bootstraps the first call in an intercepted method, which gives null if its body is to run. */
  public static CallSite linkEnter(Lookup lookup, String name, MethodType type, MethodHandle self) {
    return InterceptedMethod.linkEnter(lookup, self);
  }

  /** Bootstraps the call that takes the place of an intercepted method's body. */
  public static CallSite linkIntercept(
      Lookup lookup, String name, MethodType type, MethodHandle self) {
    return InterceptedMethod.linkIntercept(lookup, type, self);
  }

  /** The error that a refused class's constructors throw. */
  public static RuntimeException refused(Class<?> type, String manifest) {
    return Manifest.refusal(type, manifest);
  }
}
