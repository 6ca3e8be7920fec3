package dev.weft.spring.internal;

import dev.weft.When;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.TreeSet;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;

/** Finds a bean that only {@link When} would switch off. Spring makes it whatever the setting. */
final class IgnoredConditions {
  private IgnoredConditions() {}

  static void refuse(ConfigurableListableBeanFactory beans) {
    Set<String> ignored = new TreeSet<>();
    for (String name : beans.getBeanDefinitionNames()) {
      BeanDefinition merged = beans.getMergedBeanDefinition(name);
      if (merged instanceof RootBeanDefinition definition && hasOnlyWhen(definition)) {
        ignored.add(name);
      }
    }
    if (!ignored.isEmpty()) {
      throw new IllegalStateException(
          "Spring does not read the @When of these beans, and so they are always on: "
              + String.join(", ", ignored)
              + ". Use @ConditionalOnProperty.");
    }
  }

  /** The class's own says nothing of what a method makes, as it says nothing of {@code new}. */
  private static boolean hasOnlyWhen(RootBeanDefinition definition) {
    Method factory = definition.getResolvedFactoryMethod();
    if (factory != null) {
      return hasOnlyWhen(factory) && !hasSpringsCondition(factory.getDeclaringClass());
    }
    return definition.getFactoryMethodName() == null
        && definition.getInstanceSupplier() == null
        && definition.hasBeanClass()
        && hasOnlyWhen(ClassUtils.getUserClass(definition.getBeanClass()));
  }

  private static boolean hasOnlyWhen(AnnotatedElement declaration) {
    return declaration.getAnnotationsByType(When.class).length > 0
        && !hasSpringsCondition(declaration);
  }

  private static boolean hasSpringsCondition(AnnotatedElement declaration) {
    return MergedAnnotations.from(declaration).isPresent(Conditional.class);
  }
}
