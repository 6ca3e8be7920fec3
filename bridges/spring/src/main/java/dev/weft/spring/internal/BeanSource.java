package dev.weft.spring.internal;

import dev.weft.Factory;
import dev.weft.Scope;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;

/** Gives the factory of one bean, for the scope that it is offered in. */
final class BeanSource implements Function<Scope, Factory<Object>> {
  private final BeanFactory beans;
  private final String name;
  private final @Nullable String springScope;
  private final Supplier<Object> lookup;
  private volatile @Nullable Boolean singleton;

  BeanSource(
      BeanFactory beans, String name, @Nullable String springScope, Supplier<Object> lookup) {
    this.beans = beans;
    this.name = name;
    this.springScope = springScope;
    this.lookup = lookup;
  }

  @Override
  public Factory<Object> apply(Scope owner) {
    return asking -> {
      CaptiveBeans.refuse(name, springScope, asking);
      // ScopedCreation sees neither a parent's beans nor the product of a factory that exists.
      Object bean = isSingleton(owner) ? owner.call(lookup) : lookup.get();
      if (BeanReader.isNull(bean)) {
        throw new IllegalStateException("The bean " + name + " is null");
      }
      return bean;
    };
  }

  /** Asked late and in the owner's scope, since the question creates a lazy {@code FactoryBean}. */
  private boolean isSingleton(Scope owner) {
    Boolean known = singleton;
    if (known == null) {
      known = owner.call(() -> beans.isSingleton(name));
      singleton = known;
    }
    return known;
  }
}
