package dev.weft.contract.fixes;

import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.contract.fixes.Fixes.assertFixes;
import static dev.weft.contract.fixes.Fixes.following;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;

/** The advice for what would never be injected or started. */
class OmissionFixesTest {
  static class Cart {}

  private static Scope withCarts(Scope app) {
    app.register(Cart.class).lifetime(PER_SCOPE);
    return app;
  }

  static class Pricing {
    @Inject Cart cart;
  }

  @Component
  static class Forgetful {
    private Cart cart;
  }

  @Component
  static class Assigning {
    private Cart cart = new Cart();
  }

  @Component
  static class Mindful {
    @Inject private Cart cart;
  }

  @Component
  static class Bare {}

  @Test
  void aFieldThatNothingAssigns() {
    assertFixes(
        s -> {
          withCarts(s).validate(Forgetful.class);
          return s;
        },
        following(
            "add @Inject",
            s -> {
              withCarts(s).validate(Mindful.class);
              return s.child().call(Mindful::new).cart;
            }),
        following(
            "assign",
            s -> {
              withCarts(s).validate(Assigning.class);
              return new Assigning().cart;
            }),
        following(
            "remove the field",
            s -> {
              withCarts(s).validate(Bare.class);
              return s;
            }));
  }

  static class NeverWired {
    @Inject static Cart cart;
  }

  static class Wired {
    @Inject static Cart cart;
  }

  @Test
  void staticMembers() {
    assertFixes(
        s -> {
          s.register(Cart.class);
          s.register(NeverWired.class);
          s.validate();
          return s;
        },
        following(
            "call wireStatics(NeverWired.class) first",
            s -> {
              s.register(Cart.class);
              s.register(Wired.class);
              s.wireStatics(Wired.class);
              s.validate();
              return Wired.cart;
            }),
        following(
            "make them instance members",
            s -> {
              s.register(Cart.class);
              s.register(Pricing.class);
              s.validate();
              return s.get(Pricing.class).cart;
            }));
  }
}
