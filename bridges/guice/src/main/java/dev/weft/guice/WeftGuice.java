package dev.weft.guice;

import static java.util.Objects.requireNonNull;

import com.google.inject.Injector;
import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.Scope;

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
    Offers offers =
        new Offers(requireNonNull(injector, "injector"), requireNonNull(scope, "scope"));
    scope.update(changes -> offers.register());
    return () -> withdraw(scope, offers);
  }

  private static void withdraw(Scope scope, Offers offers) {
    try {
      scope.update(changes -> offers.withdraw());
    } catch (InjectionException e) {
      if (e.code() != ErrorCode.CLOSED) {
        throw e;
      }
    }
  }
}
