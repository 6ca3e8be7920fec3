package dev.weft.internal.check;

import dev.weft.InjectionException;
import dev.weft.Scope;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Resolver;
import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the registrations that own a piece of code. The code is named as a class, {@code a.B}; as a
 * factory method, {@code a.B#c(Ldev/weft/Scope;)}; or as the call that registers a lambda, {@code
 * a.B#c:12}.
 */
final class Owners {
  private final Snapshot scope;
  private final Map<String, List<Binding>> bindings = new HashMap<>();
  private final Set<String> methodsThatRan = new HashSet<>();

  Owners(Snapshot scope, StackTraceElement wiring) {
    this.scope = scope;
    methodsThatRan.add(methodOf(wiring));
    for (Binding binding : scope.visibleBindings()) {
      Recipe recipe = binding.recipe();
      if (recipe instanceof Recipe.Construct construct) {
        add(construct.model().type().getName(), binding);
      } else if (recipe instanceof Recipe.Provide provide) {
        add(nameOf(provide.method().executable()), binding);
      } else if (recipe instanceof Recipe.Call call) {
        addFactory(call, binding);
      }
    }
  }

  private void addFactory(Recipe.Call call, Binding binding) {
    StackTraceElement frame = binding.origin().frame();
    if (frame != null) {
      methodsThatRan.add(methodOf(frame));
      add(methodOf(frame) + ":" + frame.getLineNumber(), binding);
    }
    try {
      add(nameOf(call.factory().getClass().getMethod("create", Scope.class)), binding);
    } catch (NoSuchMethodException e) {
      throw new LinkageError("A Factory has no method create", e);
    }
  }

  private void add(String code, Binding binding) {
    bindings.computeIfAbsent(code, unused -> new ArrayList<>(1)).add(binding);
  }

  private static String methodOf(StackTraceElement frame) {
    return frame.getClassName() + "#" + frame.getMethodName();
  }

  private static String nameOf(Executable method) {
    String descriptor =
        MethodType.methodType(void.class, method.getParameterTypes()).toMethodDescriptorString();
    return method.getDeclaringClass().getName()
        + "#"
        + method.getName()
        + descriptor.substring(0, descriptor.length() - 1);
  }

  List<Binding> of(String code) {
    return bindings.getOrDefault(code, List.of());
  }

  /** Whether the code can run under this wiring. */
  boolean mayRun(String code) {
    if (bindings.containsKey(code)) {
      return of(code).stream().anyMatch(this::isSwitchedOn);
    }
    // A lambda that the wiring passed by is in another branch; any other may be a request's own.
    int line = code.lastIndexOf(':');
    return line >= 0 ? !methodsThatRan.contains(code.substring(0, line)) : !code.contains("#");
  }

  private boolean isSwitchedOn(Binding binding) {
    try {
      return Resolver.isOn(binding.options(), scope);
    } catch (InjectionException reportedByValidation) {
      return false;
    }
  }
}
