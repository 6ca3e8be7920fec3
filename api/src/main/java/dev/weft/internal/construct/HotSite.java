package dev.weft.internal.construct;

import dev.weft.internal.create.Context;
import dev.weft.internal.create.Current;
import dev.weft.internal.create.Supply;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.types.Access;
import dev.weft.internal.types.Loaders;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * The call site of a hot constructor. If it keeps running in one scope, it is folded to that
 * scope's supply, and the compiled constructor stores constants. Any change to that scope unfolds
 * it before the change returns. Each round of counting is longer than the one before and there are
 * only a few, so scopes that keep changing cannot keep deoptimizing its callers.
 */
public final class HotSite extends MutableCallSite {
  private static final int FIRST_ROUND = 64;
  private static final int ROUND_FACTOR = 8;
  private static final int MOST_ROUNDS = 5;

  private static final MethodHandle COUNTING = beginning(HotSite.class, "beginAndCount");
  private static final MethodHandle GENERAL = beginning(General.class, "begin");
  private static final MethodHandle FOLDED = beginning(Folded.class, "begin");
  private static final MethodHandle IS_CURRENT =
      Access.toOwn(MethodHandles.lookup(), Folded.class, "isCurrent", boolean.class);

  /** The target in any scope. A record, so that the JIT takes its components as constants. */
  private record General(Site site, Class<?> type, @Nullable DependencyGroup ownFields) {
    @SuppressWarnings("UnusedMethod") // Called through GENERAL.
    Object begin(Object self) {
      Object[] values =
          ownFields != null && self.getClass() == type
              ? Supply.valuesOf(ownFields, Current.context())
              : null;
      return values != null ? values : site.begin(self);
    }
  }

  /** The target where the scope is known. */
  private record Folded(Site site, Class<?> constructed, Context scope, Supply supply) {
    @SuppressWarnings("UnusedMethod") // Called through FOLDED.
    Object begin(Object self) {
      return self.getClass() == constructed ? supply : site.begin(self);
    }

    @SuppressWarnings("UnusedMethod") // Called through IS_CURRENT.
    boolean isCurrent() {
      return Current.context() == scope;
    }
  }

  private final Site site;
  private final MethodHandle counting;

  // Racing threads may miscount, which only moves a fold a little.
  private int runs;

  /** The scope in which this round began, by its identity hash so as not to keep it alive. */
  private int firstScope;

  // Written under this site's monitor, which is taken inside a scope's and never around one.
  private int roundLength = FIRST_ROUND;
  private int rounds;

  public HotSite(Site site) {
    super(MethodType.methodType(Object.class, Object.class));
    this.site = site;
    this.counting = COUNTING.bindTo(this);
    setTarget(counting);
  }

  private static MethodHandle beginning(Class<?> owner, String name) {
    return Access.toOwn(MethodHandles.lookup(), owner, name, Object.class, Object.class);
  }

  @SuppressWarnings("UnusedMethod") // Called through COUNTING.
  private Object beginAndCount(Object self) {
    Supply supply = site.begin(self);
    int run = runs++;
    if (run == 0) {
      firstScope = System.identityHashCode(Current.context());
    } else if (run >= roundLength) {
      runs = 0;
      endRound(self.getClass(), supply, Current.context());
    }
    return supply;
  }

  private void endRound(Class<?> constructed, Supply supply, Context scope) {
    // A fold must keep nothing alive: the global scope holds its descendants until they close.
    boolean foldable =
        supply.settled()
            && firstScope == System.identityHashCode(scope)
            && scope.isWithin(Context.GLOBAL)
            && (constructed == site.type() || Loaders.isPermanent(constructed))
            && site.stageOf(constructed).isDirect();
    if (foldable) {
      Folded folded = new Folded(site, constructed, scope, supply);
      scope.pin(supply, () -> fold(folded), unfolder(new WeakReference<>(this)));
    } else {
      nextRound(false);
    }
  }

  /** Runs under the scope's monitor, so the first thread to leave the global scope undoes it. */
  private synchronized void fold(Folded folded) {
    if (getTarget() == counting) {
      MethodHandle target = FOLDED.bindTo(folded);
      // Unlike an if statement, a guard has a profile of its own, so an unused branch is dropped.
      setTarget(
          Current.isAlwaysGlobal()
              ? target
              : MethodHandles.guardWithTest(IS_CURRENT.bindTo(folded), target, general()));
    }
  }

  private static Runnable unfolder(WeakReference<HotSite> reference) {
    return () -> {
      HotSite hot = reference.get();
      if (hot != null) {
        hot.nextRound(true);
      }
    };
  }

  private synchronized void nextRound(boolean unfolding) {
    if (rounds < MOST_ROUNDS && unfolding == (getTarget() != counting)) {
      roundLength *= ROUND_FACTOR;
      MethodHandle next = ++rounds < MOST_ROUNDS ? counting : general();
      if (next != getTarget()) {
        setTarget(next);
        MutableCallSite.syncAll(new MutableCallSite[] {this});
      }
    }
  }

  private MethodHandle general() {
    return GENERAL.bindTo(new General(site, site.type(), site.directFields()));
  }
}
