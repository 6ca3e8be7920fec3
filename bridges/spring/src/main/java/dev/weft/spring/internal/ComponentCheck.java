package dev.weft.spring.internal;

import static java.util.Objects.requireNonNull;

import dev.weft.Component;
import dev.weft.Settings;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.boot.context.TypeExcludeFilter;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.type.filter.AnnotationTypeFilter;
import org.springframework.util.ClassUtils;

/** Validates the components of an application, before its web server takes a request. */
public final class ComponentCheck implements SmartInitializingSingleton {
  private final ConfigurableApplicationContext context;

  public ComponentCheck(ConfigurableApplicationContext context) {
    this.context = context;
  }

  @Override
  public void afterSingletonsInstantiated() {
    SharedContext shared = requireNonNull(OpenContexts.find(context));
    shared.renew();
    IgnoredConditions.refuse(context.getBeanFactory());
    Set<Class<?>> components = new LinkedHashSet<>();
    if (AutoConfigurationPackages.has(context)) {
      AutoConfigurationPackages.get(context).forEach(name -> scan(name, components));
    }
    List<Class<?>> records =
        components.stream().filter(type -> type.isAnnotationPresent(Settings.class)).toList();
    components.removeIf(type -> !type.isAnnotationPresent(Component.class));
    UnfilledMembers.warn(components, context);
    for (String name : context.getBeanDefinitionNames()) {
      addIfUnbuilt(name, components);
    }
    shared.scope.validate(components.toArray(Class<?>[]::new));
    UnreadProperties.refuseNamed(components, context, shared.scope);
    UnreadProperties.refuseInRecords(records, context, shared.scope);
  }

  /** A lazy bean, a prototype or one of a narrower scope. */
  private void addIfUnbuilt(String name, Set<Class<?>> components) {
    ConfigurableListableBeanFactory beans = context.getBeanFactory();
    Class<?> type = beans.getMergedBeanDefinition(name).getResolvableType().toClass();
    if (!beans.containsSingleton(name) && type.isAnnotationPresent(Component.class)) {
      components.add(type);
    }
  }

  private void scan(String packageName, Set<Class<?>> components) {
    var scanner =
        new ClassPathScanningCandidateComponentProvider(false, context.getEnvironment()) {
          @Override
          protected boolean isCandidateComponent(AnnotatedBeanDefinition found) {
            return found.getMetadata().isConcrete();
          }
        };
    scanner.setResourceLoader(context);
    scanner.addIncludeFilter(new AnnotationTypeFilter(Component.class, false));
    scanner.addIncludeFilter(new AnnotationTypeFilter(Settings.class, false));
    // Spring has decided on these, and those that it kept are among its beans.
    scanner.addExcludeFilter(new AnnotationTypeFilter(Conditional.class));
    // This one leaves out the fixtures of tests.
    TypeExcludeFilter excluded = new TypeExcludeFilter();
    excluded.setBeanFactory(context.getBeanFactory());
    scanner.addExcludeFilter(excluded);
    for (BeanDefinition found : scanner.findCandidateComponents(packageName)) {
      String name = requireNonNull(found.getBeanClassName());
      components.add(ClassUtils.resolveClassName(name, context.getClassLoader()));
    }
  }
}
