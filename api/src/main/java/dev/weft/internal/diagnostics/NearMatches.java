package dev.weft.internal.diagnostics;

import dev.weft.Component;
import dev.weft.InjectionException;
import dev.weft.internal.layers.Conditions;
import dev.weft.internal.model.Constructors;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.EditDistance;
import dev.weft.internal.report.Text;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.scan.ComponentFinder;
import dev.weft.internal.scan.ScannedClass;
import dev.weft.internal.settings.Condition;
import dev.weft.internal.settings.Setting;
import dev.weft.internal.types.Loaders;
import dev.weft.internal.types.PerClass;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import dev.weft.internal.types.Subtyping;
import dev.weft.internal.types.Types;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks for what the user probably meant when nothing matches. */
public final class NearMatches {
  private static final int MOST = 5;
  private static final int MOST_TYPOS_IN_A_SETTING = 3;
  private static final PerClass<List<Class<?>>> NEIGHBOURS = new PerClass<>();

  private record Near(int distance, Binding binding, String why) {}

  private NearMatches() {}

  /** One line for each near match, the nearest first, apart from the given candidates. */
  public static List<String> of(Dependency dependency, Snapshot snapshot, Set<Binding> candidates) {
    Selector wanted = dependency.element();
    List<Binding> visible = snapshot.visibleBindings();
    List<String> lines = new ArrayList<>();
    visible.stream()
        .filter(binding -> !candidates.contains(binding))
        .map(binding -> compare(binding, dependency, snapshot))
        .filter(Objects::nonNull)
        .sorted(Comparator.comparingInt(Near::distance))
        .limit(MOST)
        .forEach(near -> lines.add(near.binding() + near.why()));
    if (candidates.isEmpty()) {
      unregistered(wanted, snapshot)
          .forEach(
              (component, why) -> {
                if (lines.size() < MOST
                    && visible.stream().noneMatch(each -> Types.erase(each.type()) == component)) {
                  lines.add(Types.nameOf(component) + why);
                }
              });
    }
    return lines;
  }

  /** A match that one of the given scopes has registered itself. */
  static @Nullable Binding among(List<Snapshot> scopes, Dependency dependency) {
    List<Binding> matches = new ArrayList<>();
    for (Snapshot scope : scopes) {
      List<Binding> own = new ArrayList<>();
      scope.collect(dependency.selector(), true, own);
      scope.collect(dependency.elementMatcher(), false, own);
      own.removeIf(match -> Conditions.whyOff(match.options().conditions(), scope) != null);
      matches.addAll(own);
    }
    matches.removeIf(match -> !isOfWantedClass(match, dependency));
    return matches.isEmpty() ? null : matches.get(0);
  }

  /** The components of the wanted type, each with the likely reason that it is not registered. */
  private static Map<Class<?>, String> unregistered(Selector wanted, Snapshot asked) {
    Map<Class<?>, String> reasons = new LinkedHashMap<>();
    for (Snapshot snapshot : asked.lineage()) {
      if (wanted.rawType() != Object.class) {
        for (Class<?> skipped : snapshot.policies().passedOver()) {
          reasons.put(
              skipped,
              " is a @Component, but "
                  + (Constructors.canBeBuilt(skipped)
                      ? "scan found no @Inject or no-argument constructor to build it with"
                      : "a scope cannot build it"));
        }
      }
    }
    for (Class<?> component : componentsFor(wanted.rawType())) {
      reasons.putIfAbsent(
          component,
          (Constructors.isReadFromSettings(component) ? " has @Settings" : " is a @Component")
              + ", but is not registered");
    }
    String off = Conditions.whyOff(Condition.on(wanted.rawType()), asked);
    if (off != null) {
      reasons.putIfAbsent(wanted.rawType(), " is not registered, and is " + off);
    }
    reasons.keySet().removeIf(component -> !Subtyping.isAssignable(wanted.type(), component));
    if (reasons.isEmpty()
        && wanted.qualifier().isNone()
        && wasPassedByScan(wanted.rawType(), asked)) {
      reasons.put(
          wanted.rawType(),
          Modifier.isAbstract(wanted.rawType().getModifiers())
              ? " is in a scanned package, where none of its classes has @Component"
              : " is in a scanned package, but has no @Component");
    }
    return reasons;
  }

