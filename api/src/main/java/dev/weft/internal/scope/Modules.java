package dev.weft.internal.scope;

import dev.weft.Provides;
import dev.weft.internal.model.AbsentClasses;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.DeclaredOptions;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.model.Invoker;
import dev.weft.internal.model.Nullability;
import dev.weft.internal.model.Overrides;
import dev.weft.internal.model.PointAnnotations;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Origin;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.Report;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.types.Names;
import dev.weft.internal.types.PerClass;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Types;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;

/** Registers the {@code @Provides} methods of an object. */
final class Modules {
  private static final PerClass<List<Provision>> PROVISIONS = new PerClass<>();

  private record Provision(Type type, Invoker method, DeclaredOptions options) {}

  private Modules() {}

  static void install(Object module, ScopeState scope) {
    Registrar.checkWritable(scope);
    if (module instanceof Class<?> type) {
      throw Report.unsupported(
          "install takes a module object, not the class " + Types.nameOf(type),
          "pass an instance of it");
    }
    Class<?> type = module.getClass();
    List<Provision> provisions = PROVISIONS.get(type);
    if (provisions == null) {
      try {
        provisions = PROVISIONS.keep(type, read(type));
      } catch (NoClassDefFoundError | TypeNotPresentException e) {
        throw AbsentClasses.namedBy(type, e);
      }
    }
    Origin origin = Registrar.originOf(scope, type);
    List<Binding> bindings = new ArrayList<>();
    for (Provision provision : provisions) {
      Recipe recipe = new Recipe.Provide(module, provision.method());
      bindings.add(Registrar.bind(scope, provision.type(), recipe, provision.options(), origin));
    }
    Registrar.add(scope, bindings.toArray(Snapshot.NO_BINDINGS));
  }

  private static List<Provision> read(Class<?> module) {
    ClassModel.of(module).checkWritable();
    List<Provision> provisions = new ArrayList<>();
    for (Method method : Overrides.methodsOf(module)) {
      Provides provides = method.getAnnotation(Provides.class);
      if (provides != null) {
        provisions.add(read(method, provides, module));
      }
    }
    if (provisions.isEmpty()) {
      throw Report.unsupported(
          Types.nameOf(module) + " has no @Provides method",
          "annotate its factory methods with dev.weft.Provides");
    }
    return provisions;
  }

  private static Provision read(Method method, Provides provides, Class<?> module) {
    Type type = Types.resolve(method.getGenericReturnType(), method.getDeclaringClass(), module);
    if (type == void.class || !Types.isKnown(type)) {
      throw Report.unsupported(
          Names.of(method) + " cannot provide " + Types.nameOf(type),
          "return a value whose type has no type variable");
    }
    ClassModel.of(Types.erase(type));
    Invoker invoker = Invoker.of(method, module, DependencyGroup.Retention.of(module));
    invoker.checkAccess();
    Qualifier qualifier = PointAnnotations.qualifierOf(method);
    DeclaredOptions options =
        new DeclaredOptions(qualifier, provides.priority(), provides.lifetime(), provides.eager())
            .withConditionsOn(module)
            .withConditionsAround(method);
    return new Provision(
        Types.box(type),
        invoker,
        Nullability.isNullable(method) ? options.madeNullable() : options);
  }
}
