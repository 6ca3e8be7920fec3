package dev.weft.spring.internal;

import dev.weft.ErrorCode;
import dev.weft.Factory;
import dev.weft.HealthCheck;
import dev.weft.InjectionException;
import dev.weft.Key;
import dev.weft.Lifetime;
import dev.weft.Registration;
import dev.weft.Scope;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.core.ResolvableType;

/**
 * One bean as a scope sees it. A registration has one qualifier, so a bean gets one without, and
 * one for each of its names and qualifiers.
 *
 * @param source is given the scope that holds the registration
 * @param types the bean's class, and then the generic types that it was declared with
 */
record BeanOffer(
    String name,
    Function<Scope, Factory<Object>> source,
    List<ResolvableType> types,
    boolean unqualified,
    List<String> names,
    List<Annotation> qualifiers,
    Lifetime lifetime,
    boolean shortLived,
    int priority,
    int order) {
  static final int PRIMARY = -1;
  static final int FALLBACK = 1;

  /** The beans of a context and its ancestors in Spring's order, without creating one. */
  static List<BeanOffer> allOf(ConfigurableApplicationContext context, HeldBeans held) {
    List<BeanOffer> offers = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    BeanFactory level = context.getBeanFactory();
    while (level instanceof ConfigurableListableBeanFactory beans) {
      for (String name : (Iterable<String>) beans::getBeanNamesIterator) {
        if (seen.add(name)) {
          offers.addAll(BeanReader.read(beans, name, held));
        }
      }
      level = beans.getParentBeanFactory();
    }
    offers.sort(Comparator.comparingInt(BeanOffer::order));
    offers.add(of(context));
    return offers;
  }

  /** It is no bean, but Spring injects it, as an {@code ApplicationEventPublisher} for one. */
  private static BeanOffer of(ConfigurableApplicationContext context) {
    return new BeanOffer(
        context.getDisplayName(),
        owner -> asking -> context,
        List.of(ResolvableType.forClass(context.getClass())),
        true,
        List.of(),
        List.of(),
        Lifetime.SINGLETON,
        false,
        FALLBACK + 1,
        Ordered.LOWEST_PRECEDENCE);
  }

  /** A lazy bean is a prototype to the scope, whose {@code health} would never ask it. */
  static BeanOffer ofLazyCheck(String name, BeanFactory beans) {
    HealthCheck check = () -> beans.getBean(name, HealthCheck.class).checkHealth();
    return new BeanOffer(
        name,
        owner -> asking -> check,
        List.of(ResolvableType.forClass(HealthCheck.class)),
        false,
        List.of(name + " (lazy)"),
        List.of(),
        Lifetime.SINGLETON,
        false,
        0,
        Ordered.LOWEST_PRECEDENCE);
  }

  void register(Scope scope, Consumer<Registration<?>> made, Consumer<String> omissions) {
    try {
      register(scope, types, made);
    } catch (InjectionException e) {
      if (e.code() != ErrorCode.UNSUPPORTED) {
        throw e;
      }
      // A class that only Spring can inject must not stop the application.
      omissions.accept(
          "The bean " + name + " is offered only as its interfaces: " + e.getMessage());
      for (ResolvableType type : BeanTypes.interfacesOf(types.get(0))) {
        register(scope, List.of(type), made);
      }
    }
  }

  private void register(Scope scope, List<ResolvableType> offered, Consumer<Registration<?>> made) {
    List<Key<Object>> views = offered.stream().map(BeanTypes::keyOf).toList();
    for (Key<Object> key : keysOf(views.get(0))) {
      Registration<Object> registration = scope.register(key, source.apply(scope));
      made.accept(registration.borrowed().lifetime(lifetime).priority(priority));
      if (shortLived) {
        registration.shortLived();
      }
      if (views.size() > 1) {
        views.forEach(registration::as);
      }
    }
  }

  private Set<Key<Object>> keysOf(Key<Object> type) {
    Set<Key<Object>> keys = new LinkedHashSet<>();
    if (unqualified) {
      keys.add(type);
    }
    names.forEach(each -> keys.add(type.named(each)));
    qualifiers.forEach(each -> keys.add(type.qualifiedBy(each)));
    return keys;
  }
}
