package dev.weft.guice;

import com.google.inject.Binding;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.Scope;
import com.google.inject.Scopes;
import com.google.inject.spi.ConstructorBinding;
import com.google.inject.spi.DefaultBindingScopingVisitor;
import com.google.inject.spi.Dependency;
import com.google.inject.spi.ExposedBinding;
import com.google.inject.spi.LinkedKeyBinding;
import com.google.inject.spi.ProviderInstanceBinding;
import com.google.inject.spi.ProviderKeyBinding;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The keys whose objects belong to one request or session, or have no scope and hold such an
 * object. It knows guice-servlet by name, since that may be absent.
 */
final class UserBindings {
  private static final String SERVLET = "com.google.inject.servlet.";
  private static final Set<String> ANNOTATIONS =
      Set.of(SERVLET + "RequestScoped", SERVLET + "SessionScoped");

  /** A private module has an injector of its own, where a key can mean something else. */
  private record Place(Injector injector, Key<?> key) {}

  private final Injector injector;

  /** What the injector makes of those annotations, which may be a scope of the program's. */
  private final Set<Scope> annotated = new HashSet<>();

  private final Set<Place> found = new HashSet<>();

  UserBindings(Injector injector, Collection<Key<?>> keys) {
    this.injector = injector;
    for (Injector level = injector; level != null; level = level.getParent()) {
      level
          .getScopeBindings()
          .forEach(
              (annotation, scope) -> {
                if (ANNOTATIONS.contains(annotation.getName()) && scope != Scopes.SINGLETON) {
                  annotated.add(scope);
                }
              });
    }
    Map<Place, List<Place>> holders = new HashMap<>();
    keys.forEach(key -> holders.put(new Place(injector, key), new ArrayList<>()));
    findScopedAndHolders(holders);
    for (Deque<Place> pending = new ArrayDeque<>(found); !pending.isEmpty(); ) {
      for (Place holder : holders.getOrDefault(pending.remove(), List.of())) {
        if (found.add(holder)) {
          pending.add(holder);
        }
      }
    }
  }

  boolean contains(Key<?> key) {
    return found.contains(new Place(injector, key));
  }

  private void findScopedAndHolders(Map<Place, List<Place>> holders) {
    for (Deque<Place> pending = new ArrayDeque<>(holders.keySet()); !pending.isEmpty(); ) {
      Place place = pending.remove();
      Binding<?> binding = bindingAt(place);
      if (binding == null) {
        continue;
      }
      Scope scope = scopeOf(binding);
      if (scope == Scopes.NO_SCOPE) {
        for (Place held : heldBy(binding, place.injector)) {
          if (!holders.containsKey(held)) {
            pending.add(held);
          }
          holders.computeIfAbsent(held, unused -> new ArrayList<>()).add(place);
        }
      } else if (annotated.contains(scope) || scope.getClass().getName().startsWith(SERVLET)) {
        found.add(place);
      }
    }
  }

  /** A provider asks later, so it holds nothing. */
  private static @Nullable Binding<?> bindingAt(Place place) {
    Class<?> raw = place.key.getTypeLiteral().getRawType();
    return raw == Provider.class || raw == jakarta.inject.Provider.class
        ? null
        : place.injector.getExistingBinding(place.key);
  }

  private static Scope scopeOf(Binding<?> binding) {
    return binding.acceptScopingVisitor(
        new DefaultBindingScopingVisitor<Scope>() {
          @Override
          public Scope visitScope(Scope scope) {
            return scope;
          }

          @Override
          public Scope visitNoScoping() {
            return Scopes.NO_SCOPE;
          }

          @Override
          protected Scope visitOther() {
            return Scopes.SINGLETON;
          }
        });
  }

  private static List<Place> heldBy(Binding<?> binding, Injector injector) {
    if (binding instanceof ExposedBinding<?> exposed) {
      return List.of(new Place(exposed.getPrivateElements().getInjector(), binding.getKey()));
    }
    return keysHeldBy(binding).map(key -> new Place(injector, key)).toList();
  }

  private static Stream<Key<?>> keysHeldBy(Binding<?> binding) {
    if (binding instanceof LinkedKeyBinding<?> link) {
      return Stream.of(link.getLinkedKey());
    }
    if (binding instanceof ProviderKeyBinding<?> provided) {
      return Stream.of(provided.getProviderKey());
    }
    if (binding instanceof ConstructorBinding<?> built) {
      return built.getDependencies().stream().map(Dependency::getKey);
    }
    // Guice's own are @Provides methods and multibinders. Others, as assisted factories, may ask
    // later.
    return binding instanceof ProviderInstanceBinding<?> provided
            && provided
                .getUserSuppliedProvider()
                .getClass()
                .getPackageName()
                .equals("com.google.inject.internal")
        ? provided.getDependencies().stream().map(Dependency::getKey)
        : Stream.empty();
  }
}
