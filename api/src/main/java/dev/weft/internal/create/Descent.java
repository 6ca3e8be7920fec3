package dev.weft.internal.create;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Cell;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.resolve.Plan.Kind;
import dev.weft.internal.resolve.Resolver;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One link of a chain that is too long to recurse through. Its declared dependencies are created
 * first, in a loop, and its recipe then finds them made. Frames and locks are taken as in
 * recursion, so cycles and failures read the same.
 */
final class Descent {
  /** Chains up to this depth recurse, which is quicker. */
  static final int SHALLOW = 128;

  private record Need(Binding binding, @Nullable Dependency via) {}

  private record Made(Frame frame, Object value) {}

  private final Frame frame;
  private final @Nullable Cell cell;
  private final @Nullable Descent asker;
  private final Deque<Need> needs = new ArrayDeque<>();

  /** Prototypes have no cell to be found in, so they wait here for the recipe to ask. */
  private final List<Made> prototypes = new ArrayList<>();

  private Descent(Frame frame, @Nullable Descent asker) {
    this.frame = frame;
    this.cell = frame.cell();
    this.asker = asker;
  }

  /** The value of a frame that the caller holds and has pushed, and will publish. */
  static Object follow(Frame first, @Nullable Object[] thread) throws Throwable {
    Descent outer = Current.descent(thread);

    Descent link = new Descent(first, null);
    try {
      link.findNeeds();
      while (true) {
        Need need = link.needs.poll();
        if (need != null) {
          Frame next = Creator.frameFor(need.binding, need.via, link.frame.context(), link.frame);
          if (Creator.existing(next) == null) {
            link = new Descent(next, link);
            if (Creator.hold(next, thread) == null) {
              Current.push(thread, next);
              link.findNeeds();
            } else {
              link = link.leave(thread);
            }
          }
          continue;
        }
        Current.descend(thread, link);
        Object value = Recipes.follow(link.frame.creating(), link.frame.context());
        if (link.asker == null) {
          return value;
        }
        Creator.publish(link.frame, value);
        if (link.frame.cell() == null) {
          link.asker.prototypes.add(new Made(link.frame, value));
        }
        Current.descend(thread, outer);
        link = link.leave(thread);
      }
    } catch (Throwable e) {
      throw Failures.ofCreation(link.frame, e);
    } finally {
      // Before any call, which might overflow the stack again.
      for (Descent held = link; held.asker != null; held = held.asker) {
        if (held.cell != null && held.cell.holder == thread) {
          held.cell.holder = null;
        }
      }
      while (link.asker != null) {
        link = link.leave(thread);
      }
      Current.descend(thread, outer);
    }
  }

  private Descent leave(@Nullable Object[] thread) {
    if (cell != null && cell.holder == thread) {
      cell.holder = null;
    }
    Creator.leave(frame, thread);
    return requireNonNull(asker);
  }

  /** The prototype that was made ahead for this very request of the running recipe, if any. */
  static @Nullable Object takeMade(Frame wanted) {
    Descent link = Current.descent(Current.state());
    if (link == null || link.frame.depth() + 1 != wanted.depth()) {
      return null;
    }
    for (Iterator<Made> waiting = link.prototypes.iterator(); waiting.hasNext(); ) {
      Made made = waiting.next();
      if (made.frame.binding() == wanted.binding()
          && made.frame.via() == wanted.via()
          && made.frame.context() == wanted.context()) {
        waiting.remove();
        return made.value;
      }
    }
    return null;
  }

  private void findNeeds() {
    Recipe recipe = frame.creating().recipe();
    if (recipe instanceof Recipe.Construct construct) {
      add(construct.model().constructor().parameters().dependencies());
      add(construct.model().memberDependencies());
    } else if (recipe instanceof Recipe.Provide provide) {
      add(provide.method().parameters().dependencies());
    } else if (recipe instanceof Recipe.Decorate decorate) {
      needs.add(new Need(decorate.inner(), null));
    } else if (recipe instanceof Recipe.Ready ready) {
      ClassModel model = ClassModel.of(ready.instance().getClass());
      if (model.needsWiring() && frame.context().wiredCellOf(ready.instance()).value() == null) {
        add(model.memberDependencies());
      }
    }
  }

  /** What does not resolve is left for the recipe to report. */
  private void add(List<Dependency> dependencies) {
    for (Dependency dependency : dependencies) {
      Plan plan = Resolver.resolve(dependency, frame.context().registry(), frame.creating());
      while (plan.kind() == Kind.PRESENT) {
        plan = plan.wrapped();
      }
      if (plan.kind() == Kind.ONE || plan.kind() == Kind.MANY) {
        for (Binding binding : plan.bindings()) {
          needs.add(new Need(binding, plan.dependency()));
        }
      }
    }
  }
}
