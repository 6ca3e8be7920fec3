package dev.weft.internal.validation;

import dev.weft.ErrorCode;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.model.Dependency.Form;
import dev.weft.internal.model.ValueClasses;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.Report;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.settings.Setting;
import dev.weft.internal.types.Loaders;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import dev.weft.internal.types.Types;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds a setting that an optional point goes without, since none converts to its type. */
final class IgnoredSettings {
  private IgnoredSettings() {}

  /** For a point that nothing answers. */
  static @Nullable Binding behind(Dependency absent, Snapshot scope) {
    Dependency wanted = absent.innermost();
    Selector element = wanted.element();
    String name = element.qualifier().name();
    if (name == null
        || scope.expects(wanted)
        || !Resolver.registered(element, false, scope).isEmpty()
        || !Resolver.registered(wanted.selector(), false, scope).isEmpty()) {
      return null;
    }
    boolean converts = Setting.convertsTo(element.type());
    if (wanted.form() == Form.MAP && (converts || element.rawType().isRecord())) {
      return firstUnder(name + ".", scope);
    }
    if (wanted.isPlural() && element.rawType().isRecord()) {
      return firstUnder(name + "[", scope);
    }
    return converts || !isAValue(element.rawType()) ? null : firstNamed(element.qualifier(), scope);
  }

  private static @Nullable Binding firstUnder(String prefix, Snapshot scope) {
    List<Binding> under = new ArrayList<>();
    scope.lineage().forEach(each -> each.collectNamesStartingWith(prefix, under));
    return under.stream()
        .map(binding -> firstNamed(binding.qualifier(), scope))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private static @Nullable Binding firstNamed(Qualifier name, Snapshot scope) {
    return Resolver.candidates(new Selector(String.class, name), true, scope).stream()
        .filter(binding -> binding.recipe().isSettings())
        .findFirst()
        .orElse(null);
  }

  /** A service may well have the name of the setting that switches it on. */
  private static boolean isAValue(Class<?> type) {
    if (!Loaders.isJdk(type) && !type.getName().startsWith("kotlin.")) {
      return ValueClasses.isOne(type);
    }
    boolean isContainer =
        Map.class.isAssignableFrom(type) || Collection.class.isAssignableFrom(type);
    return !type.isInterface()
        && !isContainer
        && (Serializable.class.isAssignableFrom(type) || Comparable.class.isAssignableFrom(type));
  }

  static Report report(Binding setting, Edge edge) {
    Dependency wanted = edge.plan.dependency().innermost();
    boolean isOneKey = setting.qualifier().equals(wanted.element().qualifier());
    String type = Types.nameOf((isOneKey ? wanted.element() : wanted.selector()).type());
    String headline = "A setting cannot become a " + type + ", so it would be ignored";
    String instead =
        isOneKey ? "ask for a String and convert it" : "make it a component of a @Settings record";
    return edge.trail()
        .addTo(new Report(ErrorCode.BAD_SETTING, headline))
        .with("setting", setting.toString())
        .fix(instead + ", or register a " + type + " under that name");
  }
}
