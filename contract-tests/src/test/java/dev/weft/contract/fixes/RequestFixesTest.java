package dev.weft.contract.fixes;

import static dev.weft.contract.fixes.Fixes.assertFixes;
import static dev.weft.contract.fixes.Fixes.following;

import com.google.inject.util.Types;
import dev.weft.Component;
import dev.weft.InjectionException;
import dev.weft.Key;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The advice for a type that cannot be asked for, and for a value that cannot be had that way. */
class RequestFixesTest {
  private static Fixes.Program asking(Key<?> key) {
    return s -> {
      s.register(Locale.UK);
      return s.get(key);
    };
  }

  @Test
  void aCollectionOfOptionals() {
    assertFixes(
        asking(new Key<List<Optional<Locale>>>() {}),
        following("ask for a collection of the values", asking(new Key<List<Locale>>() {})),
        following("of one Provider for each", asking(new Key<List<Provider<Locale>>>() {})));
  }

  private static Fixes.Program asking(Type type) {
    return s -> asking(Key.of(type)).run(s);
  }

  private record Unchecked(Type getRawType, Type getOwnerType, List<Type> arguments)
      implements ParameterizedType {
    @Override
    public Type[] getActualTypeArguments() {
      return arguments.toArray(Type[]::new);
    }
  }

  @Test
  void reflectedTypes() {
    assertFixes(
        asking(Types.subtypeOf(Locale.class)),
        following("pass a type that a field can have", asking(Locale.class)));
    assertFixes(
        asking(Types.listOf(List.class.getTypeParameters()[0])),
        following(
            "put the type that it stands for in its place", asking(Types.listOf(Locale.class))));
    assertFixes(
        asking(new Unchecked(List.class, null, List.of())),
        following(
            "give one for each type parameter",
            asking(new Unchecked(List.class, null, List.of(Locale.class)))));
  }

  static class Dao<T> {
    @Inject
    Dao(Dao<List<T>> ofLists) {}
  }

  @Test
  void aGenericClassThatAsksForEverLargerOnes() {
    Key<Dao<String>> wanted = new Key<>() {};
    assertFixes(
        s -> {
          s.createOnDemand();
          return s.get(wanted);
        },
        following(
            "register a factory for the type at which it should stop asking for itself",
            s -> {
              s.createOnDemand();
              s.register(new Key<Dao<List<String>>>() {}, app -> new Dao<>(null));
              return s.get(wanted);
            }));
  }

  static class Pool {}

  @Test
  void aClassCannotBeBorrowed() {
    Map<String, Pool> owner = Map.of("pool", new Pool());
    assertFixes(
        s -> s.register(Pool.class).borrowed(),
        following(
            "register the object",
            s -> {
              s.register(owner.get("pool")).borrowed();
              return s.get(Pool.class);
            }),
        following(
            "a factory that gets it from its owner",
            s -> {
              s.register(Pool.class, app -> owner.get("pool")).borrowed();
              return s.get(Pool.class);
            }));
  }

  @Component
  @SuppressWarnings("ImmutableEnumChecker") // The weaver writes the field once.
  enum Keeping {
    INSTANCE;
    @Inject Locale locale;
  }

  @Component
  @SuppressWarnings("ImmutableEnumChecker")
  enum Asking {
    INSTANCE;
    @Inject Provider<Locale> locale;
  }

  private static Scope request(Scope app) {
    Scope request = app.child();
    request.register(Locale.UK);
    return request;
  }

  @Test
  void anEnumThatWouldKeepARequestsValue() {
    assertFixes(
        s -> {
          try {
            return request(s).call(() -> Keeping.INSTANCE);
          } catch (ExceptionInInitializerError e) {
            throw (InjectionException) e.getCause();
          }
        },
        following(
            "inject a Provider of it, and call that at each use",
            s -> request(s).call(() -> Asking.INSTANCE.locale.get())));
  }
}
