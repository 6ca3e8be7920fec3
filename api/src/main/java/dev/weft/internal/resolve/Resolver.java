package dev.weft.internal.resolve;

import dev.weft.InjectionException;
import dev.weft.internal.layers.Conditions;
import dev.weft.internal.layers.DerivedSettings;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.DeclaredOptions;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.model.Dependency.Form;
import dev.weft.internal.model.OnDemandClasses;
import dev.weft.internal.model.ValueClasses;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Decorator;
import dev.weft.internal.registry.OnDemand;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.Report;
import dev.weft.internal.resolve.Plan.Kind;
import dev.weft.internal.types.Names;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import dev.weft.internal.types.Standard;
import dev.weft.internal.types.Types;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rules of resolution, for {@code new}, {@code get}, {@code wire} and every diagnostic. */
public final class Resolver {
  private Resolver() {}

  /**
   * Decides how a scope answers a dependency.
   *
   * @param asker the binding that is being created, which is left out of the collections it asks
   *     for
   */
  public static Plan resolve(Dependency dependency, Snapshot snapshot, @Nullable Binding asker) {
    Form form = dependency.form();
    if (form == Form.ONE) {
      return resolveOne(dependency, snapshot);
    }
    if (dependency.isPlural()) {
      return resolveMany(dependency, snapshot, asker);
    }
    if (form == Form.OPTIONAL) {
      Plan inner = resolve(dependency.wrapped(), snapshot, asker);
      return inner.kind() == Kind.ABSENT
          ? Plan.of(Kind.ABSENT, dependency, List.of())
          : new Plan(Kind.PRESENT, dependency, List.of(), inner);
    }
    if (form == Form.SCOPE) {
      return Plan.of(Kind.SCOPE, dependency, List.of());
    }
    return resolveProvider(dependency, snapshot, asker);
  }

  private static Plan resolveProvider(
      Dependency dependency, Snapshot snapshot, @Nullable Binding asker) {
    Dependency target = dependency.wrapped();
    if (dependency.takesRegisteredProvider() && !isRegistered(target, snapshot)) {
      List<Binding> providers = candidates(dependency, dependency.selector(), false, snapshot);
      if (!providers.isEmpty()) {
        return choose(dependency, providers, snapshot);
      }
    }
    boolean absent =
        dependency.isOptional()
            && resolve(target, snapshot, asker).kind() == Kind.MISSING
            && !snapshot.expects(target);
    return Plan.of(absent ? Kind.ABSENT : Kind.PROVIDER, dependency, List.of());
  }

  private static boolean isRegistered(Dependency dependency, Snapshot snapshot) {
    return snapshot.expects(dependency)
        || !candidates(dependency.innermost().selector(), true, snapshot).isEmpty();
  }

  private static Plan resolveOne(Dependency dependency, Snapshot snapshot) {
    List<Binding> candidates = candidates(dependency, dependency.selector(), true, snapshot);
    if (candidates.isEmpty()) {
      Binding onDemand = onDemand(dependency, snapshot);
      if (onDemand == null || isSwitchedOff(onDemand, snapshot)) {
        return nothing(dependency);
      }
      candidates.add(onDemand);
    }
    return choose(dependency, candidates, snapshot);
  }

  private static Plan resolveMany(
      Dependency dependency, Snapshot snapshot, @Nullable Binding asker) {
    if (dependency.takesWholeCollection()) {
      List<Binding> whole = candidates(dependency, dependency.selector(), true, snapshot);
      leaveOut(asker, whole);
      Binding indexed = indexedList(dependency, whole, snapshot);
      if (indexed != null) {
        return converted(dependency, indexed, snapshot);
      }
      if (!whole.isEmpty()) {
        return choose(dependency, whole, snapshot);
      }
    }
    return resolveElements(dependency, snapshot, asker);
  }

