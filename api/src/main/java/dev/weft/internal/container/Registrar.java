package dev.weft.internal.container;

import static java.util.Objects.requireNonNull;

import dev.weft.Factory;
import dev.weft.Key;
import dev.weft.Registration;
import dev.weft.Scope;
import dev.weft.internal.create.Context;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.DeclaredOptions;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.ChildOrigins;
import dev.weft.internal.registry.Decorator;
import dev.weft.internal.registry.Origin;
import dev.weft.internal.registry.Policies;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Registry;
import dev.weft.internal.report.Report;
import dev.weft.internal.settings.Setting;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import dev.weft.internal.types.Standard;
import dev.weft.internal.types.Types;
import dev.weft.internal.weaving.AgentDetector;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Turns what a scope is told into bindings and policies. It checks first, and changes last. */
final class Registrar {
  private final Context context;
  private final Registry registry;
  private final @Nullable Registrar parent;
  private volatile @Nullable ChildOrigins childOrigins;

  Registrar(Context context, @Nullable Registrar parent) {
    this.context = context;
    this.registry = context.registry();
    this.parent = parent;
  }

  <T> Registration<T> instance(Object instance) {
    checkWritable();
    if (instance instanceof Key<?>) {
      throw Report.unsupported(
          "A Key names a value, and cannot be registered as one",
          "write register(key, factory), or register(value).as(key)");
    }
    ClassModel model = ClassModel.of(instance.getClass());
    model.checkWritable();
    DeclaredOptions traits = model.traits().asSingleton();
    Recipe recipe = new Recipe.Ready(instance);
    return add(List.of(bind(model.type(), recipe, traits, originOf(model.type()))));
  }

  <T> Registration<T> type(Class<?> type) {
    checkWritable();
    return add(List.of(bindClass(type, originOf(type))));
  }

  Binding bindClass(Class<?> type, Origin origin) {
    ClassModel model = ClassModel.of(type);
    model.constructor().checkAccess();
    return bind(type, new Recipe.Construct(model), model.traits(), origin);
  }

  <T> Registration<T> factory(Selector key, Factory<?> factory) {
    checkWritable();
    ClassModel.of(requireNonNull(factory, "factory").getClass()).checkWritable();
    ClassModel.of(key.rawType());
    DeclaredOptions traits = DeclaredOptions.DEFAULT.with(requireOne(key.qualifier()));
    return add(
        List.of(bind(key.type(), new Recipe.Call(factory), traits, originOf(factory.getClass()))));
  }

  Registration<String> settings(List<Setting> settings) {
    checkWritable();
    List<Binding> bindings = new ArrayList<>();
    for (Setting setting : settings) {
      DeclaredOptions traits = DeclaredOptions.DEFAULT.with(Qualifier.named(setting.name()));
      Origin origin = Origin.of("set in " + setting.origin());
      bindings.add(bind(String.class, new Recipe.Configure(setting), traits, origin));
    }
    return add(bindings);
  }

  void decorate(Selector key, BiFunction<Object, Scope, ?> decorator) {
    checkWritable();
    policies().add(new Decorator(registry, key, decorator, originOf(decorator.getClass())));
    context.invalidate();
  }

  void expect(Selector key) {
    checkWritable();
    policies().expect(key);
    context.invalidate();
  }

  void createOnDemand() {
    checkWritable();
    policies().enableCreateOnDemand();
    context.invalidate();
  }

  void copyTo(Registrar copy) {
    registry.copyTo(copy.registry);
    copy.spareReadyInstances(copy.registry.bindings());
  }

  Binding bind(Type type, Recipe recipe, DeclaredOptions traits, Origin origin) {
    if (type instanceof ParameterizedType
        && (Types.erase(type) == Optional.class || Standard.PROVIDER.is(Types.erase(type)))) {
      throw Report.unsupported(
          Types.nameOf(type) + " cannot be registered: a scope makes those itself",
          "register the value that it would hold");
    }
    return new Binding(registry, type, recipe, traits, origin);
  }

  <T> Registration<T> add(List<Binding> bindings) {
    spareReadyInstances(bindings);
    registry.add(bindings);
    context.invalidate();
    // Not before: a class that is being registered may be the proof that weaving has happened.
    AgentDetector.warnIfAbsent();
    return new OpenRegistration<>(context, bindings);
  }

  private void spareReadyInstances(List<Binding> bindings) {
    for (int i = 0; i < bindings.size(); i++) {
      if (bindings.get(i).recipe() instanceof Recipe.Ready ready
          && ClassModel.of(ready.instance().getClass()).isCloseable()) {
        context.ledger().spare(ready.instance());
      }
    }
  }

  Policies policies() {
    return registry.ensurePolicies();
  }

  Origin originOf(Class<?> registered) {
    return parent == null ? Origin.here() : parent.childOrigins().of(registered);
  }

  private ChildOrigins childOrigins() {
    ChildOrigins origins = childOrigins;
    if (origins == null) {
      origins = new ChildOrigins();
      childOrigins = origins;
    }
    return origins;
  }

  void checkWritable() {
    context.checkOpen();
    if (context.isInert()) {
      throw Report.unsupported(
          "An inert scope takes no registrations: it injects nothing", "use Scope.create()");
    }
  }

  static Qualifier requireOne(Qualifier qualifier) {
    if (qualifier.isAny()) {
      throw Report.unsupported(
          "A key with anyQualifier() finds registrations, and cannot make one",
          "give the key one qualifier, or none");
    }
    return qualifier;
  }
}
