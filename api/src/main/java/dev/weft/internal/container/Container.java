package dev.weft.internal.container;

import static java.util.Objects.requireNonNull;

import dev.weft.Factory;
import dev.weft.Graph;
import dev.weft.Health;
import dev.weft.InjectionException;
import dev.weft.Key;
import dev.weft.Registration;
import dev.weft.Scope;
import dev.weft.internal.create.Closer;
import dev.weft.internal.create.Context;
import dev.weft.internal.create.Current;
import dev.weft.internal.create.Stay;
import dev.weft.internal.create.Wiring;
import dev.weft.internal.inspect.Diagram;
import dev.weft.internal.inspect.Explanation;
import dev.weft.internal.inspect.Validation;
import dev.weft.internal.model.Query;
import dev.weft.internal.registry.Registry;
import dev.weft.internal.report.Callers;
import dev.weft.internal.settings.Settings;
import dev.weft.internal.types.Selector;
import dev.weft.internal.weaving.AgentDetector;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link Scope}. */
public final class Container implements Scope {
  private static final Container GLOBAL = new Container(Context.GLOBAL, null);

  private final Context context;
  private final Registrar registrar;

  private Container(Context context, @Nullable Container parent) {
    this.context = context;
    this.registrar = new Registrar(context, parent == null ? null : parent.registrar);
    context.presentAs(this);
  }

  public static Scope global() {
    return GLOBAL;
  }

  public static Scope isolated(String name) {
    return new Container(Context.root(requireNonNull(name, "name"), false), null);
  }

  public static Scope inert() {
    return new Container(Context.root("inert", true), null);
  }

  public static Scope current() {
    return Current.context().scope();
  }

  public static InjectionException injectedWasNotReplaced() {
    String caller = Callers.describeFirst(new Throwable().getStackTrace());
    return AgentDetector.notReplaced(
        "injected() was called by "
            + caller
            + ", which is not a woven constructor of a @Component");
  }

  Registrar registrar() {
    return registrar;
  }

  @Override
  public Scope child() {
    return new Container(context.child(null), this);
  }

  @Override
  public Scope child(String name) {
    return new Container(context.child(requireNonNull(name, "name")), this);
  }

  @Override
  public Scope copy() {
    context.checkOpen();
    Context parent = context.parent();
    Container copy =
        new Container(
            context.sibling("copy of " + context.registry().name()),
            parent == null ? null : (Container) parent.scope());
    registrar.copyTo(copy.registrar);
    try {
      // Closing empties the registry, which must not pass for a copy of it.
      context.checkOpen();
    } catch (InjectionException closedMeanwhile) {
      copy.close();
      throw closedMeanwhile;
    }
    return copy;
  }

  @Override
  public <T> Registration<T> register(T instance) {
    return registrar.instance(requireNonNull(instance, "instance"));
  }

  @Override
  public <T> Registration<T> register(Class<T> type) {
    return registrar.type(requireNonNull(type, "type"));
  }

  @Override
  public <T> Registration<T> register(Class<T> type, Factory<? extends T> factory) {
    return registrar.factory(Selector.of(requireNonNull(type, "type")), factory);
  }

  @Override
  public <T> Registration<T> register(Key<T> key, Factory<? extends T> factory) {
    return registrar.factory(Selector.ofKey(key), factory);
  }

  @Override
  public Registration<String> registerSettings(Path file) {
    context.checkOpen();
    return registrar.settings(Settings.read(requireNonNull(file, "file")));
  }

  @Override
  public Registration<String> registerSettings(URL resource) {
    context.checkOpen();
    return registrar.settings(Settings.read(requireNonNull(resource, "resource")));
  }

  @Override
  public Registration<String> registerSettings(Map<?, ?> settings) {
    context.checkOpen();
    return registrar.settings(Settings.of(requireNonNull(settings, "settings")));
  }

  @Override
  public void install(Object module) {
    Modules.install(requireNonNull(module, "module"), registrar);
  }

