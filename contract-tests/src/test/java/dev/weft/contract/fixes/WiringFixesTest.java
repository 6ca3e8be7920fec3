package dev.weft.contract.fixes;

import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.contract.fixes.Fixes.assertFixes;
import static dev.weft.contract.fixes.Fixes.following;

import dev.weft.Key;
import dev.weft.Provides;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The advice for ties, cycles and captive values. */
class WiringFixesTest {
  private static final Key<Map<String, Locale>> BY_NAME = new Key<>() {};

  @Test
  void aTie() {
    assertFixes(
        s -> {
          s.register(Locale.UK);
          s.register(Locale.US);
          return s.get(Locale.class);
        },
        following(
            "give one a lower priority number",
            s -> {
              s.register(Locale.UK).priority(-1);
              s.register(Locale.US);
              return s.get(Locale.class);
            }),
        following(
            "a qualifier",
            s -> {
              s.register(Locale.UK).named("uk");
              s.register(Locale.US);
              return s.get(Locale.class);
            }),
        following(
            "ask for a List",
            s -> {
              s.register(Locale.UK);
              s.register(Locale.US);
              return s.get(new Key<List<Locale>>() {});
            }));
    assertFixes(
        s -> {
          s.register(Locale.UK).named("en");
          s.register(Locale.US).named("en");
          return s.get(BY_NAME);
        },
        following(
            "give one a lower priority number",
            s -> {
              s.register(Locale.UK).named("en").priority(-1);
              s.register(Locale.US).named("en");
              return s.get(BY_NAME);
            }),
        following(
            "another qualifier",
            s -> {
              s.register(Locale.UK).named("en");
              s.register(Locale.US).named("us");
              return s.get(BY_NAME);
            }));
  }

  static class LocaleModule {
    @Provides
    Locale locale() {
      return Locale.UK;
    }
  }

  @Test
  void aModuleThatIsInstalledTwice() {
    assertFixes(
        s -> {
          s.install(new LocaleModule());
          s.install(new LocaleModule());
          return s.get(Locale.class);
        },
        following(
            "install LocaleModule only once",
            s -> {
              s.install(new LocaleModule());
              return s.get(Locale.class);
            }),
        following(
            "ask for a List",
            s -> {
              s.install(new LocaleModule());
              s.install(new LocaleModule());
              return s.get(new Key<List<Locale>>() {});
            }));
  }

  @Test
  void aTieOfSources() {
    assertFixes(
        s -> {
          s.registerSettings(Map.of("port", 1));
          s.registerSettings(Map.of("port", 2));
          return s.get(Integer.class, "port");
        },
        following(
            "give the source that should win a lower priority number",
            s -> {
              s.registerSettings(Map.of("port", 1));
              s.registerSettings(Map.of("port", 2)).priority(-1);
              return s.get(Integer.class, "port");
            }));
  }

  @Test
  void aReplacementOfAnotherClass() {
    assertFixes(
        s -> {
          s.register("real");
          s.register(new StringBuilder()).replacing();
          return s.get(CharSequence.class);
        },
        following(
            "to replace every CharSequence, add as(CharSequence.class) to replacing()",
            s -> {
              s.register("real");
              s.register(new StringBuilder()).as(CharSequence.class).replacing();
              return s.get(CharSequence.class);
            }),
        following(
            "give one a lower priority number",
            s -> {
              s.register("real");
              s.register(new StringBuilder()).priority(-1).replacing();
              return s.get(CharSequence.class);
            }),
        following(
            "a qualifier",
            s -> {
              s.register("real").named("real");
              s.register(new StringBuilder()).replacing();
              return s.get(CharSequence.class);
            }),
        following(
            "ask for a List",
            s -> {
              s.register("real");
              s.register(new StringBuilder()).replacing();
              return s.get(new Key<List<CharSequence>>() {});
            }));
  }

  static class Cart {}

  static class Pricing {
    @Inject Cart cart;
  }

  static class LazyPricing {
    @Inject Provider<Cart> cart;
  }

  private static Scope withCarts(Scope app) {
    app.register(Cart.class).lifetime(PER_SCOPE);
    return app;
  }

