package dev.weft.spring.internal;

import dev.weft.InjectionException;
import dev.weft.Key;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.springframework.aop.framework.ProxyConfig;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.SmartInstantiationAwareBeanPostProcessor;
import org.springframework.beans.factory.support.AbstractBeanFactory;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/** The types that a bean is offered as. */
final class BeanTypes {
  private BeanTypes() {}

  /** Its class, and then the type arguments that only its declaration has. */
  static List<ResolvableType> of(Class<?> actual, ResolvableType declaration) {
    boolean isProduct =
        FactoryBean.class.isAssignableFrom(declaration.toClass())
            && !FactoryBean.class.isAssignableFrom(actual);
    ResolvableType declared =
        isProduct ? declaration.as(FactoryBean.class).getGeneric() : declaration;
    if (declared.resolve() == actual) {
      return List.of(declared);
    }
    List<ResolvableType> types = new ArrayList<>(List.of(ResolvableType.forClass(actual)));
    // A JDK proxy is not of the declared class, and has lost the arguments of its interfaces.
    for (ResolvableType type :
        declared.toClass().isAssignableFrom(actual) ? List.of(declared) : interfacesOf(declared)) {
      if (type.toClass().isAssignableFrom(actual)) {
        types.add(type);
      }
    }
    return types;
  }

  /** Those that the class and its superclasses list. */
  static List<ResolvableType> interfacesOf(ResolvableType type) {
    return Arrays.stream(ClassUtils.getAllInterfacesForClass(type.toClass()))
        .map(type::as)
        .toList();
  }

  /** The class that a bean will have, where Spring may put a JDK proxy in its place. */
  static Class<?> afterProxying(ConfigurableListableBeanFactory beans, String name, Class<?> type) {
    // Spring creates its advisors to answer, which is too early before this point.
    if (!beans.isConfigurationFrozen()
        || type.isInterface()
        || ClassUtils.getAllInterfacesForClass(type).length == 0) {
      return type;
    }
    Class<?> exposed = type;
    for (BeanPostProcessor processor : ((AbstractBeanFactory) beans).getBeanPostProcessors()) {
      if (processor instanceof SmartInstantiationAwareBeanPostProcessor proxying
          && processor instanceof ProxyConfig config
          && !config.isProxyTargetClass()) {
        exposed = proxying.determineBeanType(exposed, name);
      }
    }
    return exposed;
  }

  @SuppressWarnings("unchecked") // The scope checks each bean against the key's class.
  static Key<Object> keyOf(ResolvableType type) {
    try {
      return (Key<Object>) Key.of(resolved(type).getType());
    } catch (InjectionException holdsATypeVariable) {
      return (Key<Object>) Key.of((Type) type.toClass());
    }
  }

  /** With each type variable that Spring can resolve replaced. */
  private static ResolvableType resolved(ResolvableType type) {
    Type written = type.getType();
    if (written instanceof Class<?> || written instanceof WildcardType || type.resolve() == null) {
      return type;
    }
    if (!type.hasGenerics()) {
      return type.isArray() ? type : ResolvableType.forClass(type.toClass());
    }
    return ResolvableType.forClassWithGenerics(
        type.toClass(),
        Arrays.stream(type.getGenerics()).map(BeanTypes::resolved).toArray(ResolvableType[]::new));
  }
}
