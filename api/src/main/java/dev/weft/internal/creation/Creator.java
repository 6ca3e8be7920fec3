package dev.weft.internal.creation;

import static java.util.Objects.requireNonNull;

import dev.weft.Factory;
import dev.weft.Lifetime;
import dev.weft.Problem;
import dev.weft.internal.diagnostics.Failures;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Cell;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.state.Attempt;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.thread.Creation;
import dev.weft.internal.thread.Frame;
import dev.weft.internal.thread.ThreadState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gets a binding's value. A chain of factories can only recurse, so the work has two halves: the
 * frames that {@link #begin} needs are off the stack before {@link #complete} runs the next link.
 * Deep in a chain of declared dependencies, {@link DeepChain} takes over.
 */
public final class Creator {
  private Creator() {}

  /** A binding's value for the asking scope: the existing one, or a new one. */
  public static Object obtain(Binding binding, @Nullable Dependency via, Snapshot asking) {
    return complete(begin(binding, via, asking));
  }

  /** A ready instance, or else the {@link Creation} that finds or makes the value. */
  static Object begin(Binding binding, @Nullable Dependency via, Snapshot asking) {
    Object value = binding.use();
    return value != null ? value : describe(binding, via, asking);
  }

  /** Runs what was begun, unless that is the value already. */
  public static Object complete(Object begun) {
    if (!(begun instanceof Creation creation)) {
      return begun;
    }
    try {
      Object value = Claims.existingOrClaim(creation, true);
      if (value != null) {
        return value;
      }
      // A factory is called from here, and not through Recipes, to save a chain of them two frames.
      Factory<?> factory = enter(creation);
      return finish(
          creation, factory == null ? follow(creation) : factory.create(creation.scope()));
    } catch (Throwable e) {
      throw Failures.ofCreation(creation, e);
    } finally {
      // Before any call, which might overflow the stack again.
      if (creation.claim != null) {
        creation.claim.ended = true;
      }
      creation.leave();
    }
  }

  /** Says which scope creates the value, and where that keeps it. */
  static Creation describe(Binding binding, @Nullable Dependency via, Snapshot snapshot) {
    ScopeState asking = (ScopeState) snapshot.owner();
    Object[] thread = ThreadState.get();
    Frame outer = ThreadState.top(thread);
    Lifetime lifetime = binding.lifetime();
    if (lifetime == Lifetime.SINGLETON) {
      return new Creation(
          thread, outer, (ScopeState) binding.owner(), binding, via, snapshot, binding.slot());
    }
    if (lifetime == Lifetime.PROTOTYPE) {
      if (binding.options().shortLived()) {
        refuseToLastingObject(binding, via, asking, outer);
      }
      return new Creation(thread, outer, asking, binding, via, snapshot, null);
    }
    if (binding.root().owner() == asking && !servesItself(asking, outer)) {
      throw Failures.captive(binding, via, Failures.singletonOf(asking));
    }
    return new Creation(
        thread, outer, asking, binding, via, snapshot, asking.owned().cellOf(binding));
  }

  private static boolean servesItself(ScopeState scope, @Nullable Frame top) {
    if (!scope.snapshot().policies().isOwnRequest()) {
      return false;
    }
    for (Frame frame = top; frame != null && frame.scope() == scope; frame = frame.outer()) {
      if (frame.isForLastingObject()) {
        return false;
      }
    }
    return true;
  }

  /** A singleton's code may still ask a child of its scope, which is a request of its own. */
  private static void refuseToLastingObject(
      Binding shortLived, @Nullable Dependency via, ScopeState asking, @Nullable Frame top) {
    for (Frame frame = top; frame != null; frame = frame.outer()) {
      if (frame.isForLastingObject() && frame.scope().isWithin(asking)) {
        throw Failures.captive(shortLived, via, frame.singleton());
      }
    }
  }

  /** Makes the creation current, and returns its factory, wired, if it has one. */
  private static @Nullable Factory<?> enter(Creation creation) {
    creation.enter();
    if (creation.binding().recipe() instanceof Recipe.Call call) {
      Wiring.once(call.factory(), creation.binding(), (ScopeState) creation.binding().owner());
      return call.factory();
    }
    return null;
  }

  private static Object follow(Creation creation) throws Throwable {
    return creation.depth() > DeepChain.SHALLOW
        ? DeepChain.follow(creation)
        : Recipes.follow(creation);
  }

  private static Object finish(Creation creation, @Nullable Object result) {
    Object value =
        creation.binding().recipe() instanceof Recipe.Call
            ? Recipes.accept(result, creation)
            : requireNonNull(result);
    keep(creation, value);
    return value;
  }

  /** Hands a finished value to its scope, unless it is a prototype. */
  static void keep(Creation creation, Object value) {
    Cell cell = creation.cell();
    if (cell != null) {
      if (creation.scope().hasGivenProvider()) {
        Deliveries.noteCompleted(creation);
      }
      List<Attempt> attempts = creation.dependsOn();
      List<Problem> discarded =
          requireNonNull(creation.owned).keep(creation.binding(), cell, value, attempts);
      if (discarded != null) {
        throw Failures.overtaken(creation, Attempt.firstFailed(attempts), discarded);
      }
    }
  }
}
