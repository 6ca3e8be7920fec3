package dev.weft.contract.fixes;

import static dev.weft.Lifetime.PROTOTYPE;
import static dev.weft.contract.fixes.Fixes.assertFixes;
import static dev.weft.contract.fixes.Fixes.following;

import dev.weft.Key;
import dev.weft.Provides;
import dev.weft.Registration;
import dev.weft.Scope;
import dev.weft.contract.fixes.shop.Till;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** The advice for a call that a scope or a registration refuses. */
class CallFixesTest {
  private static final Key<Locale> LOCALE = Key.of(Locale.class);

  static class Locales {
    @Provides
    Locale locale() {
      return Locale.UK;
    }
  }

  static class Unmarked {
    Locale locale() {
      return Locale.UK;
    }
  }

  static class Generic {
    @Provides
    <T> List<T> none() {
      return List.of();
    }
  }

  static class Concrete {
    @Provides
    List<String> none() {
      return List.of();
    }
  }

  static class Wrapping {
    @Provides
    Optional<Locale> locale() {
      return Optional.of(Locale.UK);
    }
  }

  private static Locale localeOf(Object module, Scope scope) {
    scope.install(module);
    return scope.get(LOCALE);
  }

  @Test
  void installing() {
    assertFixes(
        s -> localeOf(Locales.class, s),
        following("pass an instance of it", s -> localeOf(new Locales(), s)));
    assertFixes(
        s -> localeOf(new Unmarked(), s),
        following(
            "annotate its factory methods with dev.weft.Provides",
            s -> localeOf(new Locales(), s)));
    assertFixes(
        s -> localeOf(new Generic(), s),
        following(
            "return a value whose type has no type variable",
            s -> {
              s.install(new Concrete());
              return s.get(new Key<List<String>>() {});
            }));
    assertFixes(
        s -> localeOf(new Wrapping(), s),
        following("register the value that it would hold", s -> localeOf(new Locales(), s)));
  }

  private static <T> Key<List<T>> listOfAnything() {
    return new Key<List<T>>() {};
  }

  @Test
  void keys() {
    assertFixes(
        s -> listOfAnything(),
        following(
            "write the type out, with no type variable: new Key<List<String>>() {}",
            s -> new Key<List<String>>() {}));
    assertFixes(
        s -> s.register(LOCALE),
        following(
            "write register(key, factory)",
            s -> {
              s.register(LOCALE, unused -> Locale.UK);
              return s.get(LOCALE);
            }),
        following(
            "register(value).as(key)",
            s -> {
              s.register(Locale.UK).as(LOCALE);
              return s.get(LOCALE);
            }));
    assertFixes(
        s -> s.register(LOCALE.anyQualifier(), unused -> Locale.UK),
        following(
            "give the key one qualifier",
            s -> {
              s.register(LOCALE.named("uk"), unused -> Locale.UK);
              return s.get(LOCALE.anyQualifier());
            }),
        following(
            "none",
            s -> {
              s.register(LOCALE, unused -> Locale.UK);
              return s.get(LOCALE.anyQualifier());
            }));
  }

  @Test
  void theInertScope() {
    assertFixes(
        s -> Scope.inert().register(Locale.UK),
        following("use Scope.create()", s -> Scope.create().register(Locale.UK)));
  }

  @SuppressWarnings("unchecked") // Only a cast gets a wrong type past the compiler.
  @Test
  void modifiers() {
    assertFixes(
        s -> s.register(new StringBuilder()).lifetime(PROTOTYPE),
        following(
            "register a class",
            s -> {
              s.register(Unmarked.class).lifetime(PROTOTYPE);
              return s.get(Unmarked.class);
            }),
        following(
            "a factory",
            s -> {
              s.register(StringBuilder.class, unused -> new StringBuilder()).lifetime(PROTOTYPE);
              return s.get(StringBuilder.class);
            }));
    assertFixes(
        s -> s.register("text").as((Class<Object>) (Class<?>) Number.class),
        following(
            "offer it as one of its supertypes",
            s -> {
              s.register("text").as(CharSequence.class);
              return s.get(CharSequence.class);
            }));
    assertFixes(
        s -> s.registerSettings(Map.of("a", 1)).named("b"),
        following("use priority", s -> s.registerSettings(Map.of("a", 1)).priority(1)),
        following("replacing", s -> s.registerSettings(Map.of("a", 1)).replacing()),
        following(
            "remove on them",
            s -> {
              s.registerSettings(Map.of("a", 1)).remove();
              return s;
            }));
  }

