package dev.weft;

import java.lang.annotation.Annotation;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a class whose constructors inject its {@code @Inject} fields, however it is constructed.
 *
 * <pre>{@code
 * @Component
 * class Checkout {
 *   @Inject private Inventory inventory;
 *   @Inject @Named("card") private final Gateway gateway = injected();
 *   @Inject @IfPresent private Clock clock = Clock.systemUTC();
 *
 *   Checkout(String cartId) {
 *     inventory.reserve(cartId); // the fields are already set
 *   }
 * }
 * }</pre>
 *
 * <p>The fields come from {@link Scope#current()}, right after {@code super(...)} returns and
 * before initializers and the constructor's body. {@code @Inject} methods and then
 * {@code @PostConstruct} run when the outermost constructor of the most derived component has
 * finished. An object made with {@code new} is not registered, kept or closed.
 *
 * <p>An unconditional write to an injected field that uses neither a constructor parameter nor that
 * field is a <em>default</em>: an injected value beats it. Any other write is ordinary Java.
 *
 * <p>The class must be woven, by {@code -javaagent:weft-agent.jar} or at build time. The annotation
 * is not inherited: a subclass with injected members of its own needs it too. Its members, but for
 * {@link #intercept}, matter only once the class is registered.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Component {
  /** The registration's priority; the lowest number wins. */
  int priority() default 0;

  /** How long a registered instance lives. */
  Lifetime lifetime() default Lifetime.SINGLETON;

  /** Whether {@link Scope#start()} creates it. */
  boolean eager() default false;

  /**
   * The annotations whose methods in this class run through an {@link Interceptor}. On the class
   * itself, such an annotation covers the public instance methods that the class declares.
   */
  Class<? extends Annotation>[] intercept() default {};
}
