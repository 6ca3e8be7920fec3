package dev.weft;

import java.lang.annotation.Annotation;
import java.util.function.Consumer;

/**
 * An entry of a {@link Scope}, to be described further or removed.
 *
 * <p>The entry is visible from the moment it is registered, and each call shows in the next
 * resolution. A chain of calls is several steps, which {@link Scope#update} makes into one; a call
 * that another thread's request overtook holds for later requests. Once the thread that describes
 * it has resolved it, every method but {@link #replacing()} and {@link #remove()} fails with {@link
 * ErrorCode#UNSUPPORTED}. Users do not implement this interface.
 */
public interface Registration<T> {
  /** Qualifies it as {@code @Named(name)}, in place of any other qualifier. */
  Registration<T> named(String name);

  /** Qualifies it by an annotation whose members, if it has any, take their defaults. */
  Registration<T> qualifiedBy(Class<? extends Annotation> qualifier);

  /** Qualifies it by an annotation with these very members. */
  Registration<T> qualifiedBy(Annotation qualifier);

  /** Sets its priority. The lowest number wins, and the default is 0. */
  Registration<T> priority(int priority);

  /** Sets its lifetime. The default, and the only one for a ready instance, is a singleton. */
  Registration<T> lifetime(Lifetime lifetime);

  /**
   * Makes it a prototype whose value is good only for the work at hand, as one from a thread local
   * is. A singleton that would keep it is {@link ErrorCode#CAPTIVE}. Unlike a {@link
   * Lifetime#PER_SCOPE} value it needs no child scope, and is asked for each time.
   */
  Registration<T> shortLived();

  /** Has {@link Scope#start()} create it, unless another registration overrides it. */
  Registration<T> eager();

  /**
   * Switches it off unless the setting has this value, as {@link When} does. Each further call adds
   * a condition.
   */
  Registration<T> when(String setting, String value);

  /** Offers it only as this type and its supertypes. Each further call adds a type. */
  Registration<T> as(Class<? super T> type);

  /** Like {@link #as(Class)}, for a generic type. If the key has a qualifier, that is set too. */
  Registration<T> as(Key<? super T> key);

  /**
   * Removes this scope's earlier registrations that match the type it is offered as and its
   * qualifier. Those may be set before or after this call.
   */
  Registration<T> replacing();

  /**
   * Adds an action for when the scope closes the value, after {@code @PreDestroy} and {@link
   * AutoCloseable#close()}. It runs for a ready instance too, and never for a prototype.
   */
  Registration<T> onClose(Consumer<? super T> action);

  /**
   * Says that another container owns the instance, or what the factory returns. It is never wired
   * or closed, and a factory's lifetime says only how often to ask.
   */
  Registration<T> borrowed();

  /**
   * Takes it out of the scope. Objects keep what they were given, and a value that it created is
   * still closed with the scope. A second call, or one after the scope has closed, does nothing.
   */
  void remove();
}
