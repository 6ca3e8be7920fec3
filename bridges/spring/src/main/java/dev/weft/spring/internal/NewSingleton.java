package dev.weft.spring.internal;

import dev.weft.Scope;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The time in which Spring or Hibernate creates a singleton, and the application's scope is
 * current. A scope keeps short-lived values from its own singletons, but cannot tell that this is
 * one.
 */
final class NewSingleton implements AutoCloseable {
  private static final ThreadLocal<@Nullable Scope> HOME = new ThreadLocal<>();

  private final @Nullable Scope outer = HOME.get();
  private final Scope.@Nullable Entered entered;

  NewSingleton(Scope home) {
    entered = Scope.current() == home ? null : home.enter();
    HOME.set(home);
  }

  static <T> T create(Scope home, Supplier<T> creation) {
    try (NewSingleton unused = new NewSingleton(home)) {
      return creation.get();
    }
  }

  /** Fails if the scope asks for a bean of one request or session on a singleton's behalf. */
  static void refuse(String name, Scope asking) {
    if (asking == HOME.get()) {
      throw new IllegalStateException(
          "The bean "
              + name
              + " belongs to one request or session, and a singleton would keep it. Inject a"
              + " Provider, and call it only after the singleton has been created.");
    }
  }

  @Override
  public void close() {
    HOME.set(outer);
    if (entered != null) {
      entered.close();
    }
  }
}
