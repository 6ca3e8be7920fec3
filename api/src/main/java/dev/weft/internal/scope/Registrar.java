package dev.weft.internal.scope;

import static java.util.Objects.requireNonNull;

import dev.weft.Factory;
import dev.weft.Interceptor;
import dev.weft.Key;
import dev.weft.Registration;
import dev.weft.Scope;
import dev.weft.internal.interception.Interceptors;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Constructors;
import dev.weft.internal.model.DeclaredOptions;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.ChildOrigins;
import dev.weft.internal.registry.Decorator;
import dev.weft.internal.registry.Origin;
import dev.weft.internal.registry.Policies;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Registry;
import dev.weft.internal.registry.Signature;
import dev.weft.internal.registry.Slot;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.Report;
import dev.weft.internal.state.Folds;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.thread.Creation;
import dev.weft.internal.thread.Pin;
import dev.weft.internal.thread.ThreadState;
import dev.weft.internal.types.PerClass;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import dev.weft.internal.types.Standard;
import dev.weft.internal.types.Types;
import dev.weft.internal.weaving.AgentDetector;
import java.lang.annotation.Annotation;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** Turns what a scope is told into bindings and policies. It checks first, and changes last. */
public final class Registrar {
  private static final PerClass<InstanceClass> INSTANCE_CLASSES = new PerClass<>();

  /**
   * What is the same for every ready instance of a class, as a server registers in each request.
   */
  private record InstanceClass(Signature signature, boolean closeable) {}

  private Registrar() {}

  static <T> Registration<T> instance(ScopeState scope, Object instance) {
    checkWritable(scope);
    Class<?> type = instance.getClass();
    InstanceClass known = INSTANCE_CLASSES.get(type);
    if (known == null) {
      known = INSTANCE_CLASSES.keep(type, classOf(instance));
    }
    if (known.closeable) {
      scope.owned().spare(instance, List.of());
    }
    Slot slot = new Slot(scope, new Recipe.Ready(instance), originOf(scope, type));
    Object ready = known.signature.isReady() ? instance : null;
    return add(scope, new Binding(known.signature, slot, ready));
  }

  private static InstanceClass classOf(Object instance) {
    if (instance instanceof Key<?>) {
      throw Report.unsupported(
          "A Key names a value, and cannot be registered as one",
          "write register(key, factory), or register(value).as(key)");
    }
    ClassModel model = ClassModel.of(instance.getClass());
    model.checkWritable();
    return new InstanceClass(
        new Signature(model.type(), model.traits().asSingleton(), !model.needsWiring()),
        model.isCloseable());
  }

  static <T> Registration<T> type(ScopeState scope, Class<?> type) {
    checkWritable(scope);
    return add(scope, bindClass(scope, type, originOf(scope, type)));
  }

  static Binding bindClass(ScopeState scope, Class<?> type, Origin origin) {
    boolean isIndexed = !type.isRecord() && ClassModel.of(type).deferrable() != null;
    if (!isIndexed && Constructors.isReadFromSettings(type)) {
      return SettingsRecords.bind(scope, type, origin);
    }
    ClassModel model = ClassModel.toBuild(type);
    model.constructor().checkAccess();
    return bind(scope, type, new Recipe.Construct(model), model.traits(), origin);
  }

  static <T> Registration<T> factory(ScopeState scope, Selector key, Factory<?> factory) {
    checkWritable(scope);
    ClassModel.of(requireNonNull(factory, "factory").getClass()).checkWritable();
    ClassModel.of(key.rawType());
    DeclaredOptions options = DeclaredOptions.DEFAULT.with(requireOne(key.qualifier()));
    Origin origin = originOf(scope, factory.getClass());
    return add(scope, bind(scope, key.type(), new Recipe.Call(factory, null), options, origin));
  }

  static void decorate(ScopeState scope, Selector key, BiFunction<Object, Scope, ?> function) {
    checkWritable(scope);
    Decorator decorator = new Decorator(scope, key, function, originOf(scope, function.getClass()));
    changePolicies(scope, policies -> policies.decorating(decorator));
    if (scope.isUpdatedByThisThread()) {
      scope.onUndo(decorator::end);
    }
  }

