package dev.weft.internal.construct;

import dev.weft.internal.create.Current;
import dev.weft.internal.create.Supply;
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
  private volatile @Nullable Stage own;
  private volatile @Nullable PerClass<Stage> ofSubclasses;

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
    return stageOf(self.getClass()).begin(self, Current.context());
  }

  /** What the class's own objects ask for, if that is all there is to do; else null. */
  @Nullable DependencyGroup directFields() {
    Stage stage = own;
    return stage != null && stage.isDirect() ? stage.fields : null;
  }

  Stage stageOf(Class<?> constructed) {
    Stage stage = own;
    return constructed == type && stage != null ? stage : findStage(constructed);
  }

  private Stage findStage(Class<?> constructed) {
    if (constructed == type) {
      Stage stage = new Stage(lookup, constructed);
      own = stage;
      return stage;
    }
    PerClass<Stage> stages = ofSubclasses;
    if (stages == null) {
      stages = new PerClass<>();
      ofSubclasses = stages;
    }
    Stage stage = stages.get(constructed);
    return stage != null ? stage : stages.keep(constructed, new Stage(lookup, constructed));
  }
}
