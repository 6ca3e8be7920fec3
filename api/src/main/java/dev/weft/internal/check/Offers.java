package dev.weft.internal.check;

import dev.weft.InjectionException;
import dev.weft.Provides;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.model.Overrides;
import dev.weft.internal.model.PointAnnotations;
import dev.weft.internal.resolve.Plan.Kind;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.settings.Setting;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import dev.weft.internal.types.Subtyping;
import dev.weft.internal.types.Types;
import dev.weft.internal.validation.CodeRequest;
import dev.weft.internal.validation.Doubts;
import dev.weft.internal.validation.Edge;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What the program's code may register, beyond what this run of the wiring did. */
final class Offers implements Doubts {
  /** Who may get it. */
  enum Reach {
    /** Anyone: it is added to the wiring's scope, before that starts. */
    APP,
    /** The code's own {@code new} and {@code get}. Registrations need {@code expect} to start. */
    CHILD,
    /** Only code under a condition, which may be the one under which it is registered. */
    SOMETIMES
  }

  /**
   * One call of {@code register}, or one method of a module.
   *
   * @param isExact whether the type is the registered one, and not just that of a variable
   * @param qualifier any, if the code does not tell
   */
  private record Offer(Reach reach, Type type, boolean isExact, Qualifier qualifier) {
    boolean mayAnswer(Selector wanted) {
      return (qualifier.isAny() || wanted.qualifier().accepts(qualifier)) && mayBe(wanted);
    }

    private boolean mayBe(Selector wanted) {
      if (!(type instanceof Class<?> raw)) {
        return Subtyping.isAssignable(wanted.type(), type);
      }
      return wanted.rawType().isAssignableFrom(raw)
          || (!isExact && raw.isAssignableFrom(wanted.rawType()));
    }
  }

  private final List<Offer> offers = new ArrayList<>();
  private final Set<Reach> settings = EnumSet.noneOf(Reach.class);
  private final Set<Object> conditionalPlaces = new HashSet<>();

  void add(Reach reach, Type type, boolean isExact, Qualifier given) {
    Class<?> raw = Types.erase(type);
    boolean isCertain = isExact || Modifier.isFinal(raw.getModifiers());
    try {
      Qualifier qualifier = given.isNone() ? ClassModel.of(raw).traits().qualifier() : given;
      offers.add(new Offer(reach, Types.box(type), isCertain, qualifier));
      // The class's qualifier does not go to a factory's product.
      offers.add(new Offer(reach, Types.box(type), isCertain, given));
    } catch (InjectionException cannotBeRegistered) {
      // Then it offers nothing.
    }
  }

  void addModule(Reach reach, Class<?> module) {
    try {
      for (Method method : Overrides.methodsOf(module)) {
        if (method.isAnnotationPresent(Provides.class)) {
          Type type =
              Types.resolve(method.getGenericReturnType(), method.getDeclaringClass(), module);
          add(reach, type, true, PointAnnotations.qualifierOf(method));
        }
      }
    } catch (InjectionException cannotBeInstalled) {
      // Then it offers nothing.
    }
  }

  void addSettings(Reach reach) {
    settings.add(reach);
  }

  void noteConditional(Object place) {
    conditionalPlaces.add(place);
  }

  @Override
  public boolean awaitSettings() {
    return settings.contains(Reach.APP);
  }

  @Override
  public boolean excuse(Edge failed) {
    Dependency wanted = failed.plan.dependency();
    boolean isMissing = failed.plan.kind() == Kind.MISSING;
    // The wiring says that children supply it, so whoever fails to get it would keep it captive.
    if (isMissing && failed.snapshot.expects(wanted)) {
      return false;
    }
    CodeRequest code = failed.request();
    if (code != null && failed.inChild && isOffered(Reach.CHILD, wanted)) {
      return true;
    }
    boolean isConditional = code != null && conditionalPlaces.contains(code.place());
    return isMissing
        && (isOffered(Reach.APP, wanted)
            || (isConditional && isOffered(Reach.SOMETIMES, wanted))
            || ((isConditional || awaitSettings()) && isSwitchedOff(wanted, failed)));
  }

  private boolean isOffered(Reach reach, Dependency wanted) {
    for (Selector selector : Resolver.selectorsOf(wanted)) {
      boolean isSetting =
          selector.qualifier().name() != null && Setting.convertsTo(selector.type());
      if ((isSetting && settings.contains(reach))
          || offers.stream().anyMatch(offer -> offer.reach == reach && offer.mayAnswer(selector))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isSwitchedOff(Dependency wanted, Edge failed) {
    return Resolver.selectorsOf(wanted).stream()
        .flatMap(selector -> Resolver.registered(selector, true, failed.snapshot).stream())
        .anyMatch(binding -> !binding.options().conditions().isEmpty());
  }
}
