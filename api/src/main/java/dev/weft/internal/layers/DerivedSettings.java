package dev.weft.internal.layers;

import static java.util.Objects.requireNonNull;

import dev.weft.InjectionException;
import dev.weft.Lifetime;
import dev.weft.internal.model.DeclaredOptions;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Origin;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Registry;
import dev.weft.internal.registry.Signature;
import dev.weft.internal.registry.Slot;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.settings.Setting;
import dev.weft.internal.settings.VisibleSettings;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import java.lang.reflect.Type;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Bindings for the settings that nobody registered as they are. */
public final class DerivedSettings {
  private DerivedSettings() {}

  /**
   * Adds the variables that match, to the candidates that are registered. A search that is not by
   * name finds only those that override a listed setting.
   */
  public static void addVariables(
      Selector selector, boolean converting, Snapshot snapshot, List<Binding> candidates) {
    Set<String> keys = new LinkedHashSet<>();
    String name = selector.qualifier().name();
    if (name == null) {
      for (Binding candidate : candidates) {
        if (candidate.recipe() instanceof Recipe.Configure configure) {
          keys.add(configure.setting().name());
        }
      }
    } else if (selector.accepts(String.class, selector.qualifier())
        || (converting && Setting.convertsTo(selector.type()))) {
      keys.add(name);
    }
    for (Binding source : keys.isEmpty() ? List.<Binding>of() : snapshot.environments()) {
      if (Conditions.hold(source.options().conditions(), snapshot)) {
        for (String key : keys) {
          Setting variable = SnapshotSources.environmentOf(source).find(key);
          if (variable != null) {
            candidates.add(source.viewOf(key, () -> bind(new Recipe.Configure(variable), source)));
          }
        }
      }
    }
  }

  /** A setting's binding with the placeholders filled in. */
  public static Binding expand(Binding written, Snapshot snapshot) {
    Setting setting = ((Recipe.Configure) written.recipe()).setting();
    if (!setting.hasPlaceholders()) {
      return written;
    }
    SnapshotSources sources = new SnapshotSources(snapshot);
    sources.noteRead(written);
    Setting expanded = new VisibleSettings(sources).expand(setting);
    return bind(new Recipe.Configure(expanded, written, sources.latestRead()), written);
  }

  /**
   * The list whose elements are set by index, as in {@code hosts[0]}; null if there is none.
   *
   * @param whole the best setting that has the list's own key
   */
  public static @Nullable Binding assemble(
      Selector list, @Nullable Binding whole, Snapshot snapshot) {
    if (list.type() == char[].class || !Setting.convertsTo(list.type())) {
      return null;
    }
    String key = requireNonNull(list.qualifier().name());
    SnapshotSources sources = new SnapshotSources(snapshot);
    Setting assembled = new VisibleSettings(sources).assembleList(key);
    if (assembled == null) {
      return null;
    }
    Recipe.Configure recipe = new Recipe.Configure(assembled, whole, sources.latestRead());
    return bind(recipe, whole != null ? whole : sources.latestRead());
  }

  /** A setting as a value of another type, for a decorator to wrap; null if it is bad. */
  public static @Nullable Binding convert(Binding setting, Type type) {
    Recipe.Configure text = (Recipe.Configure) setting.recipe();
    Recipe.Configure recipe =
        text.latestSource() != null
            ? text
            : new Recipe.Configure(
                text.setting(), /* written= */ setting, /* latestSource= */ setting);
    try {
      return bind(recipe, type, setting);
    } catch (InjectionException reportedWhenAskedFor) {
      return null;
    }
  }

  private static Binding bind(Recipe.Configure recipe, Binding source) {
    return bind(recipe, String.class, source);
  }

  /** It belongs to the nearest scope that had a say in it, which so builds its wrappers. */
  private static Binding bind(Recipe.Configure recipe, Type type, Binding source) {
    Registry owner = Objects.requireNonNullElse(recipe.latestSource(), source).owner();
    Setting setting = recipe.setting();
    Object value = setting.convertTo(type);
    // An array can be changed, so each point gets its own.
    boolean shared = !value.getClass().isArray();
    DeclaredOptions options =
        DeclaredOptions.DEFAULT
            .with(Qualifier.named(setting.name()))
            .withPriority(source.priority())
            .with(shared ? Lifetime.SINGLETON : Lifetime.PROTOTYPE);
    return new Binding(
        new Signature(type, options, shared),
        new Slot(owner, recipe, Origin.of("set in " + setting.origin())),
        shared ? value : null);
  }
}