  /** The setting whose elements have keys of their own, unless a registered value is better. */
  private static @Nullable Binding indexedList(
      Dependency dependency, List<Binding> whole, Snapshot snapshot) {
    Selector list = dependency.selector();
    String name = list.qualifier().name();
    Binding best = whole.isEmpty() ? null : whole.get(0);
    if (name == null || (best != null && !best.recipe().isSettings())) {
      return null;
    }
    if (snapshot.environments().isEmpty() && !hasNameStartingWith(name + "[", snapshot)) {
      return null;
    }
    boolean hasElements =
        best == null && !candidates(dependency.element(), false, snapshot).isEmpty();
    return hasElements ? null : DerivedSettings.assemble(list, best, snapshot);
  }

  private static boolean hasNameStartingWith(String text, Snapshot snapshot) {
    List<Binding> found = new ArrayList<>(0);
    for (Snapshot each = snapshot; each != null && found.isEmpty(); each = each.parent()) {
      each.collectNamesStartingWith(text, found);
    }
    return !found.isEmpty();
  }

  private static Plan resolveElements(
      Dependency dependency, Snapshot snapshot, @Nullable Binding asker) {
    List<Binding> elements = candidates(dependency, dependency.elementMatcher(), false, snapshot);
    leaveOut(asker, elements);
    if (elements.isEmpty()) {
      Dependency behindProviders = dependency.behindProviders();
      if (behindProviders != null) {
        return resolveElements(behindProviders, snapshot, asker);
      }
      checkCollectable(dependency);
    }
    boolean byName = dependency.form() == Form.MAP;
    List<Binding> chosen = new ArrayList<>();
    for (List<Binding> rivals : byName ? groupByName(elements) : eachAlone(elements)) {
      if (isTie(rivals)) {
        return Plan.of(Kind.AMBIGUOUS, dependency, tied(rivals));
      }
      chosen.add(asElement(rivals.get(0), dependency, snapshot));
    }
    Kind kind = dependency.providerOfEach() == null ? Kind.MANY : Kind.PROVIDERS;
    if (!chosen.isEmpty()) {
      return Plan.of(kind, dependency, chosen);
    }
    return mayBeAbsent(dependency, snapshot)
        ? Plan.of(Kind.ABSENT, dependency, List.of())
        : nothing(dependency);
  }

  /** A candidate as a scope hands it out in a collection. */
  public static Binding asElement(Binding candidate, Dependency collection, Snapshot snapshot) {
    return decorated(expanded(candidate, snapshot), collection.element(), snapshot);
  }

  /** The candidate from which {@link #asElement} made a binding. */
  public static Binding candidateOf(Binding element) {
    Binding source = element.recipe().source();
    return source == null || element.recipe() instanceof Recipe.Produce
        ? element
        : candidateOf(source);
  }

  /** Whether finding nothing is no failure. */
  public static boolean mayBeAbsent(Dependency dependency, Snapshot snapshot) {
    return dependency.isOptional()
        || (snapshot.matchesLoosely() && LooseMatching.mayBeEmpty(dependency, snapshot));
  }

  private static void leaveOut(@Nullable Binding asker, List<Binding> candidates) {
    for (int i = candidates.size() - 1; asker != null && i >= 0; i--) {
      if (candidates.get(i).root().slot() == asker.slot()) {
        candidates.remove(i);
      }
    }
  }

  /** No key can be registered for such elements, so an empty collection would mislead. */
  private static void checkCollectable(Dependency dependency) {
    Type element = dependency.element().type();
    Class<?> raw = Types.erase(element);
    if (dependency.takesWholeCollection()
        && element instanceof ParameterizedType
        && (raw == Optional.class || Standard.PROVIDER.is(raw))) {
      AnnotatedElement source = dependency.source();
      throw Report.unsupported(
          Types.nameOf(dependency.selector().type())
              + " cannot be collected"
              + (source == null ? "" : " for " + Names.of(source)),
          "ask for a collection of the values, or of one Provider for each");
    }
  }

