package dev.weft.internal.site;

import dev.weft.internal.creation.Supply;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.types.PerClass;
import dev.weft.internal.weaving.Manifest;
import java.lang.invoke.MethodHandles.Lookup;
import org.jspecify.annotations.Nullable;

/** One component's constructors, for the class itself and for each subclass that runs them. */
public final class Site {
  private static final PerClass<Site> SITES = new PerClass<>();

  private final Lookup lookup;
  private final Class<?> type;
  private final String manifest;
  private volatile @Nullable ConstructorPlan own;
  private volatile @Nullable PerClass<ConstructorPlan> ofSubclasses;

  /** Counted without synchronization: a lost update only delays the switch a little. */
  private int coldRuns;

  private Site(Lookup lookup, String manifest) {
    this.lookup = lookup;
    this.manifest = manifest;
    this.type = lookup.lookupClass();
  }

  public static Site of(Lookup lookup, String manifest) {
    Class<?> type = lookup.lookupClass();
    Site site = SITES.get(type);
    if (site != null && site.manifest.equals(manifest)) {
      return site;
    }
    if (!lookup.hasFullPrivilegeAccess()) {
      throw new IllegalArgumentException("Only the constructors of " + type + " may call this");
    }
    Manifest.accept(type, manifest);
    return site != null ? site : SITES.keep(type, new Site(lookup, manifest));
  }

  Class<?> type() {
    return type;
  }

  /** Like {@link #begin}, for a constructor that has not linked its call site. */
  public Supply beginCold(Object self) {
    Heat.note(++coldRuns);
    return begin(self);
  }

  Supply begin(Object self) {
    return planFor(self.getClass()).begin(self);
  }

  /** What the class's own objects ask for, if that is all there is to do; else null. */
  @Nullable DependencyGroup wholeFields() {
    ConstructorPlan plan = own;
    return plan != null && plan.isWhole() ? plan.fields : null;
  }

  ConstructorPlan planFor(Class<?> constructed) {
    ConstructorPlan plan = own;
    return constructed == type && plan != null ? plan : findPlan(constructed);
  }

  private ConstructorPlan findPlan(Class<?> constructed) {
    if (constructed == type) {
      ConstructorPlan plan = new ConstructorPlan(lookup, constructed);
      own = plan;
      return plan;
    }
    PerClass<ConstructorPlan> plans = ofSubclasses;
    if (plans == null) {
      plans = new PerClass<>();
      ofSubclasses = plans;
    }
    ConstructorPlan plan = plans.get(constructed);
    return plan != null ? plan : plans.keep(constructed, new ConstructorPlan(lookup, constructed));
  }
}
