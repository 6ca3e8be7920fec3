package dev.weft.internal.scope;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.internal.creation.Supply;
import dev.weft.internal.diagnostics.Failures;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.model.InjectionPoints;
import dev.weft.internal.model.Invoker;
import dev.weft.internal.model.PointAnnotations;
import dev.weft.internal.model.ValueClasses;
import dev.weft.internal.report.Report;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.thread.ThreadState;
import dev.weft.internal.types.FunctionProxy;
import dev.weft.internal.types.Names;
import dev.weft.internal.types.Selector;
import dev.weft.internal.types.Subtyping;
import dev.weft.internal.types.Types;
import dev.weft.internal.validation.Validation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A method seen as a functional interface, with the parameters that it lacks injected. */
final class Patch extends FunctionProxy {
  private static final int INJECTED = -1;

  private final Method abstractMethod;
  private final NamedMethod target;
  private final ScopeState home;
  private final Invoker invoker;

  /** For each parameter of the target: the position of the interface's argument, or injected. */
  private final int[] sources;

  /** The arguments of unknown type that found no parameter, and are paired at each call. */
  private final List<Integer> unpaired = new ArrayList<>();

  /** What each injected parameter is declared as, whether or not it may be left out. */
  private final List<Selector> injectedAs = new ArrayList<>();

  Patch(Class<?> functionalInterface, NamedMethod target, ScopeState home) {
    home.checkOpen();
    this.abstractMethod = abstractMethodOf(functionalInterface);
    this.target = target;
    this.home = home;
    checkResult(functionalInterface);
    Parameter[] parameters = target.method.getParameters();
    this.sources = new int[parameters.length];
    Arrays.fill(sources, INJECTED);
    matchArguments(functionalInterface);
    List<Dependency> injected = new ArrayList<>();
    for (int i = 0; i < parameters.length; i++) {
      if (sources[i] == INJECTED) {
        injected.add(argumentFor(parameters[i]));
        injectedAs.add(dependencyOf(parameters[i]).selector());
      }
    }
    this.invoker =
        new Invoker(
            target.method,
            new DependencyGroup(injected, DependencyGroup.Retention.WEAK, null),
            null);
    invoker.checkAccess();
    Validation.check(home.snapshot(), injected);
  }

  private static Method abstractMethodOf(Class<?> type) {
    Map<String, Method> byShape = new HashMap<>();
    for (Method method :
        type.isInterface() && !type.isSealed() ? type.getMethods() : new Method[0]) {
      if (Modifier.isAbstract(method.getModifiers()) && !isMethodOfObject(method)) {
        List<Class<?>> parameters =
            Arrays.stream(method.getParameters())
                .<Class<?>>map(each -> Types.erase(InjectionPoints.typeOf(each, type)))
                .toList();
        byShape.put(method.getName() + parameters, method);
      }
    }
    if (byShape.size() != 1) {
      throw Report.unsupported(
          Types.nameOf(type) + " is not a functional interface",
          "pass an interface with one abstract method");
    }
    return byShape.values().iterator().next();
  }

  private static boolean isMethodOfObject(Method method) {
    return Arrays.stream(Object.class.getMethods())
        .anyMatch(
            own ->
                own.getName().equals(method.getName())
                    && Arrays.equals(own.getParameterTypes(), method.getParameterTypes()));
  }

  private void checkResult(Class<?> functionalInterface) {
    Type wanted =
        Types.resolve(
            abstractMethod.getGenericReturnType(),
            abstractMethod.getDeclaringClass(),
            functionalInterface);
    Type result =
        Types.resolve(
            target.method.getGenericReturnType(), target.method.getDeclaringClass(), target.owner);
    if (wanted != void.class && (result == void.class || !accepts(wanted, result))) {
      throw Report.unsupported(
          Names.of(target.method)
              + " returns "
              + Types.nameOf(result)
              + ", but "
              + Names.of(abstractMethod)
              + " must return "
              + Types.nameOf(wanted),
          "change the method's result, or pick another interface");
    }
  }

  private static boolean accepts(Type wanted, Type offered) {
    Type boxed = Types.box(wanted);
    return Subtyping.isAssignable(
        Types.isKnown(boxed) && Types.isKnown(offered) ? boxed : Types.erase(boxed),
        Types.box(offered));
  }

