package dev.weft.internal.check;

import dev.weft.Factory;
import dev.weft.Scope;
import dev.weft.internal.report.Report;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A view of a scope that takes registrations, and refuses whatever would run one. */
final class RegisteringScope implements InvocationHandler {
  private static final Set<String> REFUSED =
      Set.of(
          "get", "find", "all", "wire", "invoke", "start", "health", "run", "call", "enter",
          "close");

  /** The check validates afterwards, and must leave no hook behind. */
  private static final Set<String> IGNORED = Set.of("validate", "closeOnShutdown");

  private final Scope scope;
  private final Consumer<Class<?>> wireStatics;
  private final Consumer<Factory<?>> factories;
  private final Thread wiringThread = Thread.currentThread();
  private volatile @Nullable Set<String> callers;

  private RegisteringScope(
      Scope scope, Consumer<Class<?>> wireStatics, Consumer<Factory<?>> factories) {
    this.scope = scope;
    this.factories = factories;
    this.wireStatics = wireStatics;
  }

  /**
   * The view hands the classes of {@code wireStatics} on, and injects none. It shows each factory
   * too.
   */
  static Scope of(Scope scope, Consumer<Class<?>> wireStatics, Consumer<Factory<?>> factories) {
    Class<?>[] interfaces = {Scope.class};
    return (Scope)
        Proxy.newProxyInstance(
            Scope.class.getClassLoader(),
            interfaces,
            new RegisteringScope(scope, wireStatics, factories));
  }

  /** Has the view add each method on the stack, as {@code a.B#c}, at each call; null ends that. */
  static void collectCallers(Scope view, @Nullable Set<String> into) {
    ((RegisteringScope) Proxy.getInvocationHandler(view)).callers = into;
  }

  @Override
  @SuppressWarnings("unchecked") // It is the one parameter of update.
  public @Nullable Object invoke(Object view, Method method, Object[] arguments) throws Throwable {
    Set<String> seen = callers;
    if (seen != null) {
      StackWalker.getInstance()
          .forEach(at -> seen.add(at.getClassName() + "#" + at.getMethodName()));
    }
    String name = method.getName();
    if (name.equals("close") && Thread.currentThread() != wiringThread) {
      // Such as a shutdown hook of the program's own.
      return null;
    }
    if (REFUSED.contains(name)) {
      throw Report.unsupported(
          "The wiring calls " + name + ", but check runs no registration",
          "let the wiring only register, and call " + name + " after it");
    }
    if (name.equals("wireStatics")) {
      for (Class<?> type : (Class<?>[]) arguments[0]) {
        wireStatics.accept(type);
      }
    } else if (name.equals("update")) {
      scope.update(same -> ((Consumer<Scope>) arguments[0]).accept((Scope) view));
    } else if (!IGNORED.contains(name)) {
      try {
        Object result = method.invoke(scope, arguments);
        if (name.equals("register") && arguments.length == 2) {
          factories.accept((Factory<?>) arguments[1]);
        }
        return result instanceof Scope other ? of(other, wireStatics, factories) : result;
      } catch (InvocationTargetException e) {
        throw e.getTargetException();
      }
    }
    return null;
  }
}
