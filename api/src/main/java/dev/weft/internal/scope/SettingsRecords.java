package dev.weft.internal.scope;

import dev.weft.Settings;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.RecordDeclarations;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Origin;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.settings.SettingsRecord;
import dev.weft.internal.state.ScopeState;

/** Registers a record with {@link Settings}. */
final class SettingsRecords {
  private SettingsRecords() {}

  /** It is eager, so that what its constructor refuses stops the start. */
  static Binding bind(ScopeState scope, Class<?> type, Origin origin) {
    String prefix = type.getDeclaredAnnotation(Settings.class).value();
    Recipe recipe =
        new Recipe.FromSettings(new SettingsRecord(type, prefix, new RecordDeclarations()));
    return Registrar.bind(scope, type, recipe, ClassModel.of(type).traits().madeEager(), origin);
  }
}
