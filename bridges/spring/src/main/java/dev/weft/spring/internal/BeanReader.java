package dev.weft.spring.internal;

import dev.weft.HealthCheck;
import dev.weft.Lifetime;
import dev.weft.Scope;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.CannotLoadBeanClassException;
import org.springframework.beans.factory.HierarchicalBeanFactory;
import org.springframework.beans.factory.SmartFactoryBean;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.config.BeanDefinitionHolder;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.AutowireCandidateQualifier;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.Ordered;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.OrderUtils;
import org.springframework.util.ClassUtils;

/** Reads what decides Spring's choice of one bean, without creating it. */
final class BeanReader {
  private static final Set<String> QUALIFIER_MARKS =
      Set.of(Qualifier.class.getName(), "jakarta.inject.Qualifier", "javax.inject.Qualifier");

  private static final List<String> SCOPES_OF_ONE_USER = List.of("request", "session");

  /**
   * What a {@link SmartFactoryBean} may make besides its main product. It cannot list them, so
   * these are the ones that Spring's own make, each before its supertype.
   */
  private static final List<String> BY_PRODUCTS =
      List.of(
          "org.hibernate.Session",
          "jakarta.persistence.EntityManager",
          "org.hibernate.StatelessSession",
          "jakarta.persistence.EntityAgent");

  private final ConfigurableListableBeanFactory beans;
  private final String name;
  private final Class<?> type;
  private final HeldBeans held;

  /** The bean's own, or for a scoped proxy that of its target. */
  private final RootBeanDefinition declaration;

  private final @Nullable Object instance;

  private BeanReader(
      ConfigurableListableBeanFactory beans, String name, Class<?> type, HeldBeans held) {
    this.beans = beans;
    this.name = name;
    this.type = type;
    this.held = held;
    BeanDefinitionHolder target = definitionOf(beans, name).getDecoratedDefinition();
    boolean proxy = target != null && beans.containsBeanDefinition(target.getBeanName());
    String declared = target != null && proxy ? target.getBeanName() : name;
    // Asking for the type is what makes Spring find the factory method.
    beans.getType(declared, false);
    this.declaration = definitionOf(beans, declared);
    this.instance = beans.containsSingleton(name) ? beans.getSingleton(name) : null;
  }

  /** Empty if Spring would not inject it, or cannot tell its type yet. */
  static List<BeanOffer> read(ConfigurableListableBeanFactory beans, String name, HeldBeans held) {
    RootBeanDefinition definition = definitionOf(beans, name);
    if (definition.isAbstract() || !definition.isAutowireCandidate()) {
      return List.of();
    }
    Class<?> type;
    try {
      type = beans.getType(name, false);
    } catch (CannotLoadBeanClassException reportedWhenSpringCreatesIt) {
      return List.of();
    }
    return type == null || Scope.class.isAssignableFrom(type)
        ? List.of()
        : new BeanReader(beans, name, type, held).offers(definition);
  }

  private List<BeanOffer> offers(RootBeanDefinition definition) {
    if (isNull(instance)) {
      return List.of();
    }
    Class<?> exposed = instance != null ? type : BeanTypes.afterProxying(beans, name, type);
    List<BeanOffer> offers = new ArrayList<>();
    offers.add(
        toOffer(definition, () -> beans.getBean(name), BeanTypes.of(exposed, declaredType())));
    for (Class<?> product : byProducts()) {
      offers.add(
          toOffer(
              definition,
              () -> beans.getBean(name, product),
              List.of(ResolvableType.forClass(product))));
    }
    if (definition.isSingleton()
        && definition.isLazyInit()
        && !exists()
        && HealthCheck.class.isAssignableFrom(type)) {
      offers.add(BeanOffer.ofLazyCheck(name, beans));
    }
    return offers;
  }

  private List<Class<?>> byProducts() {
    List<Class<?>> products = new ArrayList<>();
    ClassLoader loader = beans.getBeanClassLoader();
    for (String known : BY_PRODUCTS) {
      if (instance instanceof SmartFactoryBean<?> && ClassUtils.isPresent(known, loader)) {
        Class<?> product = ClassUtils.resolveClassName(known, loader);
        if (!product.isAssignableFrom(type)
            && products.stream().noneMatch(product::isAssignableFrom)
            && beans.isTypeMatch(name, product)) {
          products.add(product);
        }
      }
    }
    return products;
  }