  private static boolean wasPassedByScan(Class<?> type, Snapshot asked) {
    return componentsFor(type).isEmpty()
        && asked.lineage().stream().anyMatch(each -> each.policies().hasScannedAround(type));
  }

  /** Whether only a condition could keep the binding from being a candidate. */
  static boolean wouldSupply(Binding binding, Dependency dependency) {
    return isOfWantedClass(binding, dependency)
        && Resolver.selectorsOf(dependency).stream()
            .anyMatch(selector -> binding.matches(selector) || binding.converts(selector));
  }

  private static boolean isOfWantedClass(Binding binding, Dependency dependency) {
    Class<?> only = dependency.implementation();
    return only == null || only.isAssignableFrom(Types.erase(binding.type()));
  }

  private static @Nullable Near compare(Binding binding, Dependency dependency, Snapshot snapshot) {
    List<Condition> conditions = binding.options().conditions();
    String off =
        !conditions.isEmpty() && wouldSupply(binding, dependency)
            ? Conditions.whyOff(conditions, snapshot)
            : null;
    if (off != null) {
      return new Near(-1, binding, " (" + off + ")");
    }
    if (binding.recipe().isSettings() && !binding.recipe().isValue()) {
      return null;
    }
    Selector whole = dependency.selector();
    int typos = distance(whole.qualifier(), binding.qualifier());
    if (binding.recipe() instanceof Recipe.Configure) {
      if (whole.qualifier().name() == null || typos > MOST_TYPOS_IN_A_SETTING) {
        return null;
      }
      return Setting.convertsTo(whole.type())
          ? new Near(typos, binding, "")
          : typos == 0 ? new Near(0, binding, " (a setting cannot become this type)") : null;
    }
    boolean isCollection =
        dependency.takesWholeCollection()
            && whole.rawType().isAssignableFrom(Types.erase(binding.type()));
    String why = difference(binding, dependency, isCollection ? whole : dependency.element());
    if (why != null) {
      return new Near(typos, binding, why);
    }
    return typos == 0 ? ofAnotherType(binding, dependency.element()) : null;
  }

  /** How a binding that looks to be of the wanted type differs; empty if its label shows that. */
  private static @Nullable String difference(
      Binding binding, Dependency dependency, Selector wanted) {
    Class<?> raw = wanted.rawType();
    Class<?> offered = Types.erase(binding.type());
    if (binding.matches(wanted.with(Qualifier.ANY))) {
      if (!isOfWantedClass(binding, dependency)) {
        return " (another class)";
      }
      if (binding.matches(wanted)) {
        return reasonToLeaveOut(dependency, binding);
      }
      return binding.qualifier().isNone() ? " (no qualifier)" : "";
    }
    if (Subtyping.isAssignable(wanted.type(), binding.type())) {
      return " (offered only as " + offeredTypes(binding) + ")";
    }
    if (raw.isAssignableFrom(offered)) {
      return aboutTypeArguments(binding, raw);
    }
    String name = Types.nameOf(raw);
    Class<?> twin = supertypeNamed(name, offered);
    if (twin == null) {
      return null;
    }
    return twin.getName().equals(raw.getName())
        ? " (its " + name + " is from " + loaderOf(twin) + ", not " + loaderOf(raw) + ")"
        : " (it is a " + twin.getName() + ", not a " + raw.getName() + ")";
  }

