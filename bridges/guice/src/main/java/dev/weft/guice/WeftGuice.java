package dev.weft.guice;

import static java.util.Objects.requireNonNull;

import com.google.inject.Injector;
import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.Registration;
import dev.weft.Scope;
import java.util.ArrayDeque;
import java.util.Deque;

/** Joins a Guice injector to a scope. */
public final class WeftGuice {
  private WeftGuice() {}

  /**
   * Offers the bindings that an injector and its ancestors have now as borrowed registrations, with
   * their qualifiers and scopes, in one step. Named constants become settings. Nothing is created
   * until it is needed.
   *
   * @return what withdraws them, in one step too
   */
  public static AutoCloseable share(Injector injector, Scope scope) {
    Bindings bindings = new Bindings(requireNonNull(injector, "injector"));
    // The newest first, which is the order in which a scope removes them fastest.
    Deque<Registration<?>> made = new ArrayDeque<>();
    requireNonNull(scope, "scope").update(changes -> bindings.register(changes, made::push));
    return () -> withdraw(scope, made);
  }

  private static void withdraw(Scope scope, Deque<Registration<?>> made) {
    try {
      scope.update(changes -> made.forEach(Registration::remove));
    } catch (InjectionException e) {
      if (e.code() != ErrorCode.CLOSED) {
        throw e;
      }
    }
  }
}
