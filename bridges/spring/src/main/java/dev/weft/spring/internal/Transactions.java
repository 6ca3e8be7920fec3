package dev.weft.spring.internal;

import dev.weft.Component;
import dev.weft.Invocation;
import dev.weft.Registration;
import dev.weft.Scope;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.Ordered;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.interceptor.TransactionAspectSupport;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/** Runs the woven {@code @Transactional} methods through the code that Spring's proxies use. */
final class Transactions extends TransactionAspectSupport {
  private static final List<Class<? extends Annotation>> ANNOTATIONS = annotations();

  private Transactions(BeanFactory beans) {
    setBeanFactory(beans);
    TransactionAttributeSource anyVisibility = new AnnotationTransactionAttributeSource(false);
    setTransactionAttributeSource(anyVisibility);
    // It has what @EnableTransactionManagement was told: the default manager and rollback rules.
    TransactionInterceptor proxies =
        beans.getBeanProvider(TransactionInterceptor.class).getIfUnique();
    if (proxies != null) {
      setTransactionManager(proxies.getTransactionManager());
      TransactionAttributeSource rules = proxies.getTransactionAttributeSource();
      if (rules != null) {
        setTransactionAttributeSources(
            rules instanceof ForProxies hiding ? hiding.all : rules, anyVisibility);
      }
    }
  }

  private static List<Class<? extends Annotation>> annotations() {
    List<Class<? extends Annotation>> annotations = new ArrayList<>(List.of(Transactional.class));
    String standard = "jakarta.transaction.Transactional";
    ClassLoader loader = Transactions.class.getClassLoader();
    if (ClassUtils.isPresent(standard, loader)) {
      annotations.add(ClassUtils.resolveClassName(standard, loader).asSubclass(Annotation.class));
    }
    return annotations;
  }

  /** Like Spring's own advice, it is innermost, so that a retry gets a new transaction. */
  static void register(BeanFactory beans, Scope scope, Consumer<Registration<?>> made) {
    Supplier<Transactions> aspect = SingletonSupplier.of(() -> new Transactions(beans))::obtain;
    for (Class<? extends Annotation> annotation : ANNOTATIONS) {
      made.accept(
          scope
              .intercept(annotation, (unused, call) -> aspect.get().around(call))
              .priority(Ordered.LOWEST_PRECEDENCE));
    }
  }

  private @Nullable Object around(Invocation call) throws Throwable {
    return invokeWithinTransaction(call.method(), call.method().getDeclaringClass(), call::proceed);
  }

  /** Keeps Spring from putting a proxy, and a second transaction, around a woven method. */
  static Object hideWovenMethods(Object bean) {
    return bean.getClass() == AnnotationTransactionAttributeSource.class
        ? new ForProxies((TransactionAttributeSource) bean)
        : bean;
  }

  private record ForProxies(TransactionAttributeSource all) implements TransactionAttributeSource {
    @Override
    public boolean isCandidateClass(Class<?> type) {
      return all.isCandidateClass(type);
    }

    @Override
    public @Nullable TransactionAttribute getTransactionAttribute(
        Method method, @Nullable Class<?> target) {
      TransactionAttribute attribute = all.getTransactionAttribute(method, target);
      return attribute != null
              && Components.injectsItself(target)
              && needsNoProxy(AopUtils.getMostSpecificMethod(method, target))
          ? null
          : attribute;
    }

    /** An annotation on the class leaves its protected and package-private methods to a proxy. */
    private static boolean needsNoProxy(Method method) {
      Class<?> owner = method.getDeclaringClass();
      Component component = owner.getAnnotation(Component.class);
      int settled = Modifier.PUBLIC | Modifier.PRIVATE | Modifier.STATIC;
      return component != null
          && ANNOTATIONS.stream()
              .filter(List.of(component.intercept())::contains)
              .anyMatch(
                  listed ->
                      method.isAnnotationPresent(listed)
                          || (owner.getDeclaredAnnotation(listed) != null
                              && (method.getModifiers() & settled) != 0));
    }
  }
}
