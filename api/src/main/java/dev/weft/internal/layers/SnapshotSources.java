package dev.weft.internal.layers;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.RegistrationOrder;
import dev.weft.internal.registry.Registry;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.settings.Environment;
import dev.weft.internal.settings.Layer;
import dev.weft.internal.settings.Setting;
import dev.weft.internal.settings.Sources;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The settings and environments that are registered in a snapshot and its ancestors. */
public final class SnapshotSources implements Sources {
  private final Snapshot snapshot;
  private @Nullable Binding latestRead;

  SnapshotSources(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /** With this result type, verifying a caller loads neither this class nor its interface. */
  public static Sources of(Snapshot snapshot) {
    return new SnapshotSources(snapshot);
  }

  @Override
  public List<Layer<Setting>> startingWith(String text) {
    return settings(text, (scope, found) -> scope.collectNamesStartingWith(text, found));
  }

  @Override
  public List<Layer<Setting>> listed(String key) {
    Selector named = new Selector(String.class, Qualifier.named(key));
    return settings(key, (scope, found) -> scope.collect(named, false, found));
  }

  private List<Layer<Setting>> settings(String key, BiConsumer<Snapshot, List<Binding>> search) {
    List<Layer<Setting>> layers = new ArrayList<>();
    for (Snapshot scope : snapshot.lineage()) {
      List<Binding> found = new ArrayList<>();
      search.accept(scope, found);
      found.sort(new RegistrationOrder());
      for (Binding binding : found) {
        Setting setting = binding.recipe().setting();
        if (setting != null) {
          layers.add(layerOf(setting, binding));
          if (setting.isPartOfList(key)) {
            noteRead(binding);
          }
        }
      }
    }
    return layers;
  }

  @Override
  public List<Layer<Environment>> environments() {
    List<Binding> environments = snapshot.environments();
    environments.forEach(this::noteRead);
    return environments.stream().map(binding -> layerOf(environmentOf(binding), binding)).toList();
  }

  static Environment environmentOf(Binding binding) {
    return ((Recipe.Variables) binding.recipe()).environment();
  }

  /**
   * Of the values, lists and environments that were read, the nearest scope's latest registration.
   */
  Binding latestRead() {
    return requireNonNull(latestRead);
  }

  void noteRead(Binding binding) {
    if (latestRead == null
        || (latestRead.owner() == binding.owner()
            ? latestRead.wasRegisteredBefore(binding)
            : binding.owner().isWithin(latestRead.owner()))) {
      latestRead = binding;
    }
  }

  private static <T> Layer<T> layerOf(T content, Binding binding) {
    int depth = 0;
    for (Registry above = binding.owner().parent(); above != null; above = above.parent()) {
      depth++;
    }
    return new Layer<>(content, binding.priority(), depth, binding.options().conditions());
  }

  @Override
  public boolean expandsPlaceholders() {
    return snapshot.expandsPlaceholders();
  }
}
