package dev.weft.spring;

import static java.util.Objects.requireNonNull;

import dev.weft.Scope;
import dev.weft.spring.internal.SharedContext;
import org.springframework.context.ConfigurableApplicationContext;

/** Joins a Spring context to a scope. Under Spring Boot, {@link WeftAutoConfiguration} does it. */
public final class WeftSpring {
  private WeftSpring() {}

  /**
   * Offers the beans of a context and its ancestors as borrowed registrations, its properties as
   * settings, and its transactions as an interceptor. They appear in one step.
   *
   * <p>Call it before {@code refresh} if Spring builds components, or beans make them while the
   * context starts. The offers then begin with the refresh.
   *
   * @return what withdraws them, as closing the context also does
   * @throws IllegalStateException if the context is closed, or is shared with that scope already
   */
  public static AutoCloseable share(ConfigurableApplicationContext context, Scope scope) {
    return SharedContext.share(requireNonNull(context, "context"), requireNonNull(scope, "scope"));
  }
}
