package dev.weft.internal.scope;

import static java.util.Objects.requireNonNull;

import dev.weft.Factory;
import dev.weft.Graph;
import dev.weft.Health;
import dev.weft.InjectionException;
import dev.weft.Interceptor;
import dev.weft.Key;
import dev.weft.Registration;
import dev.weft.Scope;
import dev.weft.internal.creation.Creator;
import dev.weft.internal.creation.Supply;
import dev.weft.internal.creation.Wiring;
import dev.weft.internal.graph.Diagram;
import dev.weft.internal.graph.Explanation;
import dev.weft.internal.lifecycle.Closer;
import dev.weft.internal.lifecycle.ShutdownHook;
import dev.weft.internal.lifecycle.Startup;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.model.Query;
import dev.weft.internal.registry.Policies;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.Callers;
import dev.weft.internal.settings.Settings;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.state.ScopeTree;
import dev.weft.internal.thread.EnteredScope;
import dev.weft.internal.thread.ScopedExecutor;
import dev.weft.internal.thread.ScopedExecutorService;
import dev.weft.internal.thread.ScopedScheduler;
import dev.weft.internal.thread.Suspension;
import dev.weft.internal.thread.ThreadState;
import dev.weft.internal.types.Selector;
import dev.weft.internal.validation.Validation;
import dev.weft.internal.weaving.AgentDetector;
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

/** The one implementation of {@link Scope}. */
public final class DefaultScope extends ScopeState {
  private static final DefaultScope GLOBAL = new DefaultScope(null, "global", ScopeTree.global());

  private DefaultScope(@Nullable DefaultScope parent, @Nullable String name, ScopeTree tree) {
    super(parent, name, tree);
  }

  public static Scope global() {
    return GLOBAL;
  }

  public static Scope isolated(String name) {
    return new DefaultScope(null, requireNonNull(name, "name"), ScopeTree.isolated(false));
  }

  public static Scope inert() {
    return new DefaultScope(null, "inert", ScopeTree.isolated(true));
  }

  public static Entered suspendInjection(Class<?>[] types) {
    return Suspension.begin(listOf(types, "types"));
  }

  public static Scope current() {
    return ThreadState.scope();
  }

  public static Executor propagating(Executor executor) {
    return new ScopedExecutor(executor, null);
  }

  public static ExecutorService propagating(ExecutorService executor) {
    return new ScopedExecutorService(executor, null);
  }

  public static ScheduledExecutorService propagating(ScheduledExecutorService executor) {
    return ScopedScheduler.around(executor, null);
  }

  public static InjectionException injectedWasNotReplaced() {
    String caller = Callers.describeFirst(new Throwable().getStackTrace());
    return AgentDetector.notReplaced(
        "injected() was called by "
            + caller
            + ", which is not a woven constructor of a @Component");
  }

  @Override
  public Scope child() {
    return newChild(null);
  }

  @Override
  public Scope child(String name) {
    return newChild(requireNonNull(name, "name"));
  }

  private DefaultScope newChild(@Nullable String name) {
    DefaultScope child = new DefaultScope(this, name, tree());
    adopt(child);
    return child;
  }

  @Override
  public Scope copy() {
    Snapshot original = openSnapshot();
    String name = "copy of " + name();
    DefaultScope copy =
        parent() instanceof DefaultScope parent
            ? parent.newChild(name)
            : new DefaultScope(null, name, tree().copy());
    Registrar.copy(original, copy);
    return copy;
  }

  @Override
  public void update(Consumer<Scope> changes) {
    Update.run(this, requireNonNull(changes, "changes"));
  }

  @Override
  public <T> Registration<T> register(T instance) {
    return Registrar.instance(this, requireNonNull(instance, "instance"));
  }

  @Override
  public <T> Registration<T> register(Class<T> type) {
    return Registrar.type(this, requireNonNull(type, "type"));
  }

  @Override
  public <T> Registration<T> register(Class<T> type, Factory<? extends T> factory) {
    return Registrar.factory(this, Selector.of(requireNonNull(type, "type")), factory);
  }

  @Override
  public <T> Registration<T> register(Key<T> key, Factory<? extends T> factory) {
    return Registrar.factory(this, Selector.offeredBy(key), factory);
  }

  @Override
  public Registration<String> registerSettings(Path file) {
    checkOpen();
    return SettingsSources.register(this, Settings.read(requireNonNull(file, "file")));
  }

  @Override
  public Registration<String> registerSettings(URL resource) {
    checkOpen();
    return SettingsSources.register(this, Settings.read(requireNonNull(resource, "resource")));
  }

  @Override
  public Registration<String> registerSettings(Map<?, ?> settings) {
    checkOpen();
    return SettingsSources.register(this, Settings.of(requireNonNull(settings, "settings")));
  }

  @Override
  public Registration<String> registerEnvironment(String prefix) {
    return SettingsSources.registerEnvironment(this, requireNonNull(prefix, "prefix"));
  }

  @Override
  public void expandPlaceholders() {
    Registrar.changePolicies(this, Policies::expandingPlaceholders);
  }

  @Override
  public void matchLoosely() {
    Registrar.changePolicies(this, Policies::matchingLoosely);
  }

  @Override
  public void install(Object module) {
    Modules.install(requireNonNull(module, "module"), this);
  }

