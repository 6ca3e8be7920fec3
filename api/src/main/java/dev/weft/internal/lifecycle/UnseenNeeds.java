package dev.weft.internal.lifecycle;

import dev.weft.Lifetime;
import dev.weft.internal.model.DeclaredMembers;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.RegistrationOrder;
import dev.weft.internal.registry.Slot;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.types.Selector;
import dev.weft.internal.validation.ClosingWalk;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A provider's target may hold more than its receipts show. So when it moves in front of its user,
 * it takes along those of the values that it passes which it may hold, unless they may in turn hold
 * the user.
 */
final class UnseenNeeds {
  private final List<Binding> roots;
  private final Snapshot snapshot;

  /** For each user's place, what goes in front of it. */
  private final Map<Integer, List<Binding>> takenAlong = new HashMap<>();

  /** Kept, since each of many peers may ask for all the others. */
  private final Map<Selector, Boolean> givesUnseen = new HashMap<>();

  private @Nullable ClosingWalk fromRoots;

  private UnseenNeeds(List<Binding> roots, Snapshot snapshot) {
    this.roots = roots;
    this.snapshot = snapshot;
  }

  /** The values in order of completion, with those that are taken along also before their user. */
  static List<Binding> orderOfWalking(List<Binding> roots, Snapshot snapshot) {
    UnseenNeeds needs = new UnseenNeeds(roots, snapshot);
    needs.takeFoldedValues();
    needs.takeTransparentValues();
    List<Binding> order = new ArrayList<>();
    for (int user = 0; user < roots.size(); user++) {
      order.addAll(needs.takenAlong.getOrDefault(user, List.of()));
      order.add(roots.get(user));
    }
    return order;
  }

  /** Nobody notes who gets the constants of a folded constructor. */
  private void takeFoldedValues() {
    List<Binding> constants = new ArrayList<>(snapshot.bindings());
    constants.addAll(roots);
    constants.removeIf(binding -> !binding.slot().isFolded());
    if (constants.isEmpty() || roots.stream().noneMatch(this::isIncomplete)) {
      return;
    }
    ClosingWalk folded = walk(constants);
    takeAlong(
        placeOfLastNeed(any -> true, other -> false),
        (value, user) ->
            folded.reaches(value) && !(folded.reaches(roots.get(user)) && isIncomplete(value)));
  }

  /**
   * An opaque target may hold any value. One that leads to nothing opaque, short of what is older
   * than the user, cannot hold that user.
   */
  private void takeTransparentValues() {
    // A target passes a value only if that and its user come before it.
    if (roots.stream().skip(2).anyMatch(UnseenNeeds::isOpaque)) {
      Binding first = Collections.min(roots, new RegistrationOrder());
      Predicate<Binding> mayHoldAny = value -> mayHoldAny(value, first);
      ToIntFunction<Binding> lastOpaque = placeOfLastNeed(mayHoldAny, mayHoldAny);
      takeAlong(
          placeOfLastNeed(UnseenNeeds::isOpaque, other -> false),
          (value, user) -> lastOpaque.applyAsInt(value) < user);
    }
  }

  /** Receipts leave out ready instances and prototypes, so those are looked for by its points. */
  private boolean mayHoldAny(Binding value, Binding firstRegistered) {
    if (holdsNone(value, firstRegistered)) {
      return false;
    }
    return isOpaque(value)
        || value.recipe().declaredDependencies().stream()
            .flatMap(point -> Resolver.selectorsOf(point).stream())
            .anyMatch(
                wanted ->
                    givesUnseen.computeIfAbsent(wanted, it -> mayGiveUnseen(it, firstRegistered)));
  }

  private boolean mayGiveUnseen(Selector wanted, Binding firstRegistered) {
    return Resolver.registered(wanted, false, snapshot).stream()
        .anyMatch(
            given ->
                given.lifetime() == Lifetime.PROTOTYPE
                    || (given.recipe() instanceof Recipe.Ready
                        && !holdsNone(given, firstRegistered)));
  }

  private boolean holdsNone(Binding value, Binding firstRegistered) {
    Recipe recipe = value.recipe();
    return recipe.isSettings()
        || recipe.readsRecord()
        || (value.owner() != snapshot.owner() && value.lifetime() == Lifetime.SINGLETON)
        || (recipe instanceof Recipe.Ready && value.wasRegisteredBefore(firstRegistered));
  }

  private void takeAlong(ToIntFunction<Binding> placeOfTarget, BiPredicate<Binding, Integer> goes) {
    for (int user = 0, passed = 0; user < roots.size(); user++) {
      int target = placeOfTarget.applyAsInt(roots.get(user));
      for (passed = Math.max(passed, user + 1); passed < target; passed++) {
        if (goes.test(roots.get(passed), user)) {
          takenAlong.computeIfAbsent(user, unused -> new ArrayList<>()).add(roots.get(passed));
        }
      }
    }
  }

  /** Whether it can get a value unseen: from a variable, a thread, a static field or a scope. */
  private static boolean isOpaque(Binding root) {
    return !(root.recipe() instanceof Recipe.Construct built)
        || built.model().levels().stream().anyMatch(DeclaredMembers::hasStatics)
        || built.declaredDependencies().stream()
            .anyMatch(point -> point.innermost().form() == Dependency.Form.SCOPE);
  }

  private boolean isIncomplete(Binding root) {
    return ((ScopeState) snapshot.owner()).owned().receiptsOf(root).mayBeIncomplete;
  }

  /**
   * For each value, the last place of one that counts, among it and all that it needs; or -1.
   *
   * @param comesLast whether a need that has no place counts as later than all
   */
  private ToIntFunction<Binding> placeOfLastNeed(
      Predicate<Binding> counts, Predicate<Binding> comesLast) {
    Map<Slot, Integer> places = new HashMap<>();
    for (int i = 0; i < roots.size(); i++) {
      places.put(roots.get(i).slot(), counts.test(roots.get(i)) ? i : -1);
    }
    if (fromRoots == null) {
      fromRoots = walk(roots);
    }
    return fromRoots.highestReached(
        need ->
            places.computeIfAbsent(need.slot(), it -> comesLast.test(need) ? roots.size() : -1));
  }

  private ClosingWalk walk(List<Binding> bindings) {
    return ClosingWalk.of(snapshot, bindings, walk -> bindings.forEach(walk::add));
  }
}
