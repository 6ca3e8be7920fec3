package dev.weft.internal.check;

import dev.weft.Factory;
import dev.weft.InjectionException;
import dev.weft.Scope;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.types.Access;
import dev.weft.internal.types.Types;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the registrations that own a piece of code. The code is named as a class, {@code a.B}; as a
 * constructor or a factory method, {@code a.B#c(Ldev/weft/Scope;)}; or by a lambda's label in the
 * {@link Trace}.
 */
final class Owners {
  /** How many factories may be wrapped around one another. */
  private static final int MOST_WRAPPERS = 4;

  private final Trace trace;
  private final Map<String, List<Binding>> creators = new HashMap<>();
  private final Map<String, Boolean> switches = new HashMap<>();

  /** Of the factories that the wiring has registered, those that were since replaced are off. */
  Owners(ScopeState scope, List<Factory<?>> factories, Trace trace) {
    this.trace = trace;
    factories.forEach(factory -> addFunction(factory, false, MOST_WRAPPERS));
    addRegistrationsOf(scope);
  }

  /** The bindings that run the code itself to create their value. */
  List<Binding> of(String code) {
    return creators.getOrDefault(code, List.of());
  }

  /** For all code that a registration holds, whether any that does is switched on. */
  Map<String, Boolean> switches() {
    return switches;
  }

  private void addRegistrationsOf(ScopeState scope) {
    for (Binding binding : scope.snapshot().bindings()) {
      String creator = addCodeOf(binding, isSwitchedOn(binding, scope.snapshot()));
      if (creator != null && scope.parent() == null) {
        creators.computeIfAbsent(creator, unused -> new ArrayList<>(1)).add(binding);
      }
    }
    scope.openChildren(Integer.MAX_VALUE).forEach(this::addRegistrationsOf);
  }

  /** Notes whether the binding's code is on, and returns the code that creates its value. */
  private @Nullable String addCodeOf(Binding binding, boolean on) {
    Recipe recipe = binding.recipe();
    if (recipe instanceof Recipe.Construct construct) {
      add(Types.erase(binding.type()).getName(), on);
      try {
        return nameOf(construct.model().constructor().executable());
      } catch (InjectionException reportedByValidationIfOn) {
        return null;
      }
    }
    if (recipe instanceof Recipe.Provide provide) {
      String method = nameOf(provide.method().executable());
      add(method, on);
      return method;
    }
    if (recipe instanceof Recipe.Call call) {
      addFunction(call.factory(), on, MOST_WRAPPERS);
      return codeOf(call.factory());
    }
    return null;
  }

  private void add(String code, boolean on) {
    switches.merge(code, on, Boolean::logicalOr);
  }

  /** Adds a factory or a lambda, and those to which it may pass its work. */
  private void addFunction(@Nullable Object function, boolean on, int wrappers) {
    String code = function == null || wrappers < 0 ? null : codeOf(function);
    if (function != null && code != null) {
      add(code, on);
      for (Field field : function.getClass().getDeclaredFields()) {
        addFunction(valueOf(field, function), on, wrappers - 1);
      }
    }
  }

  private static @Nullable Object valueOf(Field field, Object holder) {
    try {
      return Modifier.isStatic(field.getModifiers())
          ? null
          : Access.toGetter(field, null).invoke(holder);
    } catch (InjectionException ofAClosedModule) {
      return null;
    } catch (Throwable e) {
      throw Access.rethrow(e);
    }
  }

  private @Nullable String codeOf(Object function) {
    String label = trace.labelOf(function);
    try {
      return label == null && function instanceof Factory<?>
          ? nameOf(function.getClass().getMethod("create", Scope.class))
          : label;
    } catch (NoSuchMethodException e) {
      throw new LinkageError("A Factory has no method create", e);
    }
  }

  private static String nameOf(Executable method) {
    String descriptor =
        MethodType.methodType(void.class, method.getParameterTypes()).toMethodDescriptorString();
    return method.getDeclaringClass().getName()
        + "#"
        + (method instanceof Constructor<?> ? "<init>" : method.getName())
        + descriptor.substring(0, descriptor.length() - 1);
  }

  private static boolean isSwitchedOn(Binding binding, Snapshot scope) {
    try {
      return Resolver.isOn(binding.options(), scope);
    } catch (InjectionException reportedByValidation) {
      return false;
    }
  }
}
