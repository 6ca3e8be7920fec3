package dev.weft.spring.internal;

import static org.hibernate.cfg.ManagedBeanSettings.BEAN_CONTAINER;

import dev.weft.Scope;
import java.util.Map;
import java.util.function.Supplier;
import org.hibernate.resource.beans.container.spi.BeanContainer;
import org.hibernate.resource.beans.container.spi.ContainedBean;
import org.hibernate.resource.beans.spi.BeanInstanceProducer;
import org.springframework.orm.jpa.AbstractEntityManagerFactoryBean;
import org.springframework.orm.jpa.JpaVendorAdapter;
import org.springframework.util.function.SingletonSupplier;

/**
 * Makes Hibernate's listeners, converters and generators in the context's scope. One that is a
 * component is made at its first use, so it can inject a repository, which needs Hibernate booted.
 */
record HibernateBeans(BeanContainer spring, Scope scope) implements BeanContainer {
  static void install(Object bean, Scope scope) {
    if (bean instanceof AbstractEntityManagerFactoryBean factory) {
      Map<String, Object> settings = factory.getJpaPropertyMap();
      JpaVendorAdapter vendor = factory.getJpaVendorAdapter();
      Object container =
          settings.containsKey(BEAN_CONTAINER) || vendor == null
              ? settings.get(BEAN_CONTAINER)
              : vendor.getJpaPropertyMap().get(BEAN_CONTAINER);
      if (container instanceof BeanContainer spring) {
        settings.put(BEAN_CONTAINER, new HibernateBeans(spring, scope));
      }
    }
  }

  @Override
  public <B> ContainedBean<B> getBean(
      Class<B> type, LifecycleOptions options, BeanInstanceProducer fallback) {
    return make(type, () -> spring.getBean(type, options, fallback));
  }

  @Override
  public <B> ContainedBean<B> getBean(
      String name, Class<B> type, LifecycleOptions options, BeanInstanceProducer fallback) {
    return make(type, () -> spring.getBean(name, type, options, fallback));
  }

  private <B> ContainedBean<B> make(Class<B> type, Supplier<ContainedBean<B>> bean) {
    return Components.injectsItself(type)
        ? new Deferred<>(type, SingletonSupplier.of(() -> NewSingleton.create(scope, bean)))
        : NewSingleton.create(scope, bean);
  }

  @Override
  public void stop() {
    spring.stop();
  }

  private record Deferred<B>(Class<B> type, SingletonSupplier<ContainedBean<B>> bean)
      implements ContainedBean<B> {
    @Override
    public Class<B> getBeanClass() {
      return type;
    }

    @Override
    public B getBeanInstance() {
      return bean.obtain().getBeanInstance();
    }
  }
}