  static <A extends Annotation> Registration<?> interceptor(
      ScopeState scope, Class<A> annotation, Interceptor<A> interceptor) {
    checkWritable(scope);
    Interceptors.requireRetained(annotation);
    Recipe recipe = new Recipe.Intercept<>(annotation, interceptor);
    Type type = Types.parameterized(recipe.getClass(), annotation);
    Slot slot = new Slot(scope, recipe, originOf(scope, interceptor.getClass()));
    scope.tree().noteInterceptor(scope);
    if (scope.tree().isGlobal() && scope.parent() != null) {
      // Here a constructor may be refused that is folded for the whole tree.
      Folds.requireGuards();
    }
    Signature signature = new Signature(type, DeclaredOptions.DEFAULT, true);
    return add(scope, new Binding(signature, slot, recipe));
  }

  public static void changePolicies(ScopeState scope, UnaryOperator<Policies> change) {
    checkWritable(scope);
    synchronized (scope) {
      Snapshot base = scope.toEdit();
      publish(base, base.with(change.apply(base.policies())), Snapshot.NO_BINDINGS);
    }
  }

  /** Tells an empty scope all that another was told. */
  static void copy(Snapshot original, ScopeState copy) {
    for (Binding binding : original.bindings()) {
      if (binding.recipe() instanceof Recipe.Ready ready
          && ClassModel.of(ready.instance().getClass()).isCloseable()) {
        copy.owned().spare(ready.instance(), List.of());
      }
    }
    synchronized (copy) {
      Snapshot empty = copy.toEdit();
      Snapshot filled = original.copyTo(empty);
      publish(empty, filled, filled.bindings().toArray(Snapshot.NO_BINDINGS));
    }
  }

  public static Binding bind(
      ScopeState scope, Type type, Recipe recipe, DeclaredOptions options, Origin origin) {
    if (type instanceof ParameterizedType
        && (Types.erase(type) == Optional.class || Standard.PROVIDER.isItself(Types.erase(type)))) {
      throw Report.unsupported(
          Types.nameOf(type) + " cannot be registered: a scope makes those itself",
          "register the value that it would hold");
    }
    return new Binding(new Signature(type, options, false), new Slot(scope, recipe, origin), null);
  }

  public static <T> Registration<T> add(ScopeState scope, Binding... bindings) {
    scope.add(bindings);
    Pin.releaseAll();
    // Not before: a class that is being registered may be the proof that weaving has happened.
    AgentDetector.warnIfAbsent();
    return new RegistrationHandle<>(scope, bindings);
  }

  /**
   * As {@link Registry#publish}, after which an object that this thread is building sees it too.
   */
  static void publish(Snapshot base, Snapshot next, Binding[] added) {
    Pin.releaseAll();
    Creation creation = ThreadState.creation();
    if (creation != null) {
      creation.noteOwnChange(base, next);
    }
    base.owner().publish(base, next, added);
  }

  static Origin originOf(ScopeState scope, Class<?> registered) {
    ScopeState parent = scope.parent();
    return parent == null ? Origin.here() : originsAmongChildren(parent).of(registered);
  }

  private static ChildOrigins originsAmongChildren(ScopeState parent) {
    ScopeState above = parent.parent();
    if (above != null) {
      Snapshot snapshot = parent.snapshot();
      if (snapshot.layout().isShared() && snapshot.hasBindings()) {
        // The parent is itself one of many alike, as a session is.
        return originsAmongChildren(above).ofGrandchildren();
      }
    }
    return requireNonNull(parent.children()).origins();
  }

  public static void checkWritable(ScopeState scope) {
    scope.checkOpen();
    if (scope.isInert()) {
      throw Report.unsupported(
          "An inert scope takes no registrations: it injects nothing", "use Scope.create()");
    }
  }

  public static Qualifier requireOne(Qualifier qualifier) {
    if (qualifier.isAny()) {
      throw Report.unsupported(
          "A key with anyQualifier() finds registrations, and cannot make one",
          "give the key one qualifier, or none");
    }
    return qualifier;
  }
}
