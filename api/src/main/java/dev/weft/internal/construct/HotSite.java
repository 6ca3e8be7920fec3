package dev.weft.internal.construct;

import dev.weft.internal.create.Context;
import dev.weft.internal.create.Current;
import dev.weft.internal.create.Supply;
import dev.weft.internal.types.Loaders;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.lang.ref.WeakReference;

/**
 * The call site of a hot constructor. While every thread is in the global scope, it is folded to a
 * constant supply, and the compiled constructor stores constants. Any change to that scope unfolds
 * it before the change returns. Each fold waits longer than the one before and there are only a
 * few, so a scope that keeps changing cannot keep deoptimizing its callers.
 */
public final class HotSite extends MutableCallSite {
  private static final int FIRST_WAIT = 64;
  private static final int WAIT_FACTOR = 8;
  private static final int MOST_FOLDS = 6;

  private static final MethodType BEGIN = MethodType.methodType(Object.class, Object.class);
  private static final MethodHandle GENERAL;
  private static final MethodHandle COUNTING;
  private static final MethodHandle IS_EXACTLY;

  static {
    Lookup lookup = MethodHandles.lookup();
    try {
      GENERAL =
          lookup.findVirtual(
              Site.class, "begin", MethodType.methodType(Supply.class, Object.class));
      COUNTING = lookup.findVirtual(HotSite.class, "beginAndCount", BEGIN);
      IS_EXACTLY =
          lookup.findStatic(
              HotSite.class,
              "isExactly",
              MethodType.methodType(boolean.class, Class.class, Object.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("A method of Weft's own is missing", e);
    }
  }

  private final Site site;
  private final MethodHandle general;
  private final MethodHandle counting;

  // Racing threads may miscount, which only moves a fold a little.
  private int runsToWait = FIRST_WAIT;
  private int wait = FIRST_WAIT;
  private int folds;

  public HotSite(Site site) {
    super(BEGIN);
    this.site = site;
    this.general = GENERAL.bindTo(site).asType(BEGIN);
    this.counting = COUNTING.bindTo(this);
    setTarget(Current.isAlwaysGlobal() ? counting : general);
  }

  @SuppressWarnings("UnusedMethod") // Called through COUNTING.
  private Object beginAndCount(Object self) {
    Supply supply = site.begin(self);
    if (--runsToWait <= 0) {
      runsToWait = wait;
      tryToFold(self.getClass(), supply);
    }
    return supply;
  }

  @SuppressWarnings("UnusedMethod") // Called through IS_EXACTLY.
  private static boolean isExactly(Class<?> type, Object self) {
    return self.getClass() == type;
  }

  private void tryToFold(Class<?> constructed, Supply supply) {
    boolean pinsNoLoader = constructed == site.type() || Loaders.isPermanent(constructed);
    if (!Current.isAlwaysGlobal() || !pinsNoLoader || !site.stageOf(constructed).isDirect()) {
      setTarget(general);
    } else if (supply.settled()) {
      MethodHandle constant =
          MethodHandles.dropArguments(
              MethodHandles.constant(Object.class, supply), 0, Object.class);
      MethodHandle folded =
          MethodHandles.guardWithTest(IS_EXACTLY.bindTo(constructed), constant, general);
      Context.GLOBAL.pin(supply, () -> fold(folded), unfolder(new WeakReference<>(this)));
    }
  }

  /** Runs under the global scope's monitor, as {@link #unfold} does. */
  private void fold(MethodHandle folded) {
    if (Current.isAlwaysGlobal() && getTarget() == counting) {
      setTarget(folded);
    }
  }

  private static Runnable unfolder(WeakReference<HotSite> reference) {
    return () -> {
      HotSite hot = reference.get();
      if (hot != null) {
        hot.unfold();
      }
    };
  }

  private void unfold() {
    if (getTarget() != counting && getTarget() != general) {
      wait *= WAIT_FACTOR;
      runsToWait = wait;
      setTarget(++folds < MOST_FOLDS && Current.isAlwaysGlobal() ? counting : general);
      MutableCallSite.syncAll(new MutableCallSite[] {this});
    }
  }
}
