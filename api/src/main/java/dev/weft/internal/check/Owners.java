package dev.weft.internal.check;

import dev.weft.Factory;
import dev.weft.InjectionException;
import dev.weft.Scope;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.types.Access;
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

  private final Snapshot scope;
  private final Trace trace;
  private final Map<String, List<Binding>> creators = new HashMap<>();
  private final Map<String, Boolean> switches = new HashMap<>();

  Owners(Snapshot scope, Trace trace) {
    this.scope = scope;
    this.trace = trace;
    for (Binding binding : scope.visibleBindings()) {
      Recipe recipe = binding.recipe();
      if (recipe instanceof Recipe.Construct construct) {
        addClass(construct.model(), binding);
      } else if (recipe instanceof Recipe.Provide provide) {
        addCreator(nameOf(provide.method().executable()), binding);
      } else if (recipe instanceof Recipe.Call call) {
        addCreator(codeOf(call.factory()), binding);
        addWrapped(call.factory(), binding, MOST_WRAPPERS);
      }
    }
  }

  /** The bindings that run the code itself to create their value. */
  List<Binding> of(String code) {
    return creators.getOrDefault(code, List.of());
  }

  /** For all code that a registration holds, whether any that does is switched on. */
  Map<String, Boolean> switches() {
    return switches;
  }

  private void addClass(ClassModel model, Binding binding) {
    add(model.type().getName(), binding);
    addCreator(nameOf(model.constructor().executable()), binding);
  }

  private void addCreator(@Nullable String code, Binding binding) {
    if (code != null) {
      creators.computeIfAbsent(code, unused -> new ArrayList<>(1)).add(binding);
      add(code, binding);
    }
  }

  private void add(String code, Binding binding) {
    switches.merge(code, isSwitchedOn(binding), Boolean::logicalOr);
  }

  /** Adds the factories and lambdas to which a factory may pass its work. */
  private void addWrapped(Object wrapper, Binding binding, int depth) {
    for (Field field : depth == 0 ? new Field[0] : wrapper.getClass().getDeclaredFields()) {
      Object held = valueOf(field, wrapper);
      String code = held == null ? null : codeOf(held);
      if (held != null && code != null) {
        add(code, binding);
        addWrapped(held, binding, depth - 1);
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

  private boolean isSwitchedOn(Binding binding) {
    try {
      return Resolver.isOn(binding.options(), scope);
    } catch (InjectionException reportedByValidation) {
      return false;
    }
  }
}