  @Override
  public void scan(String... packages) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    scan(loader != null ? loader : ClassLoader.getSystemClassLoader(), packages);
  }

  @Override
  public void scan(ClassLoader loader, String... packages) {
    Scanning.scan(requireNonNull(loader, "loader"), listOf(packages, "packages"), registrar);
  }

  @Override
  public void createOnDemand() {
    registrar.createOnDemand();
  }

  @Override
  public <T> void decorate(Class<T> type, BiFunction<T, Scope, T> decorator) {
    decorate(Key.of(type), decorator);
  }

  @Override
  public <T> void decorate(Key<T> key, BiFunction<T, Scope, T> decorator) {
    registrar.decorate(Selector.ofKey(key), cast(requireNonNull(decorator, "decorator")));
  }

  @Override
  public void expect(Class<?> type) {
    expect(Key.of(type));
  }

  @Override
  public void expect(Key<?> key) {
    registrar.expect(Selector.ofKey(key));
  }

  @Override
  public <T> T get(Class<T> type) {
    return cast(Lookups.supply(Query.GET.of(type), context).get(0));
  }

  @Override
  public <T> T get(Class<T> type, String name) {
    return cast(
        Lookups.supply(Query.GET.of(Selector.ofKey(Key.of(type).named(name))), context).get(0));
  }

  @Override
  public <T> T get(Key<T> key) {
    return cast(Lookups.supply(Query.GET.of(Selector.ofKey(key)), context).get(0));
  }

  @Override
  public <T> Optional<T> find(Class<T> type) {
    return cast(Lookups.find(Query.FIND.of(type), context));
  }

  @Override
  public <T> Optional<T> find(Class<T> type, String name) {
    return find(Key.of(type).named(name));
  }

  @Override
  public <T> Optional<T> find(Key<T> key) {
    return cast(Lookups.find(Query.FIND.of(Selector.ofKey(key)), context));
  }

  @Override
  public <T> List<T> all(Class<T> type) {
    return cast(Lookups.supply(Query.ALL.of(type), context).get(0));
  }

  @Override
  public <T> List<T> all(Key<T> key) {
    return cast(Lookups.supply(Query.ALL.of(Selector.ofKey(key)), context).get(0));
  }

  @Override
  public <T> T wire(T target) {
    Wiring.afresh(requireNonNull(target, "target"), context);
    return target;
  }

  @Override
  public void wireStatics(Class<?>... types) {
    Statics.wire(listOf(types, "types"), context);
  }

  @Override
  public @Nullable Object invoke(Object target, String method) {
    return new NamedMethod(target, method).invoke(context);
  }

  @Override
  public <F> F patch(Class<F> functionalInterface, Object target, String method) {
    requireNonNull(functionalInterface, "functionalInterface");
    return new Patch(functionalInterface, new NamedMethod(target, method), context)
        .implement(functionalInterface);
  }

  @Override
  public Entered enter() {
    return Stay.enter(context);
  }

  @Override
  public void run(Runnable task) {
    requireNonNull(task, "task");
    Stay stay = Stay.enter(context);
    try {
      task.run();
      stay.checkInnermost();
    } finally {
      stay.leave();
    }
  }

  @Override
  public <T extends @Nullable Object> T call(Supplier<T> task) {
    requireNonNull(task, "task");
    Stay stay = Stay.enter(context);
    try {
      T result = task.get();
      stay.checkInnermost();
      return result;
    } finally {
      stay.leave();
    }
  }

  @Override
  public Executor wrap(Executor executor) {
    requireNonNull(executor, "executor");
    context.checkOpen();
    return task -> {
      requireNonNull(task, "task");
      context.checkOpen();
      executor.execute(() -> run(task));
    };
  }

  @Override
  public void validate(Class<?>... createdWithNew) {
    Validation.run(openRegistry(), listOf(createdWithNew, "createdWithNew"));
  }

  @Override
  public void start() {
    new Startup(context).runInOrder();
  }

  @Override
  public void start(Executor executor) {
    requireNonNull(executor, "executor");
    new Startup(context).runOn(executor);
  }

  @Override
  public Health health() {
    return HealthReport.of(context);
  }

  @Override
  public Graph graph() {
    return Diagram.of(openRegistry());
  }

  @Override
  public String explain(Key<?> key) {
    return Explanation.of(Query.GET.of(Selector.ofKey(key)).dependencies().get(0), openRegistry());
  }

  @Override
  public void closeOnShutdown() {
    ShutdownHook.install(context);
  }

  @Override
  public void close() {
    Closer.close(context);
  }

  @Override
  public String toString() {
    return context.registry().toString();
  }

  private Registry openRegistry() {
    context.checkOpen();
    return context.registry();
  }

  private static <T> List<T> listOf(T[] arguments, String name) {
    for (T argument : requireNonNull(arguments, name)) {
      requireNonNull(argument, "an element of " + name);
    }
    return List.of(arguments);
  }

  /** The resolver has matched the type, generics included. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  static <T> T cast(@Nullable Object value) {
    return (T) requireNonNull(value);
  }
}
