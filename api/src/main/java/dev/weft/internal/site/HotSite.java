package dev.weft.internal.site;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.creation.Answer;
import dev.weft.internal.creation.Answers;
import dev.weft.internal.creation.Supply;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Signature;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.LooseMatching;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.state.Folds;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.types.Access;
import dev.weft.internal.types.Loaders;
import dev.weft.internal.types.Selector;
import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.lang.ref.WeakReference;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The call site of a hot constructor. It counts its runs for a round, and is then folded to one of
 * the {@link Targets}, until a change undoes that. Each round is longer than the one before and
 * their number is limited, so scopes that keep changing cannot keep deoptimizing its callers.
 */
public final class HotSite extends MutableCallSite {
  private static final int FIRST_ROUND = 64;
  private static final int ROUND_FACTOR = 8;
  private static final int LONGEST_ROUND = 1 << 18;
  private static final int MOST_FOLDS = 32;
  private static final int MOST_IDLE_ROUNDS = 5;

  private static final MethodHandle COUNTING =
      Access.toOwn(
          MethodHandles.lookup(), HotSite.class, "beginAndCount", Object.class, Object.class);

  private final Site site;
  private final MethodHandle counting;

  // Racing threads may miscount, which only moves a fold a little.
  private int runs;

  /** The layout in which this round began, by its identity hash so as not to keep it alive. */
  private int firstLayout;

  // Written under this site's monitor, which is taken inside that of Folds and never around it.
  private int roundLength = FIRST_ROUND;
  private int folds;
  private int idleRounds;

  /** Typed as its superclass, so that verifying the caller does not load this class. */
  public static CallSite of(Site site) {
    return new HotSite(site);
  }

  private HotSite(Site site) {
    super(MethodType.methodType(Object.class, Object.class));
    this.site = site;
    this.counting = COUNTING.bindTo(this);
    setTarget(counting);
  }

  @SuppressWarnings("UnusedMethod") // Called through COUNTING.
  private Object beginAndCount(Object self) {
    Supply supply = site.begin(self);
    int run = runs++;
    if (run == 0) {
      firstLayout = System.identityHashCode(supply.snapshot().layout());
    } else if (run >= roundLength) {
      runs = 0;
      if (!tryFold(self.getClass(), supply)) {
        endIdleRound();
      }
    }
    return supply;
  }

  private boolean tryFold(Class<?> constructed, Supply latest) {
    Snapshot snapshot = latest.snapshot();
    // A fold must keep nothing alive: the global scope holds its descendants until they close.
    if (!((ScopeState) snapshot.owner()).tree().isGlobal()
        || !(constructed == site.type() || Loaders.isPermanent(constructed))
        || !site.planFor(constructed).isFoldable()) {
      return false;
    }
    DependencyGroup fields = latest.answer().group();
    BitSet buckets = bucketsOf(fields);
    if (snapshot.matchesLoosely()) {
      buckets.or(LooseMatching.bucketsOfProviders());
    }
    if (Folds.canGoUnguarded(buckets)) {
      Snapshot global = snapshot.lineage().get(0);
      Answer answer = Answers.prepare(fields, global);
      if (answer.settled() && answer.isInheritable()) {
        for (Dependency field : fields.dependencies()) {
          for (Binding given : Resolver.resolve(field, global, null).innermost().bindings()) {
            given.root().slot().noteFolded();
          }
        }
        return Folds.tryFold(
            new Fold(this, constructed, new Supply(answer, global)), global, buckets);
      }
    }
    return latest.answer().settled()
        && firstLayout == System.identityHashCode(snapshot.layout())
        && Folds.tryFold(new Fold(this, constructed, latest), snapshot, null);
  }

  private static BitSet bucketsOf(DependencyGroup fields) {
    BitSet buckets = new BitSet();
    for (Dependency dependency : fields.dependencies()) {
      for (Selector selector : Resolver.selectorsOf(dependency)) {
        buckets.set(Signature.bucketOf(selector));
      }
    }
    return buckets;
  }

  private synchronized void fold(Class<?> constructed, Supply supply, boolean guarded) {
    if (getTarget() == counting && site.planFor(constructed).isFoldable()) {
      folds++;
      idleRounds = 0;
      setTarget(
          guarded
              ? Targets.forLayout(site, constructed, supply)
              : Targets.forEveryScope(site, constructed, supply));
    }
  }

  private synchronized void endIdleRound() {
    if (getTarget() == counting) {
      lengthenRound();
      if (++idleRounds == MOST_IDLE_ROUNDS) {
        setTarget(Targets.general(site));
      }
    }
  }

  private synchronized void unfold() {
    if (getTarget() != counting) {
      lengthenRound();
      setTarget(
          folds < MOST_FOLDS && idleRounds < MOST_IDLE_ROUNDS ? counting : Targets.general(site));
      MutableCallSite.syncAll(new MutableCallSite[] {this});
    }
  }

  private void lengthenRound() {
    roundLength = Math.min(roundLength * ROUND_FACTOR, LONGEST_ROUND);
  }

  /** Once applied it holds the site weakly and nothing else, so that the class can be unloaded. */
  private static final class Fold implements Folds.Fold {
    private final WeakReference<HotSite> site;
    private @Nullable Class<?> constructed;
    private @Nullable Supply supply;

    Fold(HotSite site, Class<?> constructed, Supply supply) {
      this.site = new WeakReference<>(site);
      this.constructed = constructed;
      this.supply = supply;
    }

    @Override
    public void apply(boolean guarded) {
      HotSite hot = site.get();
      if (hot != null) {
        hot.fold(requireNonNull(constructed), requireNonNull(supply), guarded);
      }
      constructed = null;
      supply = null;
    }

    @Override
    public void undo() {
      HotSite hot = site.get();
      if (hot != null) {
        hot.unfold();
      }
    }
  }
}
