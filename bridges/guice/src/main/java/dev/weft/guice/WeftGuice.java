package dev.weft.guice;

import static java.util.Objects.requireNonNull;

import com.google.inject.Injector;
import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.Registration;
import dev.weft.Scope;
import java.util.ArrayList;
import java.util.List;

/** Joins a Guice injector to a scope. */
public final class WeftGuice {
  private WeftGuice() {}

  /**
   * Offers the bindings that an injector and its ancestors have now as borrowed registrations, with
   * their qualifiers and scopes, in one step. Named strings become settings. Nothing is created
   * until it is needed.
   *
   * @return what withdraws them, in one step too
   */
  public static AutoCloseable share(Injector injector, Scope scope) {
    Bindings bindings = new Bindings(requireNonNull(injector, "injector"));
    List<Registration<?>> made = new ArrayList<>();
    requireNonNull(scope, "scope").update(changes -> bindings.register(changes, made));
    return () -> withdraw(scope, made);
  }

  private static void withdraw(Scope scope, List<Registration<?>> made) {
    try {
      scope.update(changes -> made.forEach(Registration::remove));
    } catch (InjectionException e) {
      if (e.code() != ErrorCode.CLOSED) {
        throw e;
      }
    }
  }
}