  @Test
  void aRegistrationThatWasUsedOrRemoved() {
    assertFixes(
        s -> {
          Registration<Locale> uk = s.register(Locale.UK);
          s.get(LOCALE);
          return uk.priority(1);
        },
        following(
            "finish describing it before its first use",
            s -> {
              s.register(Locale.UK).priority(1);
              return s.get(LOCALE);
            }),
        following(
            "register another with replacing()",
            s -> {
              s.register(Locale.UK);
              s.get(LOCALE);
              s.register(Locale.UK).priority(1).replacing();
              return s.get(LOCALE);
            }));
    assertFixes(
        s -> {
          Registration<Locale> uk = s.register(Locale.UK);
          uk.remove();
          return uk.priority(1);
        },
        following(
            "register it again",
            s -> {
              s.register(Locale.UK).remove();
              s.register(Locale.UK).priority(1);
              return s.get(LOCALE);
            }));
  }

  static class Overloaded {
    String show() {
      return "plain";
    }

    String show(Locale locale) {
      return "local";
    }
  }

  static class Renamed {
    String show() {
      return "plain";
    }

    String showIn(Locale locale) {
      return "local";
    }
  }

  @Test
  void invoking() {
    assertFixes(
        s -> s.invoke(Unmarked.class, "locale"),
        following("pass an instance, not the class", s -> s.invoke(new Unmarked(), "locale")));
    assertFixes(
        s -> s.invoke(new Unmarked(), "local"),
        following("name one of its methods: locale", s -> s.invoke(new Unmarked(), "locale")));
    assertFixes(
        s -> s.invoke(new Overloaded(), "show"),
        following("give the wanted one a name of its own", s -> s.invoke(new Renamed(), "show")));
  }

  interface Greeting {
    String text();
  }

  @Test
  void patching() {
    assertFixes(
        s -> s.patch(List.class, new Renamed(), "show"),
        following(
            "pass an interface with one abstract method",
            s -> s.patch(Greeting.class, new Renamed(), "show").text()));
    assertFixes(
        s -> s.patch(Greeting.class, new Unmarked(), "locale"),
        following(
            "change the method's result",
            s -> s.patch(Greeting.class, new Renamed(), "show").text()),
        following(
            "pick another interface",
            s -> s.patch(Supplier.class, new Unmarked(), "locale").get()));
  }

  static class Holder {
    @Inject static Locale shared;
    @Inject Locale own;
  }

  @Test
  void wiring() {
    assertFixes(
        s -> s.wire(Holder.class),
        following(
            "pass an instance of it",
            s -> {
              s.register(Locale.UK);
              return s.wire(new Holder()).own;
            }),
        following(
            "use wireStatics",
            s -> {
              s.register(Locale.UK);
              s.wireStatics(Holder.class);
              return Holder.shared;
            }));
  }

  private static Object scan(Scope scope, String name) {
    scope.scan(name);
    return scope.get(Till.class);
  }

  @Test
  void scanning() {
    String shop = "dev.weft.contract.fixes.shop";
    assertFixes(
        s -> {
          s.scan();
          return s;
        },
        following("name at least one", s -> scan(s, shop)));
    assertFixes(
        s -> scan(s, shop + ".*"),
        following("write it like com.example.shop; subpackages are included", s -> scan(s, shop)));
    assertFixes(
        s -> scan(s, shop + "s"),
        following("check its spelling", s -> scan(s, shop)),
        following(
            "pass the class loader that has it",
            s -> {
              s.scan(getClass().getClassLoader(), shop);
              return s.get(Till.class);
            }));
  }
}
