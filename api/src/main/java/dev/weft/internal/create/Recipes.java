package dev.weft.internal.create;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.model.Invoker;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.types.Types;
import org.jspecify.annotations.Nullable;

/** Runs the user code that makes a binding's value. */
final class Recipes {
  private Recipes() {}

  static Object follow(Binding binding, Context home) throws Throwable {
    Recipe recipe = binding.recipe();
    if (recipe instanceof Recipe.Construct construct) {
      Invoker constructor = construct.model().constructor();
      Object built = constructor.call(null, Supply.of(constructor.parameters(), home).all());
      return Wiring.complete(requireNonNull(built), construct.model(), home);
    }
    Object holder = recipe.wiredByOwner();
    if (holder != null) {
      Wiring.once(holder, binding, home.ownerOf(binding));
    }
    if (recipe instanceof Recipe.Ready ready) {
      return ready.instance();
    }
    if (recipe instanceof Recipe.Call call) {
      return accept(call.factory().create(home.scope()), binding, home);
    }
    if (recipe instanceof Recipe.Provide provide) {
      Object[] arguments = Supply.of(provide.method().parameters(), home).all();
      return accept(provide.method().call(provide.module(), arguments), binding, home);
    }
    if (recipe instanceof Recipe.Decorate decorate) {
      Object inner = Creator.obtain(decorate.inner(), null, home);
      Object wrapper = decorate.decorator().function().apply(inner, home.scope());
      return check(wrapper, decorate.decorator().selector().rawType(), binding);
    }
    if (recipe instanceof Recipe.Borrow borrow) {
      Object borrowed = borrow.lender().get();
      // A factory that passes it on must not get it wired or closed either.
      home.wiredCellOf(borrowed).set(true);
      home.ledger().spare(borrowed);
      return borrowed;
    }
    return ((Recipe.Configure) recipe).setting().convertTo(String.class);
  }

  static Object accept(@Nullable Object result, Binding binding, Context home) {
    Object product = check(result, Types.erase(binding.type()), binding);
    binding.observeProduct(product.getClass());
    Wiring.once(product, binding, home);
    return product;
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
