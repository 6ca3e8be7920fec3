package dev.weft.spring.internal;

import jakarta.inject.Inject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Configurable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;

/**
 * Finds the members that only Spring would fill, in components that are no beans. They get a
 * warning and no error, since Spring also fills what is no bean, such as a validator.
 */
final class UnfilledMembers {
  private static final List<String> READ_BY_SPRING =
      List.of(
          Autowired.class.getName(),
          Value.class.getName(),
          "jakarta.annotation.Resource",
          "jakarta.persistence.PersistenceContext",
          "jakarta.persistence.PersistenceUnit");

  private UnfilledMembers() {}

  static void warn(Set<Class<?>> components, ListableBeanFactory beans) {
    Set<String> unfilled = new TreeSet<>();
    for (Class<?> type : components) {
      Set<String> members = membersOf(type);
      if (!members.isEmpty() && !isFilledBySpring(type, beans)) {
        unfilled.addAll(members);
      }
    }
    if (!unfilled.isEmpty()) {
      SharedContext.LOG.warn(
          "new does not fill these members of components, since only Spring reads their"
              + " annotations: "
              + String.join(", ", unfilled)
              + ". Give them @Inject, and a property also @Named with its key.");
    }
  }

  private static boolean isFilledBySpring(Class<?> type, ListableBeanFactory beans) {
    return type.isAnnotationPresent(Configurable.class)
        || BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, type, true, false).length > 0;
  }

  private static Set<String> membersOf(Class<?> type) {
    Set<String> members = new TreeSet<>();
    try {
      ReflectionUtils.doWithFields(type, field -> addIfOnlySprings(field, members));
      ReflectionUtils.doWithMethods(type, method -> addIfOnlySprings(method, members));
    } catch (IllegalStateException ignored) {
      // A member names an absent library. Weft allows that, and Spring could not fill the class.
    }
    return members;
  }

  private static <M extends Member & AnnotatedElement> void addIfOnlySprings(
      M member, Set<String> members) {
    MergedAnnotations annotations = MergedAnnotations.from(member);
    if (READ_BY_SPRING.stream().anyMatch(annotations::isPresent)
        && !annotations.isPresent(Inject.class)
        && !annotations.isPresent("javax.inject.Inject")) {
      members.add(member.getDeclaringClass().getName() + '.' + member.getName());
    }
  }
}
