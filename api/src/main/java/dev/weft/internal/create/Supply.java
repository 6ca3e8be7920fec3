package dev.weft.internal.create;

import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.resolve.Plan.Kind;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A scope's answer to a request: for each dependency, its value if that is always the same, and
 * otherwise the plan to carry out. It is a record of an immutable list because the JIT trusts both,
 * so the values of a constant supply compile to constants.
 *
 * @param settled false while some value has yet to be created and will then be the same each time
 * @param shareable whether a child that overrides none of the dependencies can use this very supply
 * @param values the slots as a bare array, if each holds a value and nothing follows construction
 */
@SuppressWarnings("ArrayRecordComponent") // Supplies compare by identity.
public record Supply(
    DependencyGroup request,
    Context context,
    List<Object> slots,
    List<Plan> plans,
    boolean settled,
    boolean shareable,
    @Nullable Consumer<Object> afterConstruction,
    Object @Nullable [] values) {

  /** In a slot: nothing matches, and the value is null. */
  static final Object NOTHING = new Object();

  public static Supply of(DependencyGroup request, Context context) {
    Supply supply = context.cached(request);
    return supply != null && supply.settled ? supply : Supplies.prepare(request, context);
  }

  /** The {@link #values} of the scope's answer, if it has one ready that has them. */
  public static Object @Nullable [] valuesOf(DependencyGroup request, Context context) {
    Supply supply = context.cached(request);
    return supply == null ? null : supply.values;
  }

  /** The supply that injects nothing. */
  public static Supply empty(DependencyGroup request, Context context) {
    List<Object> slots = Collections.nCopies(request.dependencies().size(), NOTHING);
    return new Supply(request, context, slots, List.of(), false, false, null, null);
  }

  public @Nullable Object get(int index) {
    Object slot = slots.get(index);
    if (slot instanceof OnRequest pending) {
      if (pending.isAssembled(this, index)) {
        return pending.build();
      }
      Plan plan = plans.get(index);
      return Creator.isDirect(plan)
          ? Creator.obtain(plan.binding(), plan.dependency(), context)
          : Creator.produce(Creator.forAsker(plan, context), context);
    }
    return slot == NOTHING ? null : slot;
  }

  /** Whether something matches, and so beats a field's default. */
  public boolean has(int index) {
    Object slot = slots.get(index);
    return slot instanceof OnRequest
        ? Creator.forAsker(plans.get(index), context).kind() != Kind.ABSENT
        : slot != NOTHING;
  }

  public @Nullable Object[] all() {
    Object[] all = new Object[slots.size()];
    for (int i = 0; i < all.length; i++) {
      all[i] = get(i);
    }
    return all;
  }
}