  /** Unlike {@code isSingleton}, this creates no {@code FactoryBean} to ask it. */
  static boolean definesSingleton(ConfigurableListableBeanFactory beans, String name) {
    return beans.containsBeanDefinition(name) && beans.getMergedBeanDefinition(name).isSingleton();
  }

  /** A singleton that was registered ready has no definition, and gets the defaults. */
  private static RootBeanDefinition definitionOf(
      ConfigurableListableBeanFactory beans, String name) {
    return beans.containsBeanDefinition(name)
        ? (RootBeanDefinition) beans.getMergedBeanDefinition(name)
        : new RootBeanDefinition();
  }

  static boolean isNull(@Nullable Object bean) {
    return bean != null
        && bean.getClass().getName().equals("org.springframework.beans.factory.support.NullBean");
  }

  private BeanOffer toOffer(
      RootBeanDefinition definition, Supplier<Object> lookup, List<ResolvableType> types) {
    List<String> names = new ArrayList<>(List.of(name));
    names.addAll(List.of(beans.getAliases(name)));
    AutowireCandidateQualifier inXml = declaration.getQualifier(Qualifier.class.getName());
    if (inXml != null
        && inXml.getAttribute(AutowireCandidateQualifier.VALUE_KEY) instanceof String value) {
      names.add(value);
    }
    boolean shortLived =
        SCOPES_OF_ONE_USER.stream().anyMatch(scope -> scope.equals(definition.getScope()));
    return new BeanOffer(
        name,
        new BeanSource(beans, name, shortLived, lookup, held),
        types,
        definition.isDefaultCandidate(),
        names,
        qualifiers(),
        exists() ? Lifetime.SINGLETON : Lifetime.PROTOTYPE,
        shortLived,
        definition.isPrimary()
            ? primaryPriority(beans)
            : definition.isFallback() ? BeanOffer.FALLBACK : 0,
        order());
  }

  /** A child's primary bean beats its parent's. */
  private static int primaryPriority(HierarchicalBeanFactory level) {
    return level.getParentBeanFactory() instanceof HierarchicalBeanFactory parent
        ? primaryPriority(parent) - 1
        : BeanOffer.PRIMARY;
  }

  /**
   * Only such a bean is a singleton to the scope. Creating one under both the scope's lock and
   * Spring's could deadlock, and in a circular reference the scope would keep an unfinished one.
   */
  private boolean exists() {
    return instance != null
        && beans.isSingleton(name)
        && (!beans.isFactoryBean(name) || beans.getDependentBeans(name).length > 0);
  }

  /** An inherited factory method takes its type arguments from the class that inherits it. */
  private ResolvableType declaredType() {
    Method method = declaration.getResolvedFactoryMethod();
    String factory = declaration.getFactoryBeanName();
    ResolvableType declared = declaration.getResolvableType();
    Class<?> owner = factory == null ? null : beans.getType(factory, false);
    return method != null
            && owner != null
            && method.getGenericReturnType().equals(declared.getType())
        ? ResolvableType.forMethodReturnType(method, owner)
        : declared;
  }

  private List<AnnotatedElement> annotated() {
    return Stream.<AnnotatedElement>of(
            declaration.getQualifiedElement(),
            declaration.getResolvedFactoryMethod(),
            ClassUtils.getUserClass(type),
            declaration.getResolvableType().resolve())
        .filter(element -> element != null)
        .distinct()
        .toList();
  }

  private List<Annotation> qualifiers() {
    List<Annotation> qualifiers = new ArrayList<>();
    for (AnnotatedElement element : annotated()) {
      for (Annotation annotation : element.getAnnotations()) {
        if (annotation instanceof Qualifier) {
          qualifiers.add(annotation);
        }
        for (Annotation mark : annotation.annotationType().getAnnotations()) {
          if (QUALIFIER_MARKS.contains(mark.annotationType().getName())) {
            qualifiers.add(annotation);
          }
          if (mark instanceof Qualifier) {
            qualifiers.add(mark);
          }
        }
      }
    }
    qualifiers.removeIf(each -> each instanceof Qualifier bare && bare.value().isEmpty());
    return qualifiers;
  }

  private int order() {
    if (declaration.getAttribute(AbstractBeanDefinition.ORDER_ATTRIBUTE) instanceof Integer order) {
      return order;
    }
    for (AnnotatedElement element : annotated()) {
      Integer order = OrderUtils.getOrder(element);
      if (order != null) {
        return order;
      }
    }
    return instance instanceof Ordered ordered && type.isInstance(instance)
        ? ordered.getOrder()
        : Ordered.LOWEST_PRECEDENCE;
  }
}
