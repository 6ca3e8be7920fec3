package dev.weft.internal.resolve;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Constructors;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.model.Dependency.Form;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Policies;
import dev.weft.internal.registry.Registry;
import dev.weft.internal.resolve.Plan.Kind;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import dev.weft.internal.types.Types;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
  public static Plan resolve(Dependency dependency, Registry registry, @Nullable Binding asker) {
    Form form = dependency.form();
    if (form == Form.ONE) {
      return resolveOne(dependency, registry);
    }
    if (dependency.isPlural()) {
      return resolveMany(dependency, registry, asker);
    }
    if (form == Form.OPTIONAL) {
      Plan inner = resolve(dependency.wrapped(), registry, asker);
      return inner.kind() == Kind.ABSENT
          ? Plan.of(Kind.ABSENT, dependency, List.of())
          : new Plan(Kind.PRESENT, dependency, List.of(), inner);
    }
    if (form == Form.SCOPE) {
      return Plan.of(Kind.SCOPE, dependency, List.of());
    }
    boolean absent =
        dependency.isOptional()
            && resolve(dependency.wrapped(), registry, asker).kind() == Kind.MISSING
            && !registry.expects(dependency.wrapped());
    return Plan.of(absent ? Kind.ABSENT : Kind.PROVIDER, dependency, List.of());
  }

  private static Plan resolveOne(Dependency dependency, Registry registry) {
    List<Binding> candidates = candidates(dependency, dependency.selector(), true, registry);
    if (candidates.isEmpty()) {
      Binding onDemand = onDemand(dependency, registry);
      if (onDemand == null) {
        return nothing(dependency);
      }
      candidates.add(onDemand);
    }
    return choose(dependency, candidates, registry);
  }

  private static Plan resolveMany(
      Dependency dependency, Registry registry, @Nullable Binding asker) {
    if (dependency.takesWholeCollection()) {
      List<Binding> whole = candidates(dependency, dependency.selector(), true, registry);
      whole.remove(asker);
      if (!whole.isEmpty()) {
        return choose(dependency, whole, registry);
      }
    }
    boolean byName = dependency.form() == Form.MAP;
    List<Binding> elements = candidates(dependency, elementsOf(dependency), false, registry);
    elements.remove(asker);
    List<Binding> chosen = new ArrayList<>();
    for (List<Binding> rivals : byName ? groupByName(elements) : eachAlone(elements)) {
      if (isTie(rivals)) {
        return Plan.of(Kind.AMBIGUOUS, dependency, tied(rivals));
      }
      chosen.add(Policies.decorate(rivals.get(0), dependency.element().rawType(), registry));
    }
    return chosen.isEmpty() ? nothing(dependency) : Plan.of(Kind.MANY, dependency, chosen);
  }

  /** What the elements of a collection match. An unqualified map takes every name. */
  public static Selector elementsOf(Dependency dependency) {
    Selector element = dependency.element();
    return dependency.form() == Form.MAP && element.qualifier().isNone()
        ? element.with(Qualifier.ANY)
        : element;
  }

  /** The matching bindings of a scope and its ancestors, the best first. */
  public static List<Binding> candidates(Selector selector, boolean converting, Registry registry) {
    List<Binding> candidates = new ArrayList<>(2);
    for (Registry each = registry; each != null; each = each.parent()) {
      each.collect(selector, converting, candidates);
    }
    if (candidates.size() > 1) {
      Collections.sort(candidates);
    }
    return candidates;
  }

  private static List<Binding> candidates(
      Dependency dependency, Selector selector, boolean converting, Registry registry) {
    List<Binding> candidates = candidates(selector, converting, registry);
    Class<?> only = dependency.implementation();
    if (only != null) {
      candidates.removeIf(binding -> !only.isAssignableFrom(Types.erase(binding.type())));
    }
    return candidates;
  }

  private static Plan choose(Dependency dependency, List<Binding> candidates, Registry registry) {
    if (isTie(candidates)) {
      return Plan.of(Kind.AMBIGUOUS, dependency, tied(candidates));
    }
    Binding winner = candidates.get(0);
    Selector selector = dependency.selector();
    return winner.converts(selector) && !winner.matches(selector)
        ? Plan.of(Kind.CONVERTED, dependency, List.of(winner))
        : Plan.of(
            Kind.ONE, dependency, List.of(Policies.decorate(winner, selector.rawType(), registry)));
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

  private static @Nullable Binding onDemand(Dependency dependency, Registry asking) {
    Policies builder = null;
    for (Registry registry = asking; registry != null; registry = registry.parent()) {
      Policies policies = registry.policies();
      if (registry.expects(dependency)) {
        return null;
      }
      // The outermost one builds, so that a @Singleton stays one.
      builder = policies != null && policies.createsOnDemand() ? policies : builder;
    }
    Selector selector = dependency.selector();
    Class<?> type = Objects.requireNonNullElse(dependency.implementation(), selector.rawType());
    if (builder == null
        || !selector.accepts(type, Qualifier.NONE)
        || !Constructors.isBuiltOnDemand(type)) {
      return null;
    }
    ClassModel model = ClassModel.of(type);
    model.constructor().checkAccess();
    return model.traits().qualifier().isNone() ? builder.onDemand(model) : null;
  }

  /** Whether a scope may answer otherwise than its parent does. If not, it reuses that answer. */
  public static boolean differsFromParent(Dependency dependency, Registry registry) {
    if (registry.policies() != null) {
      return true;
    }
    Dependency wanted = dependency.innermost();
    // An optional provider is present in the scope that expects its target, and only there.
    return (wanted != dependency && requireNonNull(registry.parent()).expects(wanted))
        || registry.holds(wanted.selector())
        || (wanted.isPlural() && registry.holds(elementsOf(wanted)));
  }

  /** Whether a binding would be among the collection that it asks for. */
  public static boolean isComposite(Binding asker, Dependency dependency) {
    Dependency wanted = dependency.innermost();
    return wanted.isPlural()
        && (asker.matches(elementsOf(wanted)) || asker.matches(wanted.selector()));
  }

  /** Whether a better binding wins every single value that this one is a candidate for. */
  public static boolean isOverridden(Binding binding, Registry registry) {
    for (Type offered : binding.offeredTypes()) {
      List<Binding> rivals =
          candidates(new Selector(offered, binding.qualifier()), false, registry);
      if (rivals.isEmpty() || rivals.get(0).tiesWith(binding)) {
        return false;
      }
    }
    return true;
  }
}
