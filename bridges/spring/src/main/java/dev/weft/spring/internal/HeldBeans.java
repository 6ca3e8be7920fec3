package dev.weft.spring.internal;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;

/**
 * Tells Spring which beans a component holds, so that it starts after them and stops before them.
 * Spring learns that as it injects, and a component injects itself.
 */
final class HeldBeans implements BeanPostProcessor {
  private static final Set<Class<?>> CONTAINERS =
      Set.of(Collection.class, List.class, Set.class, Map.class, Optional.class);

  private final ConfigurableApplicationContext context;

  /** The singletons that a scope has been given. Spring cannot name one without a search. */
  private final Map<Object, String> names = Collections.synchronizedMap(new IdentityHashMap<>());

  HeldBeans(ConfigurableApplicationContext context) {
    this.context = context;
  }

  /** Notes a singleton that a scope is given, and forgets the destroyed one that it replaces. */
  void noteLent(String name, Object singleton, @Nullable Object replaced) {
    names.remove(replaced);
    names.put(singleton, name);
  }

  @Override
  public Object postProcessBeforeInitialization(Object bean, String name) {
    ConfigurableListableBeanFactory beans = context.getBeanFactory();
    if (Components.injectsItself(bean.getClass()) && BeanReader.definesSingleton(beans, name)) {
      ReflectionUtils.doWithFields(
          bean.getClass(),
          field -> {
            Object value = field.get(bean);
            boolean filledByWeft = isInjectedContainer(field) && !names.containsKey(value);
            for (Object held : filledByWeft ? elementsOf(value) : Collections.singleton(value)) {
              namesOf(held, field).forEach(each -> beans.registerDependentBean(each, name));
            }
          },
          field -> !Modifier.isStatic(field.getModifiers()) && field.trySetAccessible());
    }
    return bean;
  }

  /** What was injected and is no bean may be a decorator's wrapper around any that fits. */
  private List<String> namesOf(@Nullable Object held, Field field) {
    String known = names.get(held);
    if (known != null) {
      return List.of(known);
    }
    if (held == null || !BuiltBySpring.isInjected(field)) {
      return List.of();
    }
    Class<?> wanted = typeOfEach(field);
    synchronized (names) {
      return names.keySet().stream().filter(wanted::isInstance).map(names::get).toList();
    }
  }

  private static Class<?> typeOfEach(Field field) {
    ResolvableType type = ResolvableType.forField(field);
    if (!isInjectedContainer(field)) {
      return type.toClass();
    }
    int last = Math.max(0, type.getGenerics().length - 1);
    return (type.isArray() ? type.getComponentType() : type.getGeneric(last)).toClass();
  }

  /** Any other collection may be lazy, remote or in use, so it is not read. */
  private static boolean isInjectedContainer(Field field) {
    return (field.getType().isArray() || CONTAINERS.contains(field.getType()))
        && BuiltBySpring.isInjected(field);
  }

  private static Collection<?> elementsOf(@Nullable Object container) {
    if (container instanceof Collection<?> collection) {
      return collection;
    } else if (container instanceof Map<?, ?> map) {
      return map.values();
    } else if (container instanceof Optional<?> optional) {
      return optional.stream().toList();
    }
    return container instanceof Object[] array ? Arrays.asList(array) : List.of();
  }
}
