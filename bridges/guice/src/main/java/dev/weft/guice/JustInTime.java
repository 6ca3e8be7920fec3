package dev.weft.guice;

import com.google.inject.Binding;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.spi.Dependency;
import com.google.inject.spi.HasDependencies;
import com.google.inject.spi.LinkedKeyBinding;
import com.google.inject.spi.ProviderKeyBinding;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Chooses among the bindings that Guice has made by itself. A scope matches supertypes, so the
 * target of a qualified, private or child's link would fill a point that Guice refuses.
 */
final class JustInTime {
  private final Map<Key<?>, Binding<?>> all = new LinkedHashMap<>();
  private final Set<Key<?>> wanted = new HashSet<>();
  private final Set<Key<?>> visited = new HashSet<>();

  private JustInTime() {}

  /** The explicit bindings of an injector and its ancestors, and the others that are safe. */
  static Map<Key<?>, Binding<?>> sharedBindingsOf(Injector injector) {
    JustInTime choice = new JustInTime();
    Set<Key<?>> explicit = new HashSet<>();
    for (Injector level = injector; level != null; level = level.getParent()) {
      level.getAllBindings().forEach(choice.all::putIfAbsent);
      explicit.addAll(level.getBindings().keySet());
    }
    choice.wanted.addAll(explicit);
    explicit.forEach(choice::visit);
    choice.all.keySet().removeIf(key -> !choice.wanted.contains(key) && hasSupertype(key));
    return choice.all;
  }

  private void visit(Key<?> key) {
    if (visited.add(key) && all.get(key) instanceof HasDependencies binding) {
      boolean isLink =
          binding instanceof LinkedKeyBinding<?> || binding instanceof ProviderKeyBinding<?>;
      for (Dependency<?> dependency : binding.getDependencies()) {
        if (!isLink || key.getAnnotationType() == null) {
          wanted.add(dependency.getKey());
        }
        visit(dependency.getKey());
      }
    }
  }

  private static boolean hasSupertype(Key<?> key) {
    Class<?> type = key.getTypeLiteral().getRawType();
    return type.getInterfaces().length > 0
        || (type.getSuperclass() != null && type.getSuperclass() != Object.class);
  }
}
