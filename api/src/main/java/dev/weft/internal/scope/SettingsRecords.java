package dev.weft.internal.scope;

import dev.weft.Settings;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Invoker;
import dev.weft.internal.model.RecordDeclarations;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Origin;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.report.Report;
import dev.weft.internal.settings.SettingsRecord;
import dev.weft.internal.state.ScopeState;
import java.util.List;

/** Registers a record with {@link Settings}. */
final class SettingsRecords {
  private SettingsRecords() {}

  /** It is eager, so that what its constructor refuses stops the start. */
  static Binding bind(ScopeState scope, Class<?> type, Origin origin) {
    String prefix = type.getDeclaredAnnotation(Settings.class).value();
    Recipe recipe =
        new Recipe.FromSettings(new SettingsRecord(type, prefix, new RecordDeclarations()));
    ClassModel model = ClassModel.of(type);
    refuseCallbacks(model);
    return Registrar.bind(scope, type, recipe, model.traits().madeEager(), origin);
  }

  private static void refuseCallbacks(ClassModel model) {
    for (List<Invoker> kind : List.of(model.methods(), model.postConstruct(), model.preDestroy())) {
      if (!kind.isEmpty()) {
        throw Report.unsupported(
            kind.get(0) + " would never be called, since a settings record is only read",
            "check its values in its constructor, and move other work to a class that injects it");
      }
    }
  }
}