  /** Every selector that resolving the dependency may search for. */
  public static List<Selector> selectorsOf(Dependency dependency) {
    List<Selector> selectors = new ArrayList<>();
    Dependency wanted = dependency;
    for (; !wanted.equals(dependency.innermost()); wanted = wanted.wrapped()) {
      if (wanted.takesRegisteredProvider()) {
        selectors.add(wanted.selector());
      }
    }
    selectors.add(wanted.selector());
    selectors.add(wanted.elementMatcher());
    Dependency behindProviders = wanted.behindProviders();
    if (behindProviders != null) {
      selectors.add(behindProviders.elementMatcher());
    }
    return selectors;
  }

  /** The matching bindings of a scope and its ancestors, also those that are switched off. */
  public static List<Binding> registered(Selector selector, boolean converting, Snapshot snapshot) {
    List<Binding> registered = new ArrayList<>(2);
    for (Snapshot each = snapshot; each != null; each = each.parent()) {
      each.collect(selector, converting, registered);
    }
    if (snapshot.matchesLoosely()) {
      LooseMatching.addMatches(selector, snapshot, registered);
    }
    return registered;
  }

  /** Whether the conditions hold. It throws if a setting that one reads is bad. */
  public static boolean isOn(DeclaredOptions options, Snapshot snapshot) {
    return options.conditions().isEmpty() || Conditions.hold(options.conditions(), snapshot);
  }

  /** The matching bindings and variables that are switched on, the best first. */
  public static List<Binding> candidates(Selector selector, boolean converting, Snapshot snapshot) {
    List<Binding> candidates = registered(selector, converting, snapshot);
    for (int i = candidates.size() - 1; i >= 0; i--) {
      if (!isOn(candidates.get(i).options(), snapshot)) {
        candidates.remove(i);
      }
    }
    if (!selector.qualifier().isNone() && !snapshot.environments().isEmpty()) {
      DerivedSettings.addVariables(selector, converting, snapshot, candidates);
    }
    if (candidates.size() > 1) {
      Collections.sort(candidates);
    }
    return candidates;
  }

  private static List<Binding> candidates(
      Dependency dependency, Selector selector, boolean converting, Snapshot snapshot) {
    List<Binding> candidates = candidates(selector, converting, snapshot);
    Class<?> only = dependency.implementation();
    if (only != null) {
      candidates.removeIf(binding -> !only.isAssignableFrom(Types.erase(binding.type())));
    }
    return candidates;
  }

  private static Plan choose(Dependency dependency, List<Binding> candidates, Snapshot snapshot) {
    if (isTie(candidates)) {
      if (snapshot.matchesLoosely()) {
        LooseMatching.preferDefaults(dependency.selector(), candidates);
      }
      if (isTie(candidates)) {
        return Plan.of(Kind.AMBIGUOUS, dependency, tied(candidates));
      }
    }
    Binding winner = expanded(candidates.get(0), snapshot);
    Selector selector = dependency.selector();
    if (selector.type() == Long.class) {
      refuseMisreadDuration(dependency.source(), winner.root());
    }
    return winner.converts(selector) && !winner.matches(selector)
        ? converted(dependency, winner, snapshot)
        : Plan.of(Kind.ONE, dependency, List.of(decorated(winner, selector, snapshot)));
  }

  /** Only what Kotlin declares as a duration gives a {@code long} in that encoding. */
  private static void refuseMisreadDuration(@Nullable AnnotatedElement point, Binding winner) {
    AnnotatedElement giver = winner.recipe().declaration();
    if (point != null
        && ValueClasses.holdsDuration(point)
        && (giver == null || !ValueClasses.mayHoldDuration(giver))) {
      throw Report.unsupported(
          Names.of(point) + " is a kotlin.time.Duration, which would misread the long it is given",
          ValueClasses.USE_JAVAS_DURATION);
    }
  }

