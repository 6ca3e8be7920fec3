package dev.weft.internal.check;

import dev.weft.Provides;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.model.Overrides;
import dev.weft.internal.model.PointAnnotations;
import dev.weft.internal.resolve.Plan.Kind;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.settings.Setting;
import dev.weft.internal.types.Loaders;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import dev.weft.internal.types.Subtyping;
import dev.weft.internal.types.Types;
import dev.weft.internal.validation.CodeRequest;
import dev.weft.internal.validation.Doubts;
import dev.weft.internal.validation.Edge;
import jakarta.inject.Provider;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** What the program's code may register, beyond what this run of the wiring did. */
final class Offers implements Doubts {
  /** Who may get it. */
  enum Reach {
    /** Anyone: it is added to the wiring's scope, before that starts. */
    APP,
    /** Any {@code new} or {@code get}: it is added to that scope, but too late for the start. */
    LATER,
    /** Those that may run in a request. A registration needs {@code expect} to start. */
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
      Class<?> raw = Types.erase(type);
      Class<?> wantedRaw = wanted.rawType();
      // The code gives a generic class its arguments with as(Key), if at all.
      boolean isErased = type == raw && raw.getTypeParameters().length > 0;
      if (isErased
          ? wantedRaw.isAssignableFrom(raw)
          : Subtyping.isAssignable(wanted.type(), type)) {
        return true;
      }
      // The subclasses in the program's own code are offered one by one.
      return !isExact
          && (raw.isAssignableFrom(wantedRaw)
              || (wantedRaw.isInterface() && Loaders.isJdk(wantedRaw) && Loaders.isJdk(raw)));
    }
  }

  private final Map<Class<?>, Set<Offer>> byClass = new HashMap<>();
  private final Set<Reach> settings = EnumSet.noneOf(Reach.class);
  private final Set<Class<?>> intercepted = new HashSet<>();
  private final Set<Object> conditionalPlaces = new HashSet<>();

  void add(Reach reach, Type type, boolean isExact, Qualifier given) {
    Class<?> raw = Types.erase(Types.box(type));
    boolean isCertain = isExact || Modifier.isFinal(raw.getModifiers());
    Set<Offer> offers = byClass.computeIfAbsent(raw, unused -> new HashSet<>());
    offers.add(new Offer(reach, Types.box(type), isCertain, given));
    // The class's own qualifier holds for it and its instances, but not for a factory's product.
    if (given.isNone()) {
      offers.add(
          new Offer(reach, Types.box(type), isCertain, ClassModel.of(raw).traits().qualifier()));
    }
  }

  void addModule(Reach reach, Class<?> module) {
    for (Method method : Overrides.methodsOf(module)) {
      if (method.isAnnotationPresent(Provides.class)) {
        Type type =
            Types.resolve(method.getGenericReturnType(), method.getDeclaringClass(), module);
        add(reach, type, true, PointAnnotations.qualifierOf(method));
      }
    }
  }

  void addSettings(Reach reach) {
    // Every branch of a wiring with a file of its own would excuse each misspelling.
    if (reach != Reach.SOMETIMES) {
      settings.add(reach);
    }
  }

  void addInterceptor(Class<?> annotation) {
    intercepted.add(annotation);
  }

  @Override
  public boolean awaitInterceptor(Class<?> annotation) {
    return intercepted.contains(annotation);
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
    // The wiring says that children supply it, so only a fallback in its own scope helps.
    if (isMissing && failed.snapshot.expects(wanted)) {
      return isOffered(Reach.APP, failed);
    }
    CodeRequest code = failed.request();
    if (code != null
        && ((failed.inChild && isOffered(Reach.CHILD, failed)) || isOffered(Reach.LATER, failed))) {
      return true;
    }
    boolean isConditional = code != null && conditionalPlaces.contains(code.place());
    return isMissing
        && (isOffered(Reach.APP, failed)
            || (isConditional && isOffered(Reach.SOMETIMES, failed))
            || ((isConditional || awaitSettings()) && isSwitchedOff(wanted, failed)));
  }

  private boolean isOffered(Reach reach, Edge failed) {
    for (Selector wanted : Resolver.selectorsOf(failed.plan.dependency())) {
      Predicate<Offer> answers =
          offer ->
              offer.reach == reach
                  && (offer.mayAnswer(wanted)
                      || (failed.snapshot.matchesLoosely()
                          && Provider.class.isAssignableFrom(Types.erase(offer.type))));
      // Most are of the very class, which spares the search.
      if ((settings.contains(reach) && mayBeSetting(wanted))
          || byClass.getOrDefault(wanted.rawType(), Set.of()).stream().anyMatch(answers)
          || byClass.values().stream().flatMap(Set::stream).anyMatch(answers)) {
        return true;
      }
    }
    return false;
  }

  private static boolean mayBeSetting(Selector wanted) {
    return wanted.qualifier().name() != null
        && (Setting.convertsTo(wanted.type()) || wanted.rawType().isAssignableFrom(String.class));
  }

  private static boolean isSwitchedOff(Dependency wanted, Edge failed) {
    return Resolver.selectorsOf(wanted).stream()
        .flatMap(selector -> Resolver.registered(selector, true, failed.snapshot).stream())
        .anyMatch(binding -> !binding.options().conditions().isEmpty());
  }
}