  @Override
  public void scan(String... packages) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    scan(loader != null ? loader : ClassLoader.getSystemClassLoader(), packages);
  }

  @Override
  public void scan(ClassLoader loader, String... packages) {
    Scanning.scan(requireNonNull(loader, "loader"), listOf(packages, "packages"), this);
  }

  @Override
  public void createOnDemand() {
    Registrar.changePolicies(this, policies -> policies.creatingOnDemand(this));
  }

  @Override
  public <T> void decorate(Class<T> type, BiFunction<T, Scope, T> decorator) {
    decorate(Key.of(type), decorator);
  }

  @Override
  public <T> void decorate(Key<T> key, BiFunction<T, Scope, T> decorator) {
    Registrar.decorate(this, Selector.ofKey(key), cast(requireNonNull(decorator, "decorator")));
  }

  @Override
  public <A extends Annotation> Registration<?> intercept(
      Class<A> annotation, Interceptor<A> interceptor) {
    return Registrar.interceptor(
        this, requireNonNull(annotation, "annotation"), requireNonNull(interceptor, "interceptor"));
  }

  @Override
  public void expect(Class<?> type) {
    expect(Key.of(type));
  }

  @Override
  public void expect(Key<?> key) {
    Selector expected = Selector.offeredBy(key);
    Registrar.changePolicies(this, policies -> policies.expecting(expected));
  }

  @Override
  public <T> T get(Class<T> type) {
    Object known = Supply.knownValueOf(requireNonNull(type, "type"), this);
    if (known != null) {
      return cast(known);
    }
    DependencyGroup request = Query.GET.of(type);
    return cast(Creator.complete(Supply.begin(request, Lookups.snapshotFor(request, this))));
  }

  @Override
  public <T> T get(Class<T> type, String name) {
    DependencyGroup request = Query.GET.of(Selector.ofKey(Key.of(type).named(name)));
    return cast(Creator.complete(Supply.begin(request, Lookups.snapshotFor(request, this))));
  }

  @Override
  public <T> T get(Key<T> key) {
    DependencyGroup request = Query.GET.of(Selector.ofKey(key));
    return cast(Creator.complete(Supply.begin(request, Lookups.snapshotFor(request, this))));
  }

  @Override
  public <T> Optional<T> find(Class<T> type) {
    return cast(Lookups.find(Query.FIND.of(type), this));
  }

  @Override
  public <T> Optional<T> find(Class<T> type, String name) {
    return find(Key.of(type).named(name));
  }

  @Override
  public <T> Optional<T> find(Key<T> key) {
    return cast(Lookups.find(Query.FIND.of(Selector.ofKey(key)), this));
  }

  @Override
  public <T> List<T> all(Class<T> type) {
    return all(Key.of(type));
  }

  @Override
  public <T> List<T> all(Key<T> key) {
    DependencyGroup request = Query.ALL.of(Selector.ofKey(key));
    return cast(Creator.complete(Supply.begin(request, Lookups.snapshotFor(request, this))));
  }

  @Override
  public <T> T wire(T target) {
    Wiring.afresh(requireNonNull(target, "target"), this);
    return target;
  }

  @Override
  public void wireStatics(Class<?>... types) {
    Statics.wire(listOf(types, "types"), this);
  }

  @Override
  public @Nullable Object invoke(Object target, String method) {
    return new NamedMethod(target, method).invoke(this);
  }

  @Override
  public <F> F patch(Class<F> functionalInterface, Object target, String method) {
    requireNonNull(functionalInterface, "functionalInterface");
    return new Patch(functionalInterface, new NamedMethod(target, method), this)
        .implement(functionalInterface);
  }

  @Override
  public Entered enter() {
    return EnteredScope.explicitly(this);
  }

  @Override
  public void run(Runnable task) {
    EnteredScope.run(this, requireNonNull(task, "task"));
  }

  @Override
  public <T extends @Nullable Object> T call(Supplier<T> task) {
    return EnteredScope.call(this, requireNonNull(task, "task"));
  }

  @Override
  public Executor wrap(Executor executor) {
    return new ScopedExecutor(executor, this);
  }

  @Override
  public ExecutorService wrap(ExecutorService executor) {
    return new ScopedExecutorService(executor, this);
  }

  @Override
  public ScheduledExecutorService wrap(ScheduledExecutorService executor) {
    return ScopedScheduler.around(executor, this);
  }

  @Override
  public void validate(Class<?>... createdWithNew) {
    Validation.run(openSnapshot(), listOf(createdWithNew, "createdWithNew"));
  }

  @Override
  public void start() {
    Startup.run(this, null);
  }

  @Override
  public void start(Executor executor) {
    Startup.run(this, requireNonNull(executor, "executor"));
  }

  @Override
  public Health health() {
    return HealthReport.of(this);
  }

  @Override
  public Graph graph() {
    return Diagram.of(openSnapshot());
  }

  @Override
  public String explain(Key<?> key) {
    return Explanation.of(Query.GET.of(Selector.ofKey(key)).dependencies().get(0), openSnapshot());
  }

  @Override
  public void closeOnShutdown() {
    ShutdownHook.install(this);
  }

  @Override
  public void close() {
    Closer.close(this);
  }

  private Snapshot openSnapshot() {
    checkOpen();
    return snapshot();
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
