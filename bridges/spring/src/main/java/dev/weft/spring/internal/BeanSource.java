package dev.weft.spring.internal;

import dev.weft.Scope;
import java.util.function.Function;
import java.util.function.Supplier;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** Gets one bean from Spring, for the scope that it is offered in. */
record BeanSource(ConfigurableListableBeanFactory beans, String name, Supplier<Object> lookup)
    implements Function<Scope, Object> {
  @Override
  public Object apply(Scope owner) {
    // ScopedCreation sees neither a parent's beans nor the product of a factory that exists.
    return beans.isSingleton(name) ? owner.call(lookup) : lookup.get();
  }
}
