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
import org.springframework.util.ReflectionUtils;

/**
 * Tells Spring which beans a component holds, so that it starts after them and stops before them.
 * Spring learns that as it injects, and a component injects itself.
 */
record HeldBeans(ConfigurableListableBeanFactory beans) implements BeanPostProcessor {
  private static final Set<Class<?>> CONTAINERS =
      Set.of(Collection.class, List.class, Set.class, Map.class, Optional.class);

  @Override
  public Object postProcessBeforeInitialization(Object bean, String name) {
    if (Components.injectsItself(bean.getClass()) && BeanReader.definesSingleton(beans, name)) {
      IdentityHashMap<Object, String> names = namesOfSingletons();
      ReflectionUtils.doWithFields(
          bean.getClass(),
          field -> {
            Object value = field.get(bean);
            boolean filledByWeft = isInjectedContainer(field) && !names.containsKey(value);
            for (Object held : filledByWeft ? elementsOf(value) : Collections.singleton(value)) {
              String heldName = names.get(held);
              if (heldName != null) {
                beans.registerDependentBean(heldName, name);
              }
            }
          },
          field -> !Modifier.isStatic(field.getModifiers()) && field.trySetAccessible());
    }
    return bean;
  }

  private IdentityHashMap<Object, String> namesOfSingletons() {
    IdentityHashMap<Object, String> names = new IdentityHashMap<>();
    for (String name : beans.getSingletonNames()) {
      // Asking for one that is unfinished would hand out an early reference.
      if (beans.containsSingleton(name)) {
        names.put(beans.getSingleton(name), name);
      }
    }
    return names;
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
