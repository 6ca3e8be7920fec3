package dev.weft.spring.internal;

import dev.weft.Factory;
import dev.weft.Scope;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;

/** Gives the factory of one bean, for the scope that it is offered in. */
final class BeanSource implements Function<Scope, Factory<Object>> {
  private enum Kind {
    SINGLETON,
    SHARED_PRODUCT,
    OTHER
  }

  private final ConfigurableBeanFactory beans;
  private final String name;
  private final boolean shortLived;
  private final Supplier<Object> lookup;
  private final HeldBeans held;
  private volatile @Nullable Kind kind;
  private volatile @Nullable Object lent;

  BeanSource(
      ConfigurableBeanFactory beans,
      String name,
      boolean shortLived,
      Supplier<Object> lookup,
      HeldBeans held) {
    this.beans = beans;
    this.name = name;
    this.shortLived = shortLived;
    this.lookup = lookup;
    this.held = held;
  }

  @Override
  public Factory<Object> apply(Scope owner) {
    return asking -> {
      if (shortLived) {
        NewSingleton.refuse(name, asking);
      }
      // ScopedCreation sees neither a parent's beans nor the product of a factory that exists.
      Object bean = mayCreateSingleton(owner) ? NewSingleton.create(owner, lookup) : lookup.get();
      if (BeanReader.isNull(bean)) {
        throw new IllegalStateException("The bean " + name + " is null");
      }
      if (kind != Kind.OTHER && bean != lent) {
        held.noteLent(name, bean, lent);
        lent = bean;
      }
      return bean;
    };
  }

  private boolean mayCreateSingleton(Scope owner) {
    Kind known = kind;
    if (known == null) {
      // Asked late and in the owner's scope, since the question creates a lazy FactoryBean.
      known = owner.call(this::readKind);
      kind = known;
    }
    return known == Kind.SHARED_PRODUCT
        || (known == Kind.SINGLETON && !beans.containsSingleton(name));
  }

  private Kind readKind() {
    if (!beans.isSingleton(name)) {
      return Kind.OTHER;
    }
    return beans.isFactoryBean(name) ? Kind.SHARED_PRODUCT : Kind.SINGLETON;
  }
}
