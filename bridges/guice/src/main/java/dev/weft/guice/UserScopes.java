package dev.weft.guice;

import com.google.inject.Binding;
import com.google.inject.Injector;
import com.google.inject.Scope;
import com.google.inject.Scopes;
import java.lang.annotation.Annotation;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** The scopes of one request and one session, found by name since guice-servlet may be absent. */
final class UserScopes {
  private static final Set<String> ANNOTATIONS =
      Set.of("com.google.inject.servlet.RequestScoped", "com.google.inject.servlet.SessionScoped");

  private final Map<Class<? extends Annotation>, Scope> scopes = new HashMap<>();

  UserScopes(Injector injector) {
    for (Injector level = injector; level != null; level = level.getParent()) {
      scopes.putAll(level.getScopeBindings());
    }
    scopes.keySet().removeIf(annotation -> !ANNOTATIONS.contains(annotation.getName()));
  }

  /** Whether the binding, or one that it links to, has such a scope. */
  boolean holds(Binding<?> binding) {
    return scopes.entrySet().stream()
        .anyMatch(scope -> Scopes.isScoped(binding, scope.getValue(), scope.getKey()));
  }
}
