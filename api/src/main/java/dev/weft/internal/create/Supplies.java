package dev.weft.internal.create;

import dev.weft.InjectionException;
import dev.weft.Lifetime;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.resolve.Plan.Kind;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.weaving.AgentDetector;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Builds and caches supplies. That creates no value, so it can be done for a parent in advance. */
final class Supplies {
  /** Stands for a value that does not exist yet, and will be the same each time once it does. */
  private static final Object NOT_YET = new Object();

  /** Stands for a value that is made, or refused, at each request. */
  private static final Object EACH_TIME = new Object();

  private Supplies() {}

  static Supply prepare(DependencyGroup request, Context context) {
    AgentDetector.warnIfAbsent();
    SupplyCache cache = context.openCache();
    Supply earlier = cache.find(request);
    Supply supply =
        earlier != null ? fill(request, context, earlier.plans()) : resolve(request, context);
    // Closing empties the registry, which must not pass for an optional value being absent.
    context.checkOpen();
    cache.store(supply);
    return supply;
  }

  private static Supply resolve(DependencyGroup request, Context context) {
    List<Dependency> dependencies = request.dependencies();
    Plan[] plans = new Plan[dependencies.size()];
    int own = 0;
    for (int i = 0; i < plans.length; i++) {
      Dependency dependency = dependencies.get(i);
      if (context.parent == null || Resolver.differsFromParent(dependency, context.registry())) {
        plans[i] = Resolver.resolve(dependency, context.registry(), null);
        own++;
      }
    }
    if (context.parent != null && own < plans.length) {
      Supply inherited = Supply.of(request, context.parent);
      if (own == 0 && inherited.shareable()) {
        return inherited;
      }
      for (int i = 0; i < plans.length; i++) {
        plans[i] = plans[i] != null ? plans[i] : inherited.plans().get(i);
      }
    }
    return fill(request, context, List.of(plans));
  }

  private static Supply fill(DependencyGroup request, Context context, List<Plan> plans) {
    Object[] slots = new Object[plans.size()];
    boolean settled = true;
    boolean shareable = true;
    boolean bare = request.afterConstruction() == null;
    for (int i = 0; i < slots.length; i++) {
      Plan plan = plans.get(i);
      Object slot = peek(plan, context);
      settled &= slot != NOT_YET;
      shareable &= isSameInChildren(plan) && slot != EACH_TIME;
      boolean known = slot != NOT_YET && slot != EACH_TIME;
      bare &= known && slot != Supply.NOTHING;
      slots[i] = known ? slot : new OnRequest();
    }
    return new Supply(
        request,
        context,
        List.of(slots),
        plans,
        settled,
        settled && shareable,
        request.afterConstruction(),
        bare ? slots : null);
  }

  /** The plan's value if it is always the same and exists, or else why not. */
  private static Object peek(Plan plan, Context context) {
    Dependency dependency = plan.dependency();
    Kind kind = plan.kind();
    if (kind == Kind.ONE) {
      return peek(plan.binding(), context);
    }
    if (dependency.form() == Dependency.Form.ARRAY || plan.isFailure()) {
      return EACH_TIME;
    }
    return switch (kind) {
      case MANY -> peekAll(plan, context);
      case CONVERTED -> peekConverted(plan);
      case PRESENT -> {
        Object inner = peek(plan.wrapped(), context);
        yield inner == NOT_YET || inner == EACH_TIME ? inner : Optional.of(inner);
      }
      case ABSENT -> dependency.absentValue() == null ? Supply.NOTHING : EACH_TIME;
      // A provider of a collection has to know who asked, to leave a composite out.
      default -> dependency.innermost().isPlural() ? EACH_TIME : Creator.require(plan, context);
    };
  }

  private static Object peek(Binding binding, Context context) {
    if (binding.lifetime() == Lifetime.PROTOTYPE) {
      return EACH_TIME;
    }
    Object value = context.existingValueOf(binding);
    return value != null ? value : NOT_YET;
  }

  private static Object peekAll(Plan plan, Context context) {
    List<Object> values = new ArrayList<>();
    for (Binding binding : plan.bindings()) {
      Object value = peek(binding, context);
      if (value == NOT_YET || value == EACH_TIME) {
        return value;
      }
      values.add(value);
    }
    return Shapes.collect(plan, values);
  }

  private static Object peekConverted(Plan plan) {
    try {
      return plan.binding().isResolved() ? plan.convert() : NOT_YET;
    } catch (InjectionException reportedWhenAskedFor) {
      return EACH_TIME;
    }
  }

  private static boolean isSameInChildren(Plan plan) {
    for (int i = 0; i < plan.bindings().size(); i++) {
      if (plan.bindings().get(i).lifetime() != Lifetime.SINGLETON) {
        return false;
      }
    }
    return plan.kind() == Kind.PRESENT
        ? isSameInChildren(plan.wrapped())
        : plan.kind() != Kind.PROVIDER && plan.kind() != Kind.SCOPE;
  }
}
