package dev.weft.internal.scope;

import dev.weft.Registration;
import dev.weft.internal.model.DeclaredOptions;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Origin;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Signature;
import dev.weft.internal.registry.Slot;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.settings.Entries;
import dev.weft.internal.settings.Environment;
import dev.weft.internal.settings.Setting;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a source of settings into the bindings of one registration. */
final class SettingsSources {
  private SettingsSources() {}

  static Registration<String> register(ScopeState scope, Entries entries) {
    Registrar.checkWritable(scope);
    List<Setting> settings = entries.withEmptySections();
    Binding[] bindings = new Binding[settings.size()];
    for (int i = 0; i < bindings.length; i++) {
      bindings[i] = bind(scope, settings.get(i));
    }
    return Registrar.add(scope, bindings);
  }

  private static Binding bind(ScopeState scope, Setting setting) {
    DeclaredOptions options = DeclaredOptions.DEFAULT.with(Qualifier.named(setting.name()));
    Origin origin = Origin.of("set in " + setting.origin());
    return setting.isEmptySection()
        ? noValue(scope, new Recipe.EmptySection(setting), options, origin)
        : Registrar.bind(scope, String.class, new Recipe.Configure(setting), options, origin);
  }

  /**
   * The key of the list that a setting writes as one, or null. A plain text is such a list, with
   * commas, only where the scope has its elements by index.
   */
  static @Nullable String listWrittenBy(Setting setting, Snapshot snapshot) {
    if (setting.listKey() != null || !setting.isOfDocument() || setting.isEmptySection()) {
      return setting.listKey();
    }
    List<Binding> first = new ArrayList<>(0);
    Qualifier name = Qualifier.named(setting.name() + "[0]");
    snapshot.collect(new Selector(String.class, name), false, first);
    return first.isEmpty() ? null : setting.name();
  }

  /** What a scope's own files and maps write of a list, as one value or by index. */
  static List<Binding> ofList(String key, Snapshot snapshot) {
    List<Binding> found = new ArrayList<>();
    snapshot.collect(new Selector(String.class, Qualifier.named(key)), false, found);
    snapshot.collectNamesStartingWith(key + "[", found);
    found.removeIf(
        binding -> {
          Setting setting = binding.recipe().setting();
          return setting == null || !setting.isOfDocument() || !setting.isPartOfList(key);
        });
    return found;
  }

  static Registration<String> registerEnvironment(ScopeState scope, String prefix) {
    Registrar.checkWritable(scope);
    Recipe recipe = new Recipe.Variables(new Environment(prefix, System.getenv()));
    DeclaredOptions options = DeclaredOptions.DEFAULT.withPriority(Environment.PRIORITY);
    return Registrar.add(scope, noValue(scope, recipe, options, Origin.here()));
  }

  private static Binding noValue(
      ScopeState scope, Recipe recipe, DeclaredOptions options, Origin origin) {
    Signature signature = new Signature(recipe.getClass(), options, true);
    return new Binding(signature, new Slot(scope, recipe, origin), recipe);
  }
}
