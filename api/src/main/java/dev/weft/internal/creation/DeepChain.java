package dev.weft.internal.creation;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.diagnostics.Failures;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.resolve.Plan.Kind;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.thread.Creation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One link of a chain that is too long to recurse through. Its declared dependencies are created
 * first, in a loop, and its recipe then finds them made. Frames and claims are taken as in
 * recursion, so cycles and failures read the same.
 */
final class DeepChain {
  /** Chains up to this depth recurse, which is quicker. */
  static final int SHALLOW = 128;

  private record Need(Binding binding, @Nullable Dependency via, Snapshot snapshot) {}

  private final Creation creation;
  private final @Nullable DeepChain asker;
  private final Deque<Need> needs = new ArrayDeque<>();

  private DeepChain(Creation creation, @Nullable DeepChain asker) {
    this.creation = creation;
    this.asker = asker;
  }

  /** The value of a creation that the caller has entered, and will finish. */
  static Object follow(Creation first) throws Throwable {
    DeepChain link = new DeepChain(first, null);
    try {
      link.findNeeds();
      while (true) {
        Need need = link.needs.poll();
        if (need == null) {
          Object value = Recipes.follow(link.creation);
          if (link.asker == null) {
            return value;
          }
          Creator.keep(link.creation, value);
          if (link.creation.cell() == null) {
            link.asker.creation.addMadeAhead(link.creation, value);
          }
          link = link.leave();
        } else if (need.binding.use() == null) {
          link = new DeepChain(Creator.describe(need.binding, need.via, need.snapshot), link);
          if (Claims.existingOrClaim(link.creation, true) == null) {
            link.creation.enter();
            link.findNeeds();
          } else {
            link = link.leave();
          }
        }
      }
    } catch (Throwable e) {
      throw Failures.ofCreation(link.creation, e);
    } finally {
      // Before any call, which might overflow the stack again.
      for (DeepChain held = link; held.asker != null; held = held.asker) {
        if (held.creation.claim != null) {
          held.creation.claim.ended = true;
        }
      }
      while (link.asker != null) {
        link = link.leave();
      }
    }
  }

  private DeepChain leave() {
    creation.leave();
    return requireNonNull(asker);
  }

  private void findNeeds() {
    Recipe recipe = creation.binding().recipe();
    add(recipe.declaredDependencies());
    if (recipe instanceof Recipe.Produce produce) {
      needs.add(new Need(produce.provider(), null, Recipes.chosenIn(creation)));
    } else if (recipe instanceof Recipe.Decorate decorate) {
      needs.add(new Need(decorate.inner(), null, Recipes.chosenIn(creation)));
    } else if (recipe instanceof Recipe.Ready ready
        && !creation.binding().slot().borrowed
        && creation.scope().tree().wiredCellOf(ready.instance()).value() == null) {
      add(ClassModel.of(ready.instance().getClass()).memberDependencies());
    }
  }

  /** What does not resolve is left for the recipe to report. */
  private void add(List<Dependency> dependencies) {
    Snapshot snapshot = creation.scope().snapshot();
    for (Dependency dependency : dependencies) {
      Plan plan = Resolver.resolve(dependency, snapshot, creation.binding()).innermost();
      if (plan.kind() == Kind.ONE || plan.kind() == Kind.MANY) {
        for (Binding binding : plan.bindings()) {
          needs.add(new Need(binding, plan.dependency(), snapshot));
        }
      }
    }
  }
}