  private static Plan converted(Dependency dependency, Binding setting, Snapshot snapshot) {
    Selector wanted = dependency.selector();
    Binding value =
        snapshot.decorates() && Decorator.anyWraps(wanted, snapshot)
            ? DerivedSettings.convert(setting, wanted.type())
            : null;
    return value == null
        ? Plan.of(Kind.CONVERTED, dependency, List.of(setting))
        : Plan.of(Kind.ONE, dependency, List.of(decorated(value, wanted, snapshot)));
  }

  private static Binding decorated(Binding winner, Selector wanted, Snapshot snapshot) {
    return snapshot.decorates() ? Decorator.applyAll(winner, wanted.rawType(), snapshot) : winner;
  }

  private static Binding expanded(Binding winner, Snapshot snapshot) {
    return winner.recipe().isSettings() && snapshot.expandsPlaceholders()
        ? DerivedSettings.expand(winner, snapshot)
        : winner;
  }

  private static boolean isTie(List<Binding> sorted) {
    return sorted.size() > 1 && sorted.get(0).tiesWith(sorted.get(1));
  }

  private static List<Binding> tied(List<Binding> sorted) {
    return sorted.stream().filter(sorted.get(0)::tiesWith).toList();
  }

  private static Collection<List<Binding>> groupByName(List<Binding> sorted) {
    Map<String, List<Binding>> byName = new LinkedHashMap<>();
    for (Binding binding : sorted) {
      String name = binding.qualifier().name();
      if (name != null) {
        byName.computeIfAbsent(name, unused -> new ArrayList<>()).add(binding);
      }
    }
    return byName.values();
  }

  private static Collection<List<Binding>> eachAlone(List<Binding> bindings) {
    List<List<Binding>> groups = new ArrayList<>();
    for (Binding binding : bindings) {
      groups.add(List.of(binding));
    }
    return groups;
  }

  private static Plan nothing(Dependency dependency) {
    return Plan.of(dependency.isOptional() ? Kind.ABSENT : Kind.MISSING, dependency, List.of());
  }

  /** A class that has lost its registration to a condition must not come back on demand. */
  private static boolean isSwitchedOff(Binding onDemand, Snapshot snapshot) {
    for (Binding same :
        registered(new Selector(onDemand.type(), Qualifier.NONE), false, snapshot)) {
      if (!isOn(same.options(), snapshot)) {
        return true;
      }
    }
    return !isOn(ClassModel.of(Types.erase(onDemand.type())).traits(), snapshot);
  }

  private static @Nullable Binding onDemand(Dependency dependency, Snapshot asking) {
    List<OnDemand> builders = new ArrayList<>(0);
    for (Snapshot snapshot = asking; snapshot != null; snapshot = snapshot.parent()) {
      if (snapshot.expects(dependency)) {
        return null;
      }
      OnDemand own = snapshot.policies().onDemand();
      if (own != null) {
        builders.add(own);
      }
    }
    if (builders.isEmpty()) {
      return null;
    }
    ClassModel model = OnDemandClasses.modelFor(dependency.selector(), dependency.implementation());
    return model == null ? null : OnDemand.bindingOf(model, builders);
  }

  /** Whether a binding would be among the collection that it asks for. */
  public static boolean isComposite(Binding asker, Dependency dependency, Snapshot snapshot) {
    if (dependency.innermost().isPlural()) {
      for (Selector selector : selectorsOf(dependency)) {
        if (asker.matches(selector)
            || (snapshot.matchesLoosely() && LooseMatching.offers(asker, selector))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether a better binding wins every single value that this one is a candidate for. */
  public static boolean isOverridden(Binding binding, Snapshot snapshot) {
    try {
      return losesEverywhere(binding, snapshot);
    } catch (InjectionException ofARivalsSetting) {
      return false;
    }
  }

  private static boolean losesEverywhere(Binding binding, Snapshot snapshot) {
    for (Type offered : binding.offeredTypes()) {
      List<Binding> rivals =
          candidates(new Selector(offered, binding.qualifier()), false, snapshot);
      if (rivals.isEmpty() || rivals.get(0).tiesWith(binding)) {
        return false;
      }
    }
    return true;
  }
}
