package dev.weft.spring.internal;

import dev.weft.Scope;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.beans.factory.config.InstantiationAwareBeanPostProcessor;
import org.springframework.beans.factory.support.MergedBeanDefinitionPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Keeps Spring from doing again what a component's own code does. */
final class BuiltBySpring
    implements InstantiationAwareBeanPostProcessor, MergedBeanDefinitionPostProcessor {
  private static final Set<String> INJECT = Set.of("jakarta.inject.Inject", "javax.inject.Inject");
  private static final Set<String> POST_CONSTRUCT =
      Set.of("jakarta.annotation.PostConstruct", "javax.annotation.PostConstruct");
  private static final Set<String> LEFT_TO_SPRING =
      Set.of(
          Autowired.class.getName(),
          Value.class.getName(),
          "jakarta.annotation.Resource",
          "jakarta.persistence.PersistenceContext");
  private static final boolean HAS_HIBERNATE =
      isPresent("org.springframework.orm.jpa.AbstractEntityManagerFactoryBean")
          && isPresent("org.hibernate.SessionFactory");

  private final Scope scope;

  BuiltBySpring(Scope scope) {
    this.scope = scope;
  }

  private static boolean isPresent(String name) {
    return ClassUtils.isPresent(name, BuiltBySpring.class.getClassLoader());
  }

  @Override
  public @Nullable Object postProcessBeforeInstantiation(Class<?> type, String name) {
    // Before the constructor, which may fail for this very reason.
    if (Components.injectsItself(type)) {
      warnOfEarlyCallback(type);
    }
    return null;
  }

  @Override
  public void postProcessMergedBeanDefinition(
      RootBeanDefinition definition, Class<?> type, String name) {
    if (!Components.injectsItself(type)) {
      return;
    }
    membersOf(type, INJECT).forEach(definition::registerExternallyManagedConfigMember);
    for (Member callback : membersOf(type, POST_CONSTRUCT)) {
      // Spring goes by one or the other, according to the method's visibility.
      definition.registerExternallyManagedInitMethod(callback.getName());
      definition.registerExternallyManagedInitMethod(
          ClassUtils.getQualifiedMethodName((Method) callback));
    }
  }

  /** A component's callbacks end its constructor, and Spring injects only after that. */
  private static void warnOfEarlyCallback(Class<?> type) {
    if (membersOf(type, POST_CONSTRUCT).isEmpty()) {
      return;
    }
    for (Member late : membersOf(type, LEFT_TO_SPRING)) {
      SharedContext.LOG.warn(
          type.getName()
              + " is a Weft component, so its @PostConstruct runs before Spring injects "
              + late.getName()
              + ". Use @Inject or a constructor parameter for that, or InitializingBean.");
    }
  }

  static boolean isInjected(AnnotatedElement member) {
    return has(member, INJECT);
  }

  private static List<Member> membersOf(Class<?> type, Set<String> annotations) {
    List<AccessibleObject> all = new ArrayList<>();
    ReflectionUtils.doWithFields(type, all::add);
    ReflectionUtils.doWithMethods(type, all::add);
    return all.stream().filter(each -> has(each, annotations)).map(Member.class::cast).toList();
  }

  private static boolean has(AnnotatedElement member, Set<String> annotations) {
    return annotations.stream().anyMatch(MergedAnnotations.from(member)::isPresent);
  }

  @Override
  public Object postProcessBeforeInitialization(Object bean, String name) {
    if (HAS_HIBERNATE) {
      HibernateBeans.install(bean, scope);
    }
    return bean;
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    return Loan.HAS_TRANSACTIONS ? Transactions.hideWovenMethods(bean) : bean;
  }
}
