package dev.weft.guice;

import com.google.inject.Binding;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.spi.Dependency;
import com.google.inject.spi.HasDependencies;
import com.google.inject.spi.LinkedKeyBinding;
import com.google.inject.spi.ProviderKeyBinding;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the bindings that Guice has made by itself, beside the explicit ones. */
final class JustInTime {
  private final Injector injector;
  private final Map<Key<?>, Binding<?>> found = new LinkedHashMap<>();
  private final Set<Key<?>> wanted = new HashSet<>();

  JustInTime(Injector injector, Collection<Binding<?>> explicit) {
    this.injector = injector;
    explicit.forEach(this::visit);
    for (Injector level = injector; level != null; level = level.getParent()) {
      listAll(level).forEach(binding -> found.putIfAbsent(binding.getKey(), binding));
    }
  }

  /** The explicit ones too. */
  Collection<Binding<?>> all() {
    return found.values();
  }

  /**
   * A scope matches supertypes, so the target of a qualified, private or child's link would fill a
   * point that Guice refuses.
   */
  boolean isSafe(Key<?> key) {
    Class<?> type = key.getTypeLiteral().getRawType();
    boolean hasSupertype =
        type.getInterfaces().length > 0
            || (type.getSuperclass() != null && type.getSuperclass() != Object.class);
    return !hasSupertype || wanted.contains(key);
  }

  private void visit(Binding<?> binding) {
    Key<?> key = binding.getKey();
    if (found.putIfAbsent(key, binding) == null && binding instanceof HasDependencies user) {
      boolean isLink =
          binding instanceof LinkedKeyBinding<?> || binding instanceof ProviderKeyBinding<?>;
      for (Dependency<?> dependency : user.getDependencies()) {
        Binding<?> target = injector.getExistingBinding(dependency.getKey());
        if (target != null) {
          if (!isLink || key.getAnnotationType() == null) {
            wanted.add(target.getKey());
          }
          visit(target);
        }
      }
    }
  }

  /** Guice compares keys to list them, which fails for a qualifier that is not public. */
  private static Collection<Binding<?>> listAll(Injector level) {
    try {
      return level.getAllBindings().values();
    } catch (UndeclaredThrowableException inaccessibleQualifier) {
      return List.of();
    }
  }
}
