package dev.weft.internal.creation;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.diagnostics.Failures;
import dev.weft.internal.interception.InterceptionCheck;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Cell;
import dev.weft.internal.registry.Decorator;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.state.Folds;
import dev.weft.internal.state.OwnedValues;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.thread.Creation;
import dev.weft.internal.types.PerClass;
import dev.weft.internal.types.Types;
import org.jspecify.annotations.Nullable;

/** Runs the user code that makes a binding's value. */
public final class Recipes {
  /** What a binding keeps and gives for the null of a {@code @Nullable} method. */
  static final Object ABSENT = new Object();

  private static final Object[] NO_ARGUMENTS = {};
  private static final PerClass<Boolean> BUILT_WITH_PARAMETERS = new PerClass<>();

  private Recipes() {}

  /** Whether a component's fields have to come from the snapshot of its constructor's arguments. */
  public static boolean isBuiltWithParameters(Class<?> component) {
    return BUILT_WITH_PARAMETERS.get(component) != null;
  }

  static Object follow(Creation creation) throws Throwable {
    Binding binding = creation.binding();
    ScopeState home = creation.scope();
    Recipe recipe = binding.recipe();
    if (recipe instanceof Recipe.Construct construct) {
      ClassModel model = construct.model();
      if (home.tree().mayIntercept()) {
        InterceptionCheck.requireWoven(model.type(), home.snapshot());
      }
      Object built = requireNonNull(model.constructor().call(null, argumentsOf(model, creation)));
      return model.unwovenMember() == null ? built : Wiring.complete(built, model, creation);
    }
    if (recipe instanceof Recipe.Ready ready && binding.slot().borrowed) {
      return borrow(ready.instance(), creation);
    }
    Object holder = recipe.wiredByOwner();
    if (holder != null) {
      Wiring.once(holder, binding, (ScopeState) binding.owner());
    }
    if (recipe instanceof Recipe.Ready ready) {
      return ready.instance();
    }
    if (recipe instanceof Recipe.Call call) {
      return accept(call.factory().create(home), creation);
    }
    if (recipe instanceof Recipe.Provide provide) {
      Object[] arguments = Supply.of(provide.method().parameters(), home.snapshot()).all();
      Object product = provide.method().call(provide.module(), arguments);
      return product == null && binding.options().nullable() ? ABSENT : accept(product, creation);
    }
    if (recipe instanceof Recipe.Produce produce) {
      Object provider = Creator.obtain(produce.provider(), null, chosenIn(creation));
      return provider == ABSENT ? ABSENT : accept(produce.get().invoke(provider), creation);
    }
    if (recipe instanceof Recipe.Decorate decorate) {
      Object inner = Creator.obtain(decorate.inner(), null, chosenIn(creation));
      return inner == ABSENT ? ABSENT : wrap(inner, decorate.decorator(), creation);
    }
    if (recipe instanceof Recipe.FromSettings settings) {
      return Overtaken.read(settings.record(), creation);
    }
    return ((Recipe.Configure) recipe).setting().convertTo(binding.type());
  }

  static Snapshot chosenIn(Creation creation) {
    return requireNonNull(creation.chosenIn()).of(creation.scope());
  }

  private static @Nullable Object[] argumentsOf(ClassModel model, Creation creation) {
    DependencyGroup parameters = model.constructor().parameters();
    if (parameters.dependencies().isEmpty()) {
      return NO_ARGUMENTS;
    }
    if (!model.isWoven() && model.unwovenMember() == null) {
      return Supply.of(parameters, creation.scope().snapshot()).all();
    }
    if (model.isWoven() && !isBuiltWithParameters(model.type())) {
      BUILT_WITH_PARAMETERS.keep(model.type(), true);
      Folds.unfoldAll();
    }
    return Supply.of(parameters, creation.pin(model)).all();
  }

  /** Checks and wires what a factory has returned. */
  static Object accept(@Nullable Object result, Creation creation) {
    Binding binding = creation.binding();
    Object product = check(result, Types.erase(binding.type()), binding);
    if (binding.isBorrowed()) {
      return borrow(product, creation);
    }
    binding.slot().history().noteProduct(product.getClass());
    if (creation.askedBelow != null) {
      leaveToDescendant(product, creation.askedBelow, creation);
    }
    // One that comes too late is about to be closed, which a failure to wire it would prevent.
    if (creation.cell() == null || !creation.scope().isClosed()) {
      Wiring.once(product, binding, creation.scope());
    }
    return product;
  }

  /** A scope sees its ancestors' values, but would close a descendant's for a second time. */
  private static void leaveToDescendant(Object product, ScopeState asked, Creation creation) {
    OwnedValues below = asked.ownedIfAny();
    OwnedValues own = creation.scope().owned();
    if (below != null && below.speaksFor(product) && !own.speaksFor(product)) {
      own.spare(product, creation.dependsOn());
    }
  }

  /** A factory that passes the object on must not get it wired or closed either. */
  private static Object borrow(Object object, Creation creation) {
    Cell wired = creation.scope().tree().wiredCellOf(object);
    if (wired.value() == null) {
      OwnedValues.fill(wired, true, creation.dependsOn());
    }
    creation.scope().owned().spare(object, creation.dependsOn());
    return object;
  }

  /** A wrapper is never closed, not even as what a factory passes on, and ends with its value. */
  private static Object wrap(Object inner, Decorator decorator, Creation creation) {
    Object made = decorator.function().apply(inner, creation.scope());
    Object wrapper = check(made, decorator.selector().rawType(), creation.binding());
    Cell cell = creation.cell();
    if (cell != null) {
      OwnedValues owned = creation.scope().owned();
      if (wrapper != inner) {
        owned.spare(wrapper, creation.dependsOn());
      }
      owned.addView(inner, cell, wrapper, creation.dependsOn());
    }
    return wrapper;
  }

  private static Object check(@Nullable Object product, Class<?> promised, Binding binding) {
    if (product == null) {
      throw Failures.badProduct(binding, "null");
    }
    if (!promised.isInstance(product)) {
      throw Failures.badProduct(binding, "a " + product.getClass().getName());
    }
    return product;
  }
}
