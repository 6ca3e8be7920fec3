package dev.weft.spring.internal;

import dev.weft.Factory;
import dev.weft.Scope;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;

/** Gives the factory of one bean, for the scope that it is offered in. */
record BeanSource(
    BeanFactory beans, String name, @Nullable String springScope, Supplier<Object> lookup)
    implements Function<Scope, Factory<Object>> {
  @Override
  public Factory<Object> apply(Scope owner) {
    return asking -> {
      CaptiveBeans.refuse(name, springScope, asking);
      // ScopedCreation sees neither a parent's beans nor the product of a factory that exists.
      // The question itself creates a lazy FactoryBean.
      boolean singleton = owner.call(() -> beans.isSingleton(name));
      Object bean = singleton ? owner.call(lookup) : lookup.get();
      if (BeanReader.isNull(bean)) {
        throw new IllegalStateException("The bean " + name + " is null");
      }
      return bean;
    };
  }
}
