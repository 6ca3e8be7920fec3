package dev.weft.internal.types;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/** Implements an interface of one abstract method that is known only at run time. */
public abstract class FunctionProxy implements InvocationHandler {
  /** Stands in for the abstract method. */
  protected abstract @Nullable Object call(Object[] arguments) throws Throwable;

  public final <T> T implement(Class<T> type) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, this));
  }

  @Override
  public final @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given)
      throws Throwable {
    Object[] arguments = given == null ? new Object[0] : given;
    if (method.getDeclaringClass() == Object.class) {
      return switch (method.getName()) {
        case "equals" -> proxy == arguments[0];
        case "hashCode" -> System.identityHashCode(proxy);
        default -> toString();
      };
    }
    if (!method.isDefault()) {
      return call(arguments);
    }
    return Access.isPublic(method.getDeclaringClass())
        ? InvocationHandler.invokeDefault(proxy, method, arguments)
        : Access.toDefaultBody(method).bindTo(proxy).invokeWithArguments(arguments);
  }
}