  private static String aboutTypeArguments(Binding binding, Class<?> wanted) {
    for (Type offered : binding.offeredTypes()) {
      if (wanted.isAssignableFrom(Types.erase(offered))
          && Stream.of(wanted.getTypeParameters())
              .allMatch(parameter -> Types.isKnown(Types.resolve(parameter, wanted, offered)))) {
        // The label shows the binding's own type alone.
        return offered.equals(binding.type())
            ? " (other type arguments)"
            : " (offered as " + Types.nameOf(offered) + ")";
      }
    }
    // A class literal makes a Registration of the raw type, for which as(Key) does not compile.
    return binding.recipe() instanceof Recipe.Ready
        ? " (its type arguments are unknown: give them with as(Key))"
        : " (its type arguments are unknown: register a factory under a Key)";
  }

  private static @Nullable Near ofAnotherType(Binding binding, Selector wanted) {
    Class<?> offered = Types.erase(binding.type());
    if (binding.recipe().isFactory()
        && offered != Object.class
        && offered.isAssignableFrom(wanted.rawType())) {
      return new Near(1, binding, " (a factory offers only its declared type)");
    }
    return wanted.qualifier().isSpecific() ? new Near(1, binding, " (another type)") : null;
  }

  private static String reasonToLeaveOut(Dependency dependency, Binding binding) {
    return dependency.form() == Dependency.Form.MAP && binding.qualifier().name() == null
        ? " (a map takes only named registrations)"
        : " (left out of the collection that it asks for)";
  }

  private static String offeredTypes(Binding binding) {
    return String.join(" and ", binding.offeredTypes().stream().map(Types::nameOf).toList());
  }

  private static String loaderOf(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    if (loader == null) {
      return "the boot loader";
    }
    return loader.getName() != null
        ? "the loader " + Text.quote(loader.getName())
        : "the loader "
            + loader.getClass().getName()
            + "@"
            + Integer.toHexString(System.identityHashCode(loader));
  }

  private static @Nullable Class<?> supertypeNamed(String name, @Nullable Class<?> type) {
    if (type == null || Types.nameOf(type).equals(name)) {
      return type;
    }
    for (Class<?> implemented : type.getInterfaces()) {
      Class<?> found = supertypeNamed(name, implemented);
      if (found != null) {
        return found;
      }
    }
    return supertypeNamed(name, type.getSuperclass());
  }

  /** The concrete components that are of a type and sit in its package or below. */
  private static List<Class<?>> componentsFor(Class<?> type) {
    if (!Modifier.isAbstract(type.getModifiers())) {
      return type.isAnnotationPresent(Component.class) || Constructors.isReadFromSettings(type)
          ? List.of(type)
          : List.of();
    }
    ClassLoader loader = type.getClassLoader();
    if (loader == null || Loaders.isJdk(type) || type.getPackageName().isEmpty()) {
      return List.of();
    }
    List<Class<?>> known = NEIGHBOURS.get(type);
    if (known != null) {
      return known;
    }
    try {
      return NEIGHBOURS.keep(
          type,
          ComponentFinder.find(loader, type.getPackageName()).stream()
              .<Class<?>>map(ScannedClass::load)
              .filter(
                  found ->
                      type.isAssignableFrom(found) && !Modifier.isAbstract(found.getModifiers()))
              .toList());
    } catch (InjectionException cannotScan) {
      return NEIGHBOURS.keep(type, List.of());
    }
  }

  /** Zero if the qualifier is accepted, one for another letter case, and more for each typo. */
  private static int distance(Qualifier wanted, Qualifier offered) {
    String one = wanted.name();
    String other = offered.name();
    if (wanted.accepts(offered)) {
      return 0;
    }
    int far = MOST_TYPOS_IN_A_SETTING + 1;
    if (one == null
        || other == null
        || Math.abs(one.length() - other.length()) >= far
        || one.length() > 200) {
      return far;
    }
    return Math.min(far, 1 + EditDistance.ignoringCase(one, other));
  }
}
