package dev.weft.internal.create;

import static java.util.Objects.requireNonNull;

import dev.weft.Factory;
import dev.weft.InjectionException;
import dev.weft.Lifetime;
import dev.weft.Problem;
import dev.weft.internal.fault.Faults;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Cell;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.resolve.Plan.Kind;
import dev.weft.internal.resolve.Resolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Carries out plans. It recurses once for each link in a chain of dependencies, so the methods on
 * that path are few and have few locals. Deep in a chain, {@link Descent} takes over where it can.
 */
public final class Creator {
  private Creator() {}

  /** Whether carrying out the plan is just to {@link #obtain} its binding. */
  static boolean isDirect(Plan plan) {
    return plan.kind() == Kind.ONE && !plan.dependency().isPlural();
  }

  static Object require(Plan plan, Context context) {
    return requireNonNull(produce(plan, context));
  }

  /** The plan with the binding under creation left out, if it asks for a collection of its kind. */
  static Plan forAsker(Plan plan, Context context) {
    Binding composite = compositeOf(plan.dependency());
    return composite == null ? plan : resolve(plan.dependency(), context, composite);
  }

  /** A plan that no cache holds. */
  static Plan resolve(Dependency dependency, Context context, @Nullable Binding composite) {
    Plan plan = Resolver.resolve(dependency, context.registry(), composite);
    // Closing empties the registry, which must not pass for there being fewer candidates.
    context.checkOpen();
    return plan;
  }

  private static @Nullable Binding compositeOf(Dependency dependency) {
    Binding asker = dependency.innermost().isPlural() ? Current.creating() : null;
    return asker != null && Resolver.isComposite(asker, dependency) ? asker.root() : null;
  }

  /** The value of a plan; null only for an optional dependency that is absent. */
  static @Nullable Object produce(Plan plan, Context context) {
    Dependency dependency = plan.dependency();
    return switch (plan.kind()) {
      case ONE -> obtain(plan.binding(), dependency, context);
      case CONVERTED -> convert(plan);
      case MANY -> {
        List<Object> values = new ArrayList<>(plan.bindings().size());
        for (Binding binding : plan.bindings()) {
          values.add(obtain(binding, dependency, context));
        }
        yield Shapes.collect(plan, values);
      }
      case PRESENT -> Optional.of(require(plan.wrapped(), context));
      case PROVIDER -> ScopedProvider.of(dependency, context, compositeOf(dependency));
      case SCOPE -> context.scope();
      case ABSENT -> dependency.absentValue();
      case AMBIGUOUS -> produce(Ties.outlast(plan, context), context);
      case MISSING -> throw Failures.unresolved(plan, context);
    };
  }

  private static Object convert(Plan plan) {
    plan.binding().markResolved();
    try {
      return plan.convert();
    } catch (InjectionException e) {
      throw Failures.withAsker(e, plan.dependency());
    }
  }

  /** A binding's value for the asking scope: the existing one, or a new one. */
  public static Object obtain(Binding binding, @Nullable Dependency via, Context asking) {
    Object[] thread = Current.state();
    Frame frame = frameFor(binding, via, asking, Current.frame(thread));
    Object value = existing(frame);
    if (value != null) {
      return value;
    }
    Cell cell = frame.cell();
    try {
      value = hold(frame, thread);
      if (value != null) {
        return value;
      }
      Factory<?> factory = begin(frame, thread);
      // A factory is called from here, because a chain of them can only recurse.
      return finish(
          frame, factory == null ? follow(frame, thread) : factory.create(frame.context().scope()));
    } catch (Throwable e) {
      throw Failures.ofCreation(frame, e);
    } finally {
      // Before any call, which might overflow the stack again.
      if (cell != null && cell.holder == thread) {
        cell.holder = null;
      }
      leave(frame, thread);
    }
  }

  /** Makes the frame current, and returns its factory, wired, if it has one. */
  private static @Nullable Factory<?> begin(Frame frame, @Nullable Object[] thread) {
    Current.push(thread, frame);
    Binding binding = frame.creating();
    if (binding.recipe() instanceof Recipe.Call call) {
      Wiring.once(call.factory(), binding, frame.context().ownerOf(binding));
      return call.factory();
    }
    return null;
  }

  private static Object follow(Frame frame, @Nullable Object[] thread) throws Throwable {
    return frame.depth() > Descent.SHALLOW
        ? Descent.follow(frame, thread)
        : Recipes.follow(frame.creating(), frame.context());
  }

  private static Object finish(Frame frame, @Nullable Object result) {
    Binding binding = frame.creating();
    Object value =
        binding.recipe() instanceof Recipe.Call
            ? Recipes.accept(result, binding, frame.context())
            : requireNonNull(result);
    publish(frame, value);
    return value;
  }

  static Frame frameFor(
      Binding binding, @Nullable Dependency via, Context asking, @Nullable Frame outer) {
    binding.markResolved();
    Lifetime lifetime = binding.lifetime();
    int depth = Frame.depthOf(outer) + 1;
    if (lifetime == Lifetime.SINGLETON) {
      return new Frame(asking.ownerOf(binding), binding, via, binding.cell(), outer, depth);
    }
    if (lifetime == Lifetime.PROTOTYPE) {
      return new Frame(asking, binding, via, null, outer, depth);
    }
    if (binding.root().owner() == asking.registry()) {
      throw Failures.askedOfOwner(binding, via, asking);
    }
    return new Frame(asking, binding, via, asking.cellOf(binding), outer, depth);
  }

  /** Returns the value if it exists. Otherwise checks that this thread may create it. */
  static @Nullable Object existing(Frame frame) {
    Cell cell = frame.cell();
    Object value =
        cell != null
            ? cell.value()
            : frame.depth() > Descent.SHALLOW ? Descent.takeMade(frame) : null;
    if (value != null) {
      return value;
    }
    frame.context().checkOpen();
    Cycles.checkOwnThread(frame);
    if (frame.depth() > Faults.MAX_DEPTH) {
      throw Failures.tooDeep(frame);
    }
    return null;
  }

  /** Takes the frame's cell, if it has one, and returns the value if that has come meanwhile. */
  static @Nullable Object hold(Frame frame, @Nullable Object[] thread) {
    Cell cell = frame.cell();
    if (cell == null) {
      return null;
    }
    Cycles.hold(cell, frame, thread);
    cell.rollbacksAtStart = frame.context().ledger().rollbacks();
    return cell.value();
  }

  /** Ends a frame whose cell has been let go. */
  static void leave(Frame frame, @Nullable Object[] thread) {
    Current.pop(thread, frame);
    if (frame.cell() != null) {
      frame.cell().wakeWaiters();
    }
  }

  static void publish(Frame frame, Object value) {
    Cell cell = frame.cell();
    List<Problem> discarded =
        cell == null ? null : frame.context().ledger().publish(frame.creating(), cell, value);
    if (discarded != null) {
      throw Failures.overtaken(frame, discarded);
    }
  }
}
