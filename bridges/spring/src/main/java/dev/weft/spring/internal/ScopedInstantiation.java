package dev.weft.spring.internal;

import dev.weft.Scope;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.support.InstantiationStrategy;
import org.springframework.beans.factory.support.RootBeanDefinition;

/**
 * Runs a singleton's constructor or factory method in the context's scope. A lazy one would
 * otherwise keep the values of the request that happened to need it first.
 */
final class ScopedInstantiation implements InstantiationStrategy {
  private final InstantiationStrategy inner;
  private final Scope scope;
  private final Set<Class<?>> checked = ConcurrentHashMap.newKeySet();

  ScopedInstantiation(InstantiationStrategy inner, Scope scope) {
    this.inner = inner;
    this.scope = scope;
  }

  @Override
  public Object instantiate(RootBeanDefinition bean, @Nullable String name, BeanFactory owner) {
    return make(bean, bean.getBeanClass(), () -> inner.instantiate(bean, name, owner));
  }

  @Override
  public Object instantiate(
      RootBeanDefinition bean,
      @Nullable String name,
      BeanFactory owner,
      Constructor<?> constructor,
      Object... arguments) {
    return make(
        bean,
        constructor.getDeclaringClass(),
        () -> inner.instantiate(bean, name, owner, constructor, arguments));
  }

  @Override
  public Object instantiate(
      RootBeanDefinition bean,
      @Nullable String name,
      BeanFactory owner,
      @Nullable Object factory,
      Method method,
      @Nullable Object... arguments) {
    return make(
        bean,
        method.getReturnType(),
        () -> inner.instantiate(bean, name, owner, factory, method, arguments));
  }

  @Override
  public Class<?> getActualBeanClass(
      RootBeanDefinition bean, @Nullable String name, BeanFactory owner) {
    return inner.getActualBeanClass(bean, name, owner);
  }

  private Object make(RootBeanDefinition bean, Class<?> type, Supplier<Object> instantiation) {
    // Before the constructor, which may fail for this very reason.
    if (Components.injectsItself(type) && checked.add(type)) {
      BuiltBySpring.warnOfEarlyCallback(type);
    }
    return bean.isSingleton() ? scope.call(instantiation) : instantiation.get();
  }
}
