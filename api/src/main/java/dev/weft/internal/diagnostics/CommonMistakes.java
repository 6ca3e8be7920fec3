package dev.weft.internal.diagnostics;

import dev.weft.Factory;
import dev.weft.Provides;
import dev.weft.internal.layers.Conditions;
import dev.weft.internal.model.Constructors;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.Text;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.settings.Setting;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import dev.weft.internal.types.Subtyping;
import dev.weft.internal.types.Types;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Recognises the common mistakes behind a failure, each of which has a fix of its own. */
final class CommonMistakes {
  private CommonMistakes() {}

  static List<String> behindMissing(Dependency dependency, Snapshot snapshot) {
    Selector wanted = dependency.element();
    List<String> fixes = new ArrayList<>();
    if (wanted.qualifier().isNone()
        && dependency.form() != Dependency.Form.MAP
        && hasQualified(dependency, snapshot)) {
      fixes.add(howToGetQualified(dependency));
    }
    for (Binding binding : snapshot.visibleBindings()) {
      if (NearMatches.wouldSupply(binding, dependency)) {
        Stream.ofNullable(Conditions.howToSwitchOn(binding.options().conditions(), snapshot))
            .forEach(fixes::add);
      } else if (isSettingFor(dependency, binding)) {
        fixes.add("to get the setting, add @Named(" + Text.quote(nameOf(dependency)) + ")");
      } else if (isModuleOf(wanted, binding)) {
        fixes.add("pass " + binding + ", to install instead: it is a module");
      } else if (isKotlinClassOf(wanted, binding)) {
        fixes.add("register " + Types.nameOf(wanted.rawType()) + "::class.java, not the KClass");
      } else if (isFactoryOf(wanted, binding)) {
        fixes.add("give the type of " + binding + ": register(Type.class, factory)");
      }
    }
    for (Snapshot each : snapshot.lineage()) {
      for (Class<?> passedOver : each.policies().passedOver()) {
        if (wanted.rawType() != Object.class && Subtyping.isAssignable(wanted.type(), passedOver)) {
          fixes.add(
              Constructors.canBeBuilt(passedOver)
                  ? "put @Inject on the constructor of " + Types.nameOf(passedOver)
                  : "register an instance of " + Types.nameOf(passedOver));
        }
      }
    }
    return fixes;
  }

  /** Most text is a setting, so a single value is not taken to mean just any of those. */
  private static boolean hasQualified(Dependency dependency, Snapshot snapshot) {
    return Resolver.registered(dependency.element().with(Qualifier.ANY), false, snapshot).stream()
        .filter(binding -> dependency.isPlural() || !binding.recipe().isSettings())
        .anyMatch(binding -> binding.qualifier().isSpecific());
  }

  private static String howToGetQualified(Dependency dependency) {
    boolean isKey = dependency.source() == null;
    if (dependency.isPlural()) {
      return "to collect the qualified ones, add "
          + (isKey ? "anyQualifier() to the key" : "@AnyQualifier");
    }
    return "to get a qualified one, add its qualifier" + (isKey ? " to the key" : "");
  }

  static List<String> behindTie(Plan tie) {
    String wanted = Types.nameOf(tie.dependency().element().rawType());
    return tie.bindings().stream()
        .filter(binding -> binding.slot().replacing && binding.signature().offeredAs().isEmpty())
        .filter(binding -> Types.erase(binding.type()) != tie.dependency().element().rawType())
        .map(
            binding ->
                "to replace every " + wanted + ", add as(" + wanted + ".class) to replacing()")
        .toList();
  }

  /** The class of a module that ties with itself, if any. */
  static @Nullable Class<?> installedTwice(Plan tie) {
    Set<List<Object>> seen = new HashSet<>();
    for (Binding binding : tie.bindings()) {
      if (binding.recipe() instanceof Recipe.Provide provide
          && !seen.add(List.of(provide.module().getClass(), provide.method().executable()))) {
        return provide.module().getClass();
      }
    }
    return null;
  }

  private static boolean isSettingFor(Dependency dependency, Binding binding) {
    return binding.recipe() instanceof Recipe.Configure
        && dependency.selector().qualifier().isNone()
        && nameOf(dependency).equals(binding.qualifier().name())
        && Setting.convertsTo(dependency.selector().type());
  }

  private static String nameOf(Dependency dependency) {
    return dependency.source() instanceof Field field ? field.getName() : "";
  }

  private static boolean isModuleOf(Selector wanted, Binding binding) {
    return methodsOf(binding)
        .anyMatch(
            method ->
                wanted.rawType().isAssignableFrom(method.getReturnType())
                    && method.isAnnotationPresent(Provides.class));
  }

  /** Kotlin takes {@code register(Foo::class)} for the registration of an instance. */
  private static boolean isKotlinClassOf(Selector wanted, Binding binding) {
    return binding.recipe() instanceof Recipe.Ready ready
        && ready
            .instance()
            .getClass()
            .getName()
            .matches("kotlin\\..*\\.(ClassReference|KClassImpl)")
        && (ready.instance() + " ").startsWith("class " + wanted.rawType().getName() + " ");
  }

  private static boolean isFactoryOf(Selector wanted, Binding binding) {
    // A lambda's method has lost its result type, so it may make anything.
    return binding.recipe() instanceof Recipe.Ready ready
        && ready.instance() instanceof Factory<?>
        && methodsOf(binding)
            .filter(method -> method.getName().equals("create") && !method.isBridge())
            .map(Method::getReturnType)
            .anyMatch(made -> made == Object.class || wanted.rawType().isAssignableFrom(made));
  }

  private static Stream<Method> methodsOf(Binding binding) {
    try {
      return Stream.of(Types.erase(binding.type()).getDeclaredMethods());
    } catch (LinkageError namesAnAbsentClass) {
      return Stream.empty();
    }
  }
}
