package dev.weft.spring.internal;

import dev.weft.Scope;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one user's bean out of a singleton. A factory is not told who needs its value, but during a
 * request a singleton asks the application's scope, where other objects ask the request's.
 */
final class CaptiveBeans {
  /** The application whose request this thread is serving. */
  static final ThreadLocal<@Nullable Scope> SERVING = new ThreadLocal<>();

  private static final Set<String> SCOPES_OF_ONE_USER = Set.of("request", "session");

  private CaptiveBeans() {}

  static void refuse(String name, @Nullable String springScope, Scope asking) {
    if (springScope != null
        && SCOPES_OF_ONE_USER.contains(springScope)
        && asking == SERVING.get()) {
      throw new IllegalStateException(
          "The bean "
              + name
              + " belongs to one "
              + springScope
              + ", and a singleton would keep it. Inject a Provider, or ask Scope.current().");
    }
  }
}
