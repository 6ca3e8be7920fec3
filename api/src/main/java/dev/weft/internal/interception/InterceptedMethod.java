package dev.weft.internal.interception;

import dev.weft.InjectionException;
import dev.weft.internal.registry.Recipe.Intercept;
import dev.weft.internal.report.Report;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.types.Names;
import dev.weft.internal.types.Types;
import java.lang.annotation.Annotation;
import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is fixed about an intercepted method, and the two call sites in its prologue. It is a record
 * of immutable values because the JIT takes those as constants.
 *
 * @param id what the thread's token holds while {@code proceed} is entering this method again
 * @param body calls the method, and no override of it, with a target and an array of arguments
 * @param declared the types of its parameters and result
 * @param boxed the same, with boxes for primitives
 * @param types the type of each of the annotations
 */
public record InterceptedMethod(
    Method method,
    int id,
    MethodHandle body,
    MethodType declared,
    MethodType boxed,
    List<Annotation> annotations,
    List<Class<? extends Annotation>> types) {
  /** Links the site that tells a new call from one that {@code proceed} makes. */
  public static CallSite linkEnter(Lookup lookup, MethodHandle self) {
    return new ConstantCallSite(Reentry.entering(idOf(methodOf(lookup, self))));
  }

  /** Links the site that runs the interceptors. */
  public static CallSite linkIntercept(Lookup lookup, MethodType type, MethodHandle self) {
    Method method = methodOf(lookup, self);
    int count = method.getParameterCount();
    List<Annotation> annotations = ListedAnnotations.on(method);
    MethodType declared = self.type().dropParameterTypes(0, 1);
    InterceptedMethod site =
        new InterceptedMethod(
            method,
            idOf(method),
            self.asFixedArity().asType(self.type().generic()).asSpreader(Object[].class, count),
            declared,
            declared.wrap(),
            annotations,
            List.copyOf(annotations.stream().map(Annotation::annotationType).toList()));
    return new ConstantCallSite(
        CallClasses.interceptOf(site).asCollector(Object[].class, count).asType(type));
  }

  private static Method methodOf(Lookup lookup, MethodHandle self) {
    return lookup.revealDirect(self).reflectAs(Method.class, lookup);
  }

  /** The same for both sites, and after a redefinition. It is never zero, which is no token. */
  private static int idOf(Method method) {
    return (31 * method.getDeclaringClass().hashCode() + method.toString().hashCode())
        | Integer.MIN_VALUE;
  }

  /** Whether it has the annotation that an interceptor is for. */
  boolean carries(Intercept<?> interceptor) {
    Class<?> annotation = interceptor.annotation;
    return types.size() == 1 ? types.get(0) == annotation : types.contains(annotation);
  }

  Annotation annotationFor(Intercept<?> interceptor) {
    return annotations.get(types.size() == 1 ? 0 : types.indexOf(interceptor.annotation));
  }

  /** Refuses the call if one of its annotations has no interceptor. */
  void checkServed(Intercept<?>[] interceptors, ScopeState scope) {
    for (int i = 0; i < types.size(); i++) {
      if (!Interceptors.serve(interceptors, types.get(i)) && !scope.isInert()) {
        throw Interceptors.missing(types.get(i), scope, Names.of(method))
            .fix("or call it where a scope that has one is current, as inside scope.run(...)")
            .toException();
      }
    }
  }

  /** What the caller gets when the outermost interceptor has returned a value. */
  @Nullable Object checkResult(@Nullable Object value) {
    if (declared.returnType() == void.class) {
      return null;
    }
    if (!fits(value, declared.returnType(), boxed.returnType())) {
      throw misfit("returned", value, "its result", declared.returnType());
    }
    return value;
  }

  /** Names an argument that an interceptor has replaced with one that cannot be passed. */
  void checkArguments(@Nullable Object[] arguments) {
    for (int i = 0; i < arguments.length; i++) {
      Class<?> parameter = declared.parameterType(i);
      if (!fits(arguments[i], parameter, boxed.parameterType(i))) {
        throw misfit("passed", arguments[i], "arguments()[" + i + "]", parameter);
      }
    }
  }

  private static boolean fits(@Nullable Object value, Class<?> type, Class<?> box) {
    return value == null ? !type.isPrimitive() : box.isInstance(value);
  }

  private InjectionException misfit(
      String verb, @Nullable Object value, String place, Class<?> wanted) {
    String given = value == null ? "null" : "a value of type " + Types.nameOf(value.getClass());
    return Report.unsupported(
        "An interceptor of " + Names.of(method) + " " + verb + " " + given + " as " + place,
        "make it a value of type " + Types.nameOf(wanted));
  }
}
