package dev.weft.internal.validation;

import dev.weft.ErrorCode;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.model.ValueClasses;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.Report;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.settings.Setting;
import dev.weft.internal.types.Loaders;
import dev.weft.internal.types.Selector;
import dev.weft.internal.types.Types;
import java.io.Serializable;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds a setting that an optional point goes without, since none converts to its type. */
final class IgnoredSettings {
  private IgnoredSettings() {}

  /** For a point that nothing answers. */
  static @Nullable Binding behind(Dependency absent, Snapshot scope) {
    Dependency wanted = absent.innermost();
    Selector element = wanted.element();
    if (element.qualifier().name() == null
        || Setting.convertsTo(element.type())
        || !isAValue(element.rawType())
        || scope.expects(wanted)
        || !Resolver.registered(element, false, scope).isEmpty()) {
      return null;
    }
    return Resolver.candidates(new Selector(String.class, element.qualifier()), true, scope)
        .stream()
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
    String type = Types.nameOf(edge.plan.dependency().innermost().element().type());
    String headline = "A setting cannot become a " + type + ", so it would be ignored";
    return edge.trail()
        .addTo(new Report(ErrorCode.BAD_SETTING, headline))
        .with("setting", setting.toString())
        .fix("ask for a String and convert it, or register a " + type + " under that name");
  }
}
