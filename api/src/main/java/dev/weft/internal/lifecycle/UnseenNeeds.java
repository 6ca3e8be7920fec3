package dev.weft.internal.lifecycle;

import dev.weft.internal.model.DeclaredMembers;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Slot;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.validation.ClosingWalk;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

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
        placeOfLastNeed(any -> true),
        (value, user) ->
            folded.reaches(value) && !(folded.reaches(roots.get(user)) && isIncomplete(value)));
  }

  /** A target that can get values unseen may hold any. One whose needs all show holds no user. */
  private void takeTransparentValues() {
    if (roots.stream().skip(2).anyMatch(UnseenNeeds::canGetValuesUnseen)) {
      ToIntFunction<Binding> lastOpaque = placeOfLastNeed(UnseenNeeds::canGetValuesUnseen);
      takeAlong(lastOpaque, (value, user) -> lastOpaque.applyAsInt(value) < user);
    }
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

  /** As from a captured variable, another thread, a static field, or a scope that it keeps. */
  private static boolean canGetValuesUnseen(Binding root) {
    return !(root.recipe() instanceof Recipe.Construct built)
        || built.model().levels().stream().anyMatch(DeclaredMembers::hasStatics)
        || built.declaredDependencies().stream()
            .anyMatch(point -> point.innermost().form() == Dependency.Form.SCOPE);
  }

  private boolean isIncomplete(Binding root) {
    return ((ScopeState) snapshot.owner()).owned().receiptsOf(root).mayBeIncomplete;
  }

  /** For each value, the last place of one that counts, among it and all that it needs; or -1. */
  private ToIntFunction<Binding> placeOfLastNeed(Predicate<Binding> counts) {
    Map<Slot, Integer> scores = new HashMap<>();
    for (int i = 0; i < roots.size(); i++) {
      if (counts.test(roots.get(i))) {
        scores.put(roots.get(i).slot(), i + 1);
      }
    }
    ToIntFunction<Binding> highest =
        walk(roots).highestReached(binding -> scores.getOrDefault(binding.slot(), 0));
    return root -> highest.applyAsInt(root) - 1;
  }

  private ClosingWalk walk(List<Binding> bindings) {
    return ClosingWalk.of(snapshot, bindings, walk -> bindings.forEach(walk::add));
  }
}
