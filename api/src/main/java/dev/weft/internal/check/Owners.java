package dev.weft.internal.check;

import dev.weft.Factory;
import dev.weft.InjectionException;
import dev.weft.Scope;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Invoker;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Decorator;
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
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the registrations that own a piece of code. The code is named as a class, {@code a.B}; as a
 * constructor or a method, {@code a.B#c(Ldev/weft/Scope;)}; or by a lambda's label in the {@link
 * Trace}.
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
    List<Binding> owners = creators.getOrDefault(code, List.of());
    // Factories that share their code may each take another branch of it.
    return owners.size() > 1 && owners.stream().anyMatch(Owners::isFactoryWithState)
        ? List.of()
        : owners;
  }

  private static boolean isFactoryWithState(Binding binding) {
    return binding.recipe() instanceof Recipe.Call call && !fieldsOf(call.factory()).isEmpty();
  }

  /** For all code that a registration holds, whether any that does is switched on. */
  Map<String, Boolean> switches() {
    return switches;
  }

  private void addRegistrationsOf(ScopeState scope) {
    Snapshot snapshot = scope.snapshot();
    // Those that are still registered are switched on below.
    snapshot.policies().registeredByScan().forEach(name -> add(name, false));
    for (Binding binding : snapshot.bindings()) {
      for (String creator : addCodeOf(binding, isSwitchedOn(binding, snapshot))) {
        if (scope.parent() == null) {
          creators.computeIfAbsent(creator, unused -> new ArrayList<>(1)).add(binding);
        }
      }
    }
    for (Decorator decorator : snapshot.policies().decorators()) {
      addCallback(decorator.function(), "apply", mayWrap(decorator, snapshot));
    }
    scope.openChildren(Integer.MAX_VALUE).forEach(this::addRegistrationsOf);
  }

  /** With nothing registered for it, it waits for a request's value. */
  private static boolean mayWrap(Decorator decorator, Snapshot scope) {
    List<Binding> wrapped =
        scope.visibleBindings().stream()
            .filter(each -> each.matches(decorator.selector()))
            .toList();
    return wrapped.isEmpty() || wrapped.stream().anyMatch(each -> isSwitchedOn(each, scope));
  }

  /** Notes whether the binding's code is on, and returns the code that creates its value. */
  private List<String> addCodeOf(Binding binding, boolean on) {
    binding.slot().closeActions().forEach(action -> addCallback(action, "accept", on));
    Recipe recipe = binding.recipe();
    if (on || recipe instanceof Recipe.Construct) {
      add(Types.erase(binding.type()).getName(), on);
    }
    if (recipe instanceof Recipe.Construct construct) {
      return codeThatBuilds(construct);
    }
    if (recipe instanceof Recipe.Provide provide) {
      String method = nameOf(provide.method().executable());
      add(method, on);
      return List.of(method);
    }
    if (recipe instanceof Recipe.Call call) {
      addFunction(call.factory(), on, MOST_WRAPPERS);
      return Stream.ofNullable(codeOf(call.factory())).toList();
    }
    if (recipe instanceof Recipe.Intercept<?> intercept) {
      addCallback(intercept.interceptor, "around", on);
    }
    return List.of();
  }

  /** An inherited callback is left out, since it may act otherwise for each subclass. */
  private static List<String> codeThatBuilds(Recipe.Construct construct) {
    try {
      ClassModel model = construct.model();
      return Stream.of(List.of(model.constructor()), model.methods(), model.postConstruct())
          .flatMap(List::stream)
          .map(Invoker::executable)
          .filter(code -> code.getDeclaringClass() == model.type())
          .map(Owners::nameOf)
          .toList();
    } catch (InjectionException reportedByValidationIfOn) {
      return List.of();
    }
  }

  private void add(String code, boolean on) {
    switches.merge(code, on, Boolean::logicalOr);
  }

  /** In a class, the method is found by its name, since type arguments change its parameters. */
  private void addCallback(Object callback, String methodName, boolean on) {
    addFunction(callback, on, MOST_WRAPPERS);
    methodsOf(callback, methodName).forEach(method -> add(nameOf(method), on));
  }

  private static Stream<Method> methodsOf(Object function, String name) {
    try {
      return Stream.of(function.getClass().getMethods()).filter(it -> it.getName().equals(name));
    } catch (NoClassDefFoundError ofAnOptionalLibrary) {
      return Stream.empty();
    }
  }

  /** Adds a factory or a lambda, and those to which it may pass its work. */
  private void addFunction(@Nullable Object function, boolean on, int wrappers) {
    String code = function == null || wrappers < 0 ? null : codeOf(function);
    if (function != null && code != null) {
      add(code, on);
      for (Field field : fieldsOf(function)) {
        addFunction(valueOf(field, function), on, wrappers - 1);
      }
    }
  }

  private static List<Field> fieldsOf(Object function) {
    try {
      return List.of(function.getClass().getDeclaredFields());
    } catch (NoClassDefFoundError ofAnOptionalLibrary) {
      return List.of();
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
    return label == null && function instanceof Factory<?>
        ? methodsOf(function, "create")
            .filter(it -> List.of(it.getParameterTypes()).equals(List.of(Scope.class)))
            .map(Owners::nameOf)
            .findFirst()
            .orElse(null)
        : label;
  }

  static String nameOf(Executable method) {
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
