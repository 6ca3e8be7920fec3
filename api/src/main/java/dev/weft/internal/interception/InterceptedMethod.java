package dev.weft.internal.interception;

import dev.weft.InjectionException;
import dev.weft.internal.registry.Recipe.Intercept;
import dev.weft.internal.report.Report;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.thread.ThreadState;
import dev.weft.internal.types.Access;
import dev.weft.internal.types.Names;
import dev.weft.internal.types.Types;
import java.lang.annotation.Annotation;
import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The two call sites in an intercepted method's prologue. It is a record of immutable lists because
 * the JIT takes both as constants.
 *
 * @param id what the thread's token holds while {@code proceed} is entering this method again
 * @param body calls the method, and no override of it, with a target and an array of arguments
 * @param result the box or class of what it returns, which is {@code Void} if nothing
 * @param types the type of each of the annotations
 */
public record InterceptedMethod(
    Method method,
    int id,
    MethodHandle body,
    Class<?> result,
    boolean returnsPrimitive,
    List<Annotation> annotations,
    List<Class<? extends Annotation>> types) {
  private static final MethodHandle ENTER =
      Access.toOwnStatic(MethodHandles.lookup(), "enter", Object.class, int.class);
  private static final MethodHandle INTERCEPT =
      Access.toOwn(
          MethodHandles.lookup(),
          InterceptedMethod.class,
          "intercept",
          Object.class,
          Object.class,
          Object.class,
          Object[].class);

  /** Links the site that tells a new call from one that {@code proceed} makes. */
  public static CallSite linkEnter(Lookup lookup, MethodHandle self) {
    return new ConstantCallSite(
        MethodHandles.insertArguments(ENTER, 0, idOf(methodOf(lookup, self))));
  }

  /** Links the site that runs the interceptors. */
  public static CallSite linkIntercept(Lookup lookup, MethodType type, MethodHandle self) {
    Method method = methodOf(lookup, self);
    int count = method.getParameterCount();
    List<Annotation> annotations = ListedAnnotations.on(method);
    Class<?> result = method.getReturnType();
    InterceptedMethod site =
        new InterceptedMethod(
            method,
            idOf(method),
            self.asFixedArity().asType(self.type().generic()).asSpreader(Object[].class, count),
            boxOf(result),
            result.isPrimitive(),
            annotations,
            List.copyOf(annotations.stream().map(Annotation::annotationType).toList()));
    return new ConstantCallSite(
        INTERCEPT.bindTo(site).asCollector(Object[].class, count).asType(type));
  }

  private static Method methodOf(Lookup lookup, MethodHandle self) {
    return lookup.revealDirect(self).reflectAs(Method.class, lookup);
  }

  /** The same for both sites, and after a redefinition. It is never zero, which is no token. */
  private static int idOf(Method method) {
    return (31 * method.getDeclaringClass().hashCode() + method.toString().hashCode())
        | Integer.MIN_VALUE;
  }

  private static Class<?> boxOf(Class<?> type) {
    return MethodType.methodType(type).wrap().returnType();
  }

  /** Takes the token and returns null if it is this method's, or else the thread's state. */
  @SuppressWarnings("UnusedMethod") // Called through ENTER.
  private static @Nullable Object enter(int id) {
    Object[] state = ThreadState.get();
    int[] token = ThreadState.reentryToken(state);
    if (token[0] != id) {
      return state;
    }
    token[0] = 0;
    return null;
  }

  @SuppressWarnings("UnusedMethod") // Called through INTERCEPT.
  private @Nullable Object intercept(Object state, Object target, @Nullable Object[] arguments)
      throws Throwable {
    ScopeState scope = ThreadState.scopeOf(ThreadState.top((Object[]) state));
    Intercept<?>[] all = Interceptors.of(scope.snapshot());
    int first = find(all, 0);
    if (first == all.length || types.size() > 1) {
      checkServed(all, scope);
    }
    if (first == all.length) {
      return new Call(this, target, arguments, scope, all, first).proceed();
    }
    Intercept<?> outermost = all[first];
    Annotation annotation = annotationFor(outermost);
    Object value =
        outermost.interceptor.around(
            annotation, new Call(this, target, arguments, scope, all, first + 1));
    if (result != Void.class && !fits(value, result, returnsPrimitive)) {
      throw misfit("returned", value, "its result", method.getReturnType());
    }
    return result == Void.class ? null : value;
  }

  /** The index of the first interceptor from here on that applies, or else the array's length. */
  int find(Intercept<?>[] interceptors, int from) {
    int index = from;
    while (index < interceptors.length && !carries(interceptors[index].annotation)) {
      index++;
    }
    return index;
  }

  private boolean carries(Class<?> annotation) {
    return types.size() == 1 ? types.get(0) == annotation : types.contains(annotation);
  }

  Annotation annotationFor(Intercept<?> interceptor) {
    return annotations.get(types.size() == 1 ? 0 : types.indexOf(interceptor.annotation));
  }

  private void checkServed(Intercept<?>[] interceptors, ScopeState scope) {
    for (int i = 0; i < types.size(); i++) {
      if (!Interceptors.serve(interceptors, types.get(i)) && !scope.isInert()) {
        throw Interceptors.missing(types.get(i), scope, Names.of(method))
            .fix("or call it where a scope that has one is current, as inside scope.run(...)")
            .toException();
      }
    }
  }

  /** Names an argument that an interceptor has replaced with one that cannot be passed. */
  void checkArguments(@Nullable Object[] arguments) {
    Class<?>[] parameters = method.getParameterTypes();
    for (int i = 0; i < parameters.length; i++) {
      if (!fits(arguments[i], boxOf(parameters[i]), parameters[i].isPrimitive())) {
        throw misfit("passed", arguments[i], "arguments()[" + i + "]", parameters[i]);
      }
    }
  }

  private static boolean fits(@Nullable Object value, Class<?> boxed, boolean primitive) {
    return value == null ? !primitive : boxed.isInstance(value);
  }

  private InjectionException misfit(
      String verb, @Nullable Object value, String place, Class<?> wanted) {
    String given = value == null ? "null" : "a value of type " + Types.nameOf(value.getClass());
    return Report.unsupported(
        "An interceptor of " + Names.of(method) + " " + verb + " " + given + " as " + place,
        "make it a value of type " + Types.nameOf(wanted));
  }
}
