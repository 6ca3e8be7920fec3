package dev.weft.contract.fixes;

import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.contract.fixes.Fixes.assertFixes;
import static dev.weft.contract.fixes.Fixes.following;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.InjectionException;
import dev.weft.Key;
import dev.weft.Provides;
import dev.weft.Scope;
import jakarta.inject.Provider;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The advice for a creation that fails or gives nothing, and for closing. */
class FailureFixesTest {
  static class Cart {}

  private static Scope withCarts(Scope app) {
    app.register(Cart.class).lifetime(PER_SCOPE);
    return app;
  }

  private static Object chainOf(int length, Scope scope) {
    scope.register(0).named("0");
    for (int i = 1; i <= length; i++) {
      String previous = String.valueOf(i - 1);
      scope.register(Integer.class, s -> s.get(Integer.class, previous)).named(String.valueOf(i));
    }
    return scope.get(Integer.class, String.valueOf(length));
  }

  @Test
  void aChainThatIsTooLong() {
    assertFixes(
        s -> chainOf(1100, s),
        following("shorten the chain", s -> chainOf(1000, s)),
        following(
            "break it with a Provider",
            s -> {
              chainOf(1000, s);
              s.register(
                  Supplier.class,
                  app -> app.get(new Key<Provider<Integer>>() {}.named("1000"))::get);
              return s.get(Supplier.class).get();
            }));
  }

  @Test
  void aFactoryThatFails() {
    assertFixes(
        s -> {
          s.register(Locale.class, unused -> null);
          return s.get(Locale.class);
        },
        following(
            "return a value of the registered type",
            s -> {
              s.register(Locale.class, unused -> Locale.UK);
              return s.get(Locale.class);
            }),
        following("register nothing if there is none", s -> s.find(Locale.class)));
    assertFixes(
        s -> {
          s.register(Integer.class, unused -> Integer.valueOf("x"));
          return s.get(Integer.class);
        },
        following(
            "see the cause; nothing was kept, so the next request tries again",
            s -> {
              StringBuilder text = new StringBuilder();
              s.register(Integer.class, unused -> Integer.valueOf(text.toString()));
              assertThatThrownBy(() -> s.get(Integer.class))
                  .hasCauseInstanceOf(NumberFormatException.class);
              text.append(1);
              return s.get(Integer.class);
            }));
  }

  @Test
  void aScopeThatIsClosed() {
    assertFixes(
        s -> {
          Scope request = withCarts(s).child();
          request.close();
          return request.get(Cart.class);
        },
        following(
            "finish the work that uses it before closing it",
            s -> {
              Scope request = withCarts(s).child();
              Cart cart = request.get(Cart.class);
              request.close();
              return cart;
            }),
        following(
            "use a scope that is still open",
            s -> {
              withCarts(s).child().close();
              return s.child().get(Cart.class);
            }));
  }

  record Strict(Locale locale) {
    @Provides
    Locale provide() {
      return locale;
    }
  }

  record Lenient(@Nullable Locale locale) {
    @Provides
    @Nullable Locale provide() {
      return locale;
    }
  }

  private static Scope with(Object module, Scope scope) {
    scope.install(module);
    return scope;
  }

  @Test
  void aMethodThatReturnsNull() {
    assertFixes(
        s -> with(new Strict(null), s).find(Locale.class),
        following("return a value", s -> with(new Strict(Locale.UK), s).get(Locale.class)),
        following(
            "mark the method @Nullable if there may be none",
            s -> with(new Lenient(null), s).find(Locale.class)));
    assertFixes(
        s -> with(new Lenient(null), s).get(Locale.class),
        following("let it return a value", s -> with(new Lenient(Locale.UK), s).get(Locale.class)),
        following("use find", s -> with(new Lenient(null), s).find(Locale.class)));
    Key<List<Provider<Locale>>> providers = new Key<>() {};
    assertFixes(
        s -> with(new Lenient(null), s).get(providers).get(0).get(),
        following(
            "let it return a value",
            s -> with(new Lenient(Locale.UK), s).get(providers).get(0).get()),
        following(
            "collect the values in place of their providers",
            s -> with(new Lenient(null), s).all(Locale.class)));
  }

  @Test
  void aWaitThatIsInterrupted() {
    assertFixes(
        s -> askWhileInterrupted(s, false),
        following(
            "let the thread end",
            s -> {
              CompletableFuture<Void> ended =
                  CompletableFuture.runAsync(
                      () -> askWhileInterrupted(s, false), task -> new Thread(task).start());
              assertThatThrownBy(ended::join).hasCauseInstanceOf(InjectionException.class);
              return s.get(Locale.class);
            }),
        following("clear its interrupt and ask again", s -> askWhileInterrupted(s, true)));
  }

  private static Locale askWhileInterrupted(Scope scope, boolean again) {
    CompletableFuture<Void> begun = new CompletableFuture<>();
    CompletableFuture<Locale> answer = new CompletableFuture<>();
    scope.register(
        Locale.class,
        s -> {
          begun.complete(null);
          return answer.join();
        });
    new Thread(new FutureTask<>(() -> scope.get(Locale.class))).start();
    begun.join();
    Thread.currentThread().interrupt();
    try {
      return scope.get(Locale.class);
    } catch (InjectionException interrupted) {
      assertThat(Thread.interrupted()).isTrue();
      answer.complete(Locale.UK);
      if (again) {
        return scope.get(Locale.class);
      }
      throw interrupted;
    }
  }

  @Test
  void aSharedObjectThatRefusesToClose() {
    Fixes.Program closing =
        s -> {
          s.register(FileSystem.class, unused -> FileSystems.getDefault());
          return usedAndClosed(s);
        };
    assertFixes(
        closing,
        following(
            "see the cause; everything else was still closed",
            s ->
                assertThatThrownBy(() -> closing.run(s))
                    .hasCauseInstanceOf(UnsupportedOperationException.class)),
        following(
            "if it is shared, register the object itself",
            s -> {
              s.register(FileSystems.getDefault());
              return usedAndClosed(s);
            }),
        following(
            "add borrowed() to a factory",
            s -> {
              s.register(FileSystem.class, unused -> FileSystems.getDefault()).borrowed();
              return usedAndClosed(s);
            }));
  }

  private static FileSystem usedAndClosed(Scope scope) {
    try (scope) {
      return scope.get(FileSystem.class);
    }
  }

  @Test
  void aValueThatFailsToClose() {
    List<String> closed = new ArrayList<>();
    IllegalStateException stuck = new IllegalStateException("stuck");
    Fixes.Program closing =
        s -> {
          s.register("other").onClose(closed::add);
          s.register(1)
              .onClose(
                  one -> {
                    throw stuck;
                  });
          s.close();
          return s;
        };
    assertFixes(
        closing,
        following(
            "see the cause; everything else was still closed",
            s -> {
              closed.clear();
              assertThatThrownBy(() -> closing.run(s)).hasCause(stuck);
              return closed.get(0);
            }));
  }
}