  @Test
  void aRequestsValueInTheParent() {
    assertFixes(
        s -> withCarts(s).get(Cart.class),
        following(
            "ask a child scope, which another thread gets through wrap",
            s -> withCarts(s).child().get(Cart.class)));
    assertFixes(
        s -> {
          withCarts(s).register(Pricing.class);
          return s.child().get(Pricing.class);
        },
        following(
            "inject a Provider of it",
            s -> {
              withCarts(s).register(LazyPricing.class);
              return s.child().call(s.get(LazyPricing.class).cart::get);
            }),
        following(
            "make the singleton PER_SCOPE",
            s -> {
              withCarts(s).register(Pricing.class).lifetime(PER_SCOPE);
              return s.child().get(Pricing.class).cart;
            }));
  }

  @Test
  void aReadyInstanceCannotBecomePerScope() {
    assertFixes(
        s -> {
          withCarts(s).register(new Pricing());
          return s.child().get(Pricing.class);
        },
        following(
            "inject a Provider of it",
            s -> {
              withCarts(s).register(new LazyPricing());
              return s.child().call(s.get(LazyPricing.class).cart::get);
            }),
        following(
            "register a class or a factory as PER_SCOPE in place of the instance",
            s -> {
              withCarts(s).register(Pricing.class).lifetime(PER_SCOPE);
              return s.child().get(Pricing.class).cart;
            }));
  }

  static class EagerPricing {
    @Inject
    EagerPricing(Provider<Cart> cart) {
      cart.get();
    }
  }

  @Test
  void aProviderThatIsCalledWhileTheSingletonIsBuilt() {
    assertFixes(
        s -> {
          withCarts(s).register(EagerPricing.class);
          return s.child().get(EagerPricing.class);
        },
        following(
            "call the Provider only after construction",
            s -> {
              withCarts(s).register(LazyPricing.class);
              return s.child().call(s.get(LazyPricing.class).cart::get);
            }),
        following(
            "make the singleton PER_SCOPE",
            s -> {
              withCarts(s).register(EagerPricing.class).lifetime(PER_SCOPE);
              return s.child().get(EagerPricing.class);
            }));
  }

  static class Cycle {
    @Provides
    Locale locale(String tag) {
      return Locale.forLanguageTag(tag);
    }

    @Provides
    String tag(Locale locale) {
      return "it";
    }
  }

  static class BrokenCycle {
    @Provides
    Locale locale(String tag) {
      return Locale.forLanguageTag(tag);
    }

    @Provides
    String tag(Provider<Locale> locale) {
      return "it";
    }
  }

  static class Node {
    @Inject Node next;
  }

  static class LazyNode {
    @Inject Provider<LazyNode> next;
  }

  @Test
  void aCycle() {
    assertFixes(
        s -> {
          s.install(new Cycle());
          return s.get(Locale.class);
        },
        following(
            "inject a Provider at one of these points, and call it after construction",
            s -> {
              s.install(new BrokenCycle());
              return s.get(Locale.class);
            }));
    assertFixes(
        s -> {
          s.register(Node.class);
          return s.get(Node.class);
        },
        following(
            "inject a Provider at one of these points, and call it after construction",
            s -> {
              s.register(LazyNode.class);
              return s.get(LazyNode.class).next.get();
            }),
        following(
            "if it is meant to wrap another registration, use decorate",
            s -> {
              s.register("inner");
              s.decorate(String.class, (inner, scope) -> "wrapped " + inner);
              return s.get(String.class);
            }));
  }

  record Hub(Left left, Right right) {}

  record Left(Hub hub) {}

  record Right(Hub hub) {}

  record LazyHub(Provider<LazyLeft> left, Provider<LazyRight> right) {}

  record LazyLeft(LazyHub hub) {}

  record LazyRight(LazyHub hub) {}

  @Test
  void severalCyclesThatShareAMember() {
    assertFixes(
        s -> {
          List.of(Hub.class, Left.class, Right.class).forEach(s::register);
          s.validate();
          return s;
        },
        following(
            "inject a Provider at one of these points, and call it after construction",
            s -> {
              List.of(LazyHub.class, LazyLeft.class, LazyRight.class).forEach(s::register);
              return s.get(LazyHub.class).left().get();
            }),
        following(
            "do the same for the cycles that the other dependencies form",
            s -> {
              List.of(LazyHub.class, LazyLeft.class, LazyRight.class).forEach(s::register);
              s.validate();
              return s.get(LazyHub.class).right().get();
            }));
  }
}
