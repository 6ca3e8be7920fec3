package dev.weft.internal.scope;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.creation.Supply;
import dev.weft.internal.diagnostics.Failures;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.model.Invoker;
import dev.weft.internal.model.Overrides;
import dev.weft.internal.report.Report;
import dev.weft.internal.report.Text;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.thread.EnteredScope;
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

  @Nullable Object invoke(ScopeState scope) {
    Invoker invoker = Invoker.of(method, owner, DependencyGroup.Retention.NONE);
    invoker.checkAccess();
    try {
      return call(invoker, scope, Supply.of(invoker.parameters(), scope.snapshot()).all());
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable checked) {
      throw Failures.ofMethod(invoker, checked);
    }
  }

  /** Calls the method with the scope current. */
  @Nullable Object call(Invoker invoker, ScopeState scope, @Nullable Object[] arguments)
      throws Throwable {
    EnteredScope entered = EnteredScope.enter(scope);
    try {
      return invoker.call(receiver, arguments);
    } finally {
      entered.leave();
    }
  }
}