  /** Equal types pair up first, so that a parameter of a wide type does not take their argument. */
  private void matchArguments(Class<?> functionalInterface) {
    Function<Parameter, Type> given = it -> InjectionPoints.typeOf(it, functionalInterface);
    match(
        (parameter, argument) ->
            typeOf(parameter).equals(given.apply(argument))
                && ValueClasses.declaredFor(parameter) == ValueClasses.declaredFor(argument));
    match((parameter, argument) -> accepts(typeOf(parameter), given.apply(argument)));
    // The argument of a generic interface, such as Function, has no type to go by.
    Parameter[] arguments = abstractMethod.getParameters();
    for (int argument = 0; argument < arguments.length; argument++) {
      if (!isPassedOn(argument) && given.apply(arguments[argument]) instanceof TypeVariable<?>) {
        unpaired.add(argument);
      }
    }
    if (!unpaired.isEmpty()) {
      List<Parameter> takers = inNeedOfAnArgument();
      match(
          (parameter, argument) ->
              given.apply(argument) instanceof TypeVariable<?> && takers.contains(parameter));
      unpaired.removeIf(this::isPassedOn);
    }
  }

  /** Those that nothing is registered for. One with a default counts if there is enough for all. */
  private List<Parameter> inNeedOfAnArgument() {
    Parameter[] parameters = target.method.getParameters();
    List<Parameter> takers = new ArrayList<>();
    for (int i = 0; i < parameters.length; i++) {
      if (sources[i] == INJECTED
          && isUnqualified(parameters[i])
          && !isRegistered(dependencyOf(parameters[i]))) {
        takers.add(parameters[i]);
      }
    }
    if (takers.size() > unpaired.size()) {
      takers.removeIf(parameter -> isRegistered(argumentFor(parameter)));
    }
    return takers;
  }

  private void match(BiPredicate<Parameter, Parameter> fits) {
    Parameter[] parameters = target.method.getParameters();
    Parameter[] arguments = abstractMethod.getParameters();
    for (int argument = 0; argument < arguments.length; argument++) {
      for (int i = 0; i < parameters.length && !isPassedOn(argument); i++) {
        if (sources[i] == INJECTED
            && isUnqualified(parameters[i])
            && fits.test(parameters[i], arguments[argument])) {
          sources[i] = argument;
        }
      }
    }
  }

  private static boolean isUnqualified(Parameter parameter) {
    return PointAnnotations.qualifierOf(parameter).isNone();
  }

  private boolean isPassedOn(int argument) {
    return Arrays.stream(sources).anyMatch(source -> source == argument);
  }

  private boolean isRegistered(Dependency dependency) {
    try {
      return Resolver.resolve(dependency, home.snapshot(), null).kind() != Plan.Kind.MISSING
          || home.snapshot().expects(dependency);
    } catch (InjectionException e) {
      // A form that cannot be injected can still be passed.
      if (e.code() != ErrorCode.UNSUPPORTED) {
        throw e;
      }
      return false;
    }
  }

  private Type typeOf(Parameter parameter) {
    return InjectionPoints.typeOf(parameter, target.owner);
  }

  private Dependency dependencyOf(Parameter parameter) {
    return InjectionPoints.of(parameter, target.owner, DependencyGroup.Retention.WEAK);
  }

  /** The same, but optional if the parameter has a default. */
  private Dependency argumentFor(Parameter parameter) {
    return InjectionPoints.ofArgument(parameter, target.owner, DependencyGroup.Retention.WEAK);
  }

  @Override
  protected @Nullable Object call(Object[] given) throws Throwable {
    ScopeState scope = ThreadState.within(home);
    Supply supply = Supply.of(invoker.parameters(), scope.snapshot());
    Object[] arguments = new Object[sources.length];
    List<Integer> left = unpaired.isEmpty() ? unpaired : new ArrayList<>(unpaired);
    for (int i = 0, next = 0; i < arguments.length; i++) {
      int source = sources[i] == INJECTED ? take(left, given, injectedAs.get(next++)) : sources[i];
      arguments[i] = source == INJECTED ? supply.get(next - 1) : given[source];
    }
    try {
      return target.call(invoker, scope, arguments);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable checked) {
      boolean declared =
          Arrays.stream(abstractMethod.getExceptionTypes())
              .anyMatch(type -> type.isInstance(checked));
      throw declared ? checked : Failures.ofMethod(invoker, checked);
    }
  }

  /** Takes the first of the arguments left whose value fits, in place of injecting one. */
  private static int take(List<Integer> left, Object[] given, Selector wanted) {
    for (int i = 0; i < left.size() && wanted.qualifier().isNone(); i++) {
      if (wanted.rawType().isInstance(given[left.get(i)])) {
        return left.remove(i);
      }
    }
    return INJECTED;
  }

  @Override
  public String toString() {
    return invoker + " in " + home;
  }
}
