package dev.weft.internal.container;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.create.Context;
import dev.weft.internal.create.Failures;
import dev.weft.internal.create.Stay;
import dev.weft.internal.create.Supply;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.model.Invoker;
import dev.weft.internal.model.Overrides;
import dev.weft.internal.report.Report;
import dev.weft.internal.report.Text;
import dev.weft.internal.types.Names;
import dev.weft.internal.types.Types;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one method of a target that has a given name, for {@code invoke} and {@code patch}. */
final class NamedMethod {
  final Method method;
  final Class<?> owner;
  private final @Nullable Object receiver;

  NamedMethod(Object target, String name) {
    requireNonNull(target, "target");
    requireNonNull(name, "method");
    this.owner = target instanceof Class<?> type ? type : target.getClass();
    this.receiver = target instanceof Class<?> ? null : target;
    this.method = find(owner, name);
    if (receiver == null && !Modifier.isStatic(method.getModifiers())) {
      throw Report.unsupported(
          Names.of(method) + " is not static", "pass an instance, not the class");
    }
  }

  private static Method find(Class<?> owner, String name) {
    List<Method> all = Overrides.methodsOf(owner);
    List<Method> named = all.stream().filter(method -> method.getName().equals(name)).toList();
    if (named.stream().anyMatch(method -> isMemberOf(owner, method))) {
      named = named.stream().filter(method -> isMemberOf(owner, method)).toList();
    }
    if (named.size() == 1) {
      return named.get(0);
    }
    String subject = Types.nameOf(owner) + " has ";
    if (named.isEmpty()) {
      String names = String.join(", ", all.stream().map(Method::getName).distinct().toList());
      throw Report.unsupported(
          subject + "no method " + Text.quote(name), "name one of its methods: " + names);
    }
    throw Report.unsupported(
        subject + named.size() + " overloaded methods " + Text.quote(name),
        "give the wanted one a name of its own");
  }

  /** A superclass's private method can be called, but overloads nothing in a subclass. */
  private static boolean isMemberOf(Class<?> owner, Method method) {
    return method.getDeclaringClass() == owner || !Modifier.isPrivate(method.getModifiers());
  }

  @Nullable Object invoke(Context context) {
    Invoker invoker = Invoker.of(method, owner, DependencyGroup.Retention.NONE);
    invoker.checkAccess();
    try {
      return call(invoker, context, Supply.of(invoker.parameters(), context).all());
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable checked) {
      throw Failures.ofMethod(invoker, checked);
    }
  }

  /** Calls the method with the scope current. */
  @Nullable Object call(Invoker invoker, Context context, @Nullable Object[] arguments)
      throws Throwable {
    Stay stay = Stay.enter(context);
    try {
      return invoker.call(receiver, arguments);
    } finally {
      stay.leave();
    }
  }
}
