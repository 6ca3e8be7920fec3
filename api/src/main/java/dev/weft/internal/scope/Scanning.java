package dev.weft.internal.scope;

import dev.weft.InjectionException;
import dev.weft.internal.model.AbsentClasses;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Constructors;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Origin;
import dev.weft.internal.registry.Policies;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Signature;
import dev.weft.internal.registry.Slot;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.Report;
import dev.weft.internal.report.Text;
import dev.weft.internal.scan.ComponentFinder;
import dev.weft.internal.scan.ScannedClass;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.weaving.AgentDetector;
import dev.weft.internal.weaving.Manifest;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Registers the components of packages. */
final class Scanning {
  private Scanning() {}

  static void scan(ClassLoader loader, List<String> packages, ScopeState scope) {
    Registrar.checkWritable(scope);
    if (packages.isEmpty()) {
      throw Report.unsupported("scan was given no package", "name at least one");
    }
    Origin origin = Origin.here();
    Map<ScannedClass, @Nullable Binding> found = new LinkedHashMap<>();
    for (String name : packages) {
      for (ScannedClass component : concreteComponentsOf(loader, name)) {
        found.put(component, bind(component, scope, origin));
      }
    }
    synchronized (scope) {
      addNew(found, scope);
    }
    AgentDetector.warnIfAbsent();
  }

  /** Null for a component that has no constructor for a scope to call. */
  private static @Nullable Binding bind(ScannedClass component, ScopeState scope, Origin origin) {
    if (component.isDeferred()) {
      Manifest.noteWovenClass();
      Slot slot = new Slot(scope, new Recipe.Construct(component), origin);
      return new Binding(new Signature(component), slot, null);
    }
    Class<?> type = component.load();
    boolean buildable = true;
    try {
      buildable = Constructors.isScannable(type);
      ClassModel.of(type).checkConstructedWithNew();
      return buildable ? Registrar.bindClass(scope, type, origin) : null;
    } catch (InjectionException e) {
      if (!buildable || !AbsentClasses.caused(e) || Constructors.isReadFromSettings(type)) {
        throw e;
      }
      // As for a deferred class, that is no fault until it is needed. It may be switched off.
      Recipe recipe = new Recipe.Construct(component);
      return Registrar.bind(scope, type, recipe, component.options(), origin);
    }
  }

  /** Leaves out the classes that an earlier scan has found. */
  private static void addNew(Map<ScannedClass, @Nullable Binding> found, ScopeState scope) {
    Snapshot base = scope.toEdit();
    List<Binding> bindings = new ArrayList<>();
    List<Class<?>> passedOver = new ArrayList<>();
    for (Map.Entry<ScannedClass, @Nullable Binding> component : found.entrySet()) {
      Binding binding = component.getValue();
      if (base.policies().hasScanned(component.getKey())) {
        continue;
      }
      if (binding == null) {
        passedOver.add(component.getKey().load());
      } else {
        bindings.add(binding);
      }
    }
    Binding[] added = bindings.toArray(Snapshot.NO_BINDINGS);
    Policies policies = base.policies().havingScanned(found.keySet(), passedOver);
    Registrar.publish(base, base.adding(added).with(policies), added);
  }

  private static List<ScannedClass> concreteComponentsOf(ClassLoader loader, String name) {
    if (!isPackageName(name)) {
      throw Report.unsupported(
          Text.quote(name) + " is not the name of a package",
          "write it like com.example.shop; subpackages are included");
    }
    List<ScannedClass> concrete = new ArrayList<>();
    for (ScannedClass type : ComponentFinder.find(loader, name)) {
      if (type.isDeferred() || !Modifier.isAbstract(type.load().getModifiers())) {
        concrete.add(type);
      }
    }
    if (concrete.isEmpty()) {
      throw Report.unsupported(
          "The package " + name + " has no concrete @Component class",
          "check its spelling, or pass the class loader that has it");
    }
    return concrete;
  }

  private static boolean isPackageName(String name) {
    for (String part : name.split("\\.", -1)) {
      if (part.isEmpty()) {
        return false;
      }
      for (int i = 0; i < part.length(); i++) {
        if (!Character.isJavaIdentifierPart(part.codePointAt(i))
            && !Character.isLowSurrogate(part.charAt(i))) {
          return false;
        }
      }
    }
    return true;
  }
}
