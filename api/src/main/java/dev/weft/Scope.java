package dev.weft;

import dev.weft.internal.scope.DefaultScope;
import java.lang.annotation.Annotation;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A registry of values and factories, and the owner of what they create.
 *
 * <pre>{@code
 * Scope app = Scope.global();
 * app.register(Inventory.class, s -> new SqlInventory(s.get(DataSource.class)));
 * app.register(new StripeGateway()).named("card").priority(-1);
 *
 * try (Scope request = app.child()) {
 *   request.register(user);
 *   request.run(() -> new Checkout("cart-7").pay());
 * }
 * }</pre>
 *
 * <p>The candidates for a request are the registrations of this scope and its ancestors whose type
 * is assignable to the wanted one and whose qualifier is equal. The lowest priority number wins,
 * then the nearest scope; a tie within one scope is {@link ErrorCode#AMBIGUOUS}. A {@code List},
 * {@code Set}, {@code Collection} or array holds every candidate, and a {@code Map<String, T>} the
 * winner for each name. {@code Optional}, {@code Provider} and {@code Scope} itself can be asked
 * for too.
 *
 * <p>Every method is thread-safe. A fault in the wiring is an {@link InjectionException} and a null
 * argument a {@link NullPointerException}; a call that is refused leaves the scope as it was. Users
 * do not implement this interface.
 */
public interface Scope extends AutoCloseable {

  /** The scope that {@code new} uses on a thread that has entered no other. */
  static Scope global() {
    return DefaultScope.global();
  }

  /** A new, empty scope with no parent. */
  static Scope create() {
    return create("isolated");
  }

  /** Like {@link #create()}, with a name for messages and graphs. */
  static Scope create(String name) {
    return DefaultScope.isolated(name);
  }

  /** The scope entered on this thread, else {@link #global()}. New threads inherit nothing. */
  static Scope current() {
    return DefaultScope.current();
  }

  /**
   * A scope inside which constructors inject nothing and run no {@code @Inject} or {@code
   * PostConstruct} method, for tools that fill fields themselves. It takes no registrations.
   */
  static Scope inert() {
    return DefaultScope.inert();
  }

  /**
   * Until the result is closed, {@code new} on this thread does not inject objects of these classes
   * or their subclasses, nor the components that their constructors make, and runs none of their
   * callbacks. It is for a framework that makes an object only to look at it. The current scope
   * stays the same, and what a scope or a static initializer makes meanwhile is injected as ever.
   */
  static Entered suspendInjection(Class<?>... types) {
    return DefaultScope.suspendInjection(types);
  }

  /**
   * The initializer of a component's {@code final} injected field: {@code @Inject private final
   * Gateway gateway = injected();}. Weaving replaces the call.
   *
   * @throws InjectionException {@link ErrorCode#NOT_WOVEN}, if the call was not replaced
   */
  // It has to fit a field of any type, and calls to it are replaced.
  @SuppressWarnings({"TypeParameterUnusedInFormals", "DoNotCallSuggester"})
  static <T> T injected() {
    throw DefaultScope.injectedWasNotReplaced();
  }

  /** A new scope that sees this one's registrations. It stays open until it or this one closes. */
  Scope child();

  /** A {@linkplain #child() child} with a name for messages and graphs. */
  Scope child(String name);

  /**
   * A sibling with the same registrations, decorators and expectations, and none of the created
   * instances. Ready instances are shared; their {@code onClose} actions stay with the original.
   */
  Scope copy();

  /**
   * Registers a ready instance under its class, with that class's qualifier and priority. Unless it
   * is a component, it is wired at first use. It belongs to the caller and is not closed.
   */
  <T> Registration<T> register(T instance);

  /**
   * Registers a class, to be built through its {@code @Inject} constructor, else its only one, else
   * the one without arguments. Its qualifier, {@link When} and {@link Component} members apply. A
   * record with {@link Settings} is read from those.
   */
  <T> Registration<T> register(Class<T> type);

  /** Registers a factory under the given type. */
  <T> Registration<T> register(Class<T> type, Factory<? extends T> factory);

  /** Registers a factory under the key's type and qualifier. */
  <T> Registration<T> register(Key<T> key, Factory<? extends T> factory);

  /**
   * Registers each entry of a {@code .properties}, {@code .yaml} or {@code .json} file as a named
   * value, with nested keys joined by dots. A value converts to the type that asks for it. A folder
   * is a tree of secrets, in which each file is a key.
   *
   * @return all entries as one registration, whose priority layers this source among others
   */
  Registration<String> registerSettings(Path file);

  /** Like {@link #registerSettings(Path)}, for what {@link Class#getResource} has found. */
  Registration<String> registerSettings(URL resource);

  /** Like {@link #registerSettings(Path)}, for the entries of a map. */
  Registration<String> registerSettings(Map<?, ?> settings);

  /**
   * Registers the environment's variables as settings, with the priority -100. They are asked for
   * by key and never listed: with the prefix {@code SHOP_}, {@code db.pool-size} is {@code
   * SHOP_DB_POOL_SIZE} or {@code SHOP_DB_POOLSIZE}.
   *
   * @param prefix what the variables' names start with; {@code ""} for none
   */
  Registration<String> registerEnvironment(String prefix);

  /**
   * Lets this scope and its descendants fill in <code>${key}</code> and <code>${key:default}</code>
   * in the settings of files and maps. The key may be a variable's own name, once the environment
   * is registered. An unknown key or a loop is {@link ErrorCode#BAD_SETTING}.
   */
  void expandPlaceholders();

  /**
   * Registers the {@link Provides} methods of an object, all or none. Its own {@code @Inject}
   * members are injected before the first instance method runs. Inherited methods count, but an
   * override needs the annotation itself.
   */
  void install(Object module);

  /**
   * Registers the concrete components of packages and their subpackages, all or none, without
   * initializing a class. One with neither an {@code @Inject} nor a no-argument constructor is only
   * noted for {@link #validate}. Classes come from the thread's context class loader.
   */
  void scan(String... packages);

  /** Like {@link #scan(String...)}, with the classes of the given loader. */
  void scan(ClassLoader loader, String... packages);

  /**
   * Lets this scope and its descendants build a concrete, unqualified class that is not registered
   * and not the JDK's, through its {@code @Inject} or public no-argument constructor: anew each
   * time, unless it is {@code @Singleton}.
   */
  void createOnDemand();

  /**
   * Gives this scope and its descendants the defaults of Spring and Sisu, for classes that cannot
   * be edited. An unqualified point also matches {@code @Named} registrations, and an unqualified
   * or bare {@code @Named} one wins a tie. An unqualified collection may be empty. A registration
   * that implements {@code Provider<T>} also offers {@code T}.
   */
  void matchLoosely();

  /**
   * Wraps the unqualified values that this scope and its descendants hand out as this type, once
   * for each instance. Later decorators wrap earlier ones. The scope closes the value, not the
   * wrapper.
   */
  <T> void decorate(Class<T> type, BiFunction<T, Scope, T> decorator);

  /** Like {@link #decorate(Class, BiFunction)}, for the values that match a key. */
  <T> void decorate(Key<T> key, BiFunction<T, Scope, T> decorator);

  /**
   * Runs an interceptor around the methods that carry an annotation, whenever this scope or a
   * descendant is current at their call. Their classes list it in {@link Component#intercept}; from
   * now on this scope refuses to build one that has such methods and does not.
   *
   * <p>Of several interceptors, the one with the lowest priority number is outermost, and then the
   * one that was added first.
   */
  <A extends Annotation> Registration<?> intercept(Class<A> annotation, Interceptor<A> interceptor);

  /**
   * Declares that children will register this type. {@link #validate} then accepts a need for it,
   * except from a singleton of this scope, which is {@link ErrorCode#CAPTIVE}.
   */
  void expect(Class<?> type);

  /** Like {@link #expect(Class)}, for a key. */
  void expect(Key<?> key);

  /**
   * Makes several changes as one: other threads see all of them or none, and their own changes to
   * this scope wait. The calling thread sees each step. If {@code changes} throws, this scope is as
   * it was, and what the thread created in it meanwhile is closed and forgotten.
   *
   * @param changes is given this scope
   */
  void update(Consumer<Scope> changes);

  /** The unqualified value of a type. */
  <T> T get(Class<T> type);

  /** The value of a type with a name. {@code get(Object.class, name)} looks by name alone. */
  <T> T get(Class<T> type, String name);

  /** What an injection point with the key's type and qualifier would get. */
  <T> T get(Key<T> key);

  /** Like {@link #get(Class)}, but empty if nothing matches. */
  <T> Optional<T> find(Class<T> type);

  /** Like {@link #get(Class, String)}, but empty if nothing matches. */
  <T> Optional<T> find(Class<T> type, String name);

  /** Like {@link #get(Key)}, but empty if nothing matches. */
  <T> Optional<T> find(Key<T> key);

  /**
   * Every unqualified value of a type, the best first. The list is unmodifiable and may be empty.
   */
  <T> List<T> all(Class<T> type);

  /** Like {@link #all(Class)}, for a key. */
  <T> List<T> all(Key<T> key);

  /**
   * Injects an existing object afresh and returns it, without registering it. Final fields stay,
   * and if anything fails every field keeps its value. {@code @PostConstruct} runs only the first
   * time, and never for a component, whose constructor does that.
   */
  <T> T wire(T target);

  /** Injects the static members of these classes and their superclasses, superclasses first. */
  void wireStatics(Class<?>... types);

  /**
   * Calls a method with injected parameters, in this scope. An unchecked exception from the method
   * passes through; a checked one is the cause of {@link ErrorCode#CREATION_FAILED}.
   *
   * @param target an object, or a {@code Class} for a static method
   * @param method a name that is not overloaded
   * @return the method's result, or null if it has none
   */
  @Nullable Object invoke(Object target, String method);

  /**
   * Returns a method as a functional interface. The interface's parameters are passed on by type.
   * The others are checked now and injected at each call, from the scope that a {@code Provider}
   * would use.
   *
   * @param target an object, or a {@code Class} for a static method
   * @param method a name that is not overloaded
   */
  <F> F patch(Class<F> functionalInterface, Object target, String method);

  /** Makes this scope {@linkplain #current() current} on this thread until the result is closed. */
  Entered enter();

  /** Runs a task with this scope current. */
  void run(Runnable task);

  /** Runs a task with this scope current and returns its result. */
  <T extends @Nullable Object> T call(Supplier<T> task);

  /**
   * An executor that hands tasks to the given one and runs each with this scope current. A task
   * that was accepted always runs. If this scope has closed by then, what the task asks of it is
   * {@link ErrorCode#CLOSED}.
   */
  Executor wrap(Executor executor);

  /** Like {@link #wrap(Executor)}. Futures, shutting down and waiting are the given service's. */
  ExecutorService wrap(ExecutorService executor);

  /** Like {@link #wrap(ExecutorService)}, for delayed and periodic tasks too. */
  ScheduledExecutorService wrap(ScheduledExecutorService executor);

  /** An executor that runs each task with the scope that was current when it was submitted. */
  static Executor propagating(Executor executor) {
    return DefaultScope.propagating(executor);
  }

  /** Like {@link #propagating(Executor)}, for a service. */
  static ExecutorService propagating(ExecutorService executor) {
    return DefaultScope.propagating(executor);
  }

  /**
   * Like {@link #propagating(Executor)}, for a scheduler. A periodic task outlives the request that
   * scheduled it, so it carries no scope.
   */
  static ScheduledExecutorService propagating(ScheduledExecutorService executor) {
    return DefaultScope.propagating(executor);
  }

  /**
   * Checks the registrations that this scope sees, and reports every problem in one exception. It
   * runs no user code, so it cannot see what a lambda factory asks for.
   *
   * @param createdWithNew components that are not registered and should be checked too
   */
  void validate(Class<?>... createdWithNew);

  /**
   * Validates, then creates the eager registrations. If one fails, what this call created is closed
   * and forgotten, with whatever other threads built on it, and the scope stays open for another
   * try. Starts of one scope take turns.
   */
  void start();

  /**
   * Like {@link #start()}, with independent registrations created side by side. It waits for all.
   */
  void start(Executor executor);

  /**
   * Asks each {@link HealthCheck} that this scope sees: every existing value that is one, and every
   * singleton registered as one, which is created if need be. A failure to create it is its result.
   * This scope is current meanwhile.
   */
  Health health();

  /** The registrations that this scope sees, and their dependencies. */
  Graph graph();

  /** Lists each candidate for a key, and why it won or lost. */
  String explain(Key<?> key);

  /** Closes this scope when the JVM shuts down, unless it has been closed by then. */
  void closeOnShutdown();

  /**
   * Closes the children, then what this scope created, each value before those that it was given.
   * It goes on past failures and throws them together as {@link ErrorCode#CLOSE_FAILED}. Any later
   * use is {@link ErrorCode#CLOSED}, but for a second {@code close}, which does nothing.
   */
  @Override
  void close();

  /** A thread's stay in a scope. */
  interface Entered extends AutoCloseable {
    /**
     * Restores the scope that was current before. A second call does nothing.
     *
     * @throws IllegalStateException on another thread, or while a scope entered later is current
     */
    @Override
    void close();
  }
}
