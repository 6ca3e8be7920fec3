package dev.weft.spring.internal;

import static java.util.stream.Collectors.joining;

import dev.weft.Scope;
import jakarta.inject.Named;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.context.ApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.ReflectionUtils;

/**
 * Finds a {@code @Named} point or a record's component whose property Spring has and the scope
 * lacks, since Boot's names are relaxed and some of its sources list no keys. It would keep its
 * default.
 */
final class UnreadProperties {
  private UnreadProperties() {}

  static void refuseNamed(
      Collection<Class<?>> components, ApplicationContext context, Scope scope) {
    Set<String> unread = new TreeSet<>();
    for (Class<?> component : components) {
      for (AnnotatedElement point : pointsOf(component)) {
        Named named = point.getAnnotation(Named.class);
        if (named != null && isUnread(named.value(), context, scope)) {
          unread.add('"' + named.value() + "\" of " + component.getName());
        }
      }
    }
    if (!unread.isEmpty()) {
      throw new IllegalStateException(
          "Spring has a property that @Named does not find: "
              + String.join(", ", unread)
              + ". Set the key in a file, spelt exactly as in @Named.");
    }
  }

  static void refuseInRecords(
      Collection<Class<?>> records, ApplicationContext context, Scope scope) {
    Set<String> unread = new TreeSet<>();
    for (Class<?> record : records) {
      for (RecordKeys.Key component : RecordKeys.of(record)) {
        List<String> spellings = component.spellings();
        if (component.isMap()) {
          refuseEntries(spellings, record, context);
        }
        if (withFirstElements(spellings).anyMatch(key -> bootBinds(key, context))
            && withFirstElements(spellings)
                .allMatch(key -> scope.find(String.class, key).isEmpty())) {
          unread.add('"' + spellings.get(0) + "\" of " + record.getName());
        }
      }
    }
    if (!unread.isEmpty()) {
      throw new IllegalStateException(
          "Spring has a property that a @Settings record does not find: "
              + String.join(", ", unread)
              + ". Set the key in a file, spelt so, and let its placeholders resolve.");
    }
  }

  /** A record would take the one for a list, and would end the other's name at its dot. */
  private static void refuseEntries(List<String> map, Class<?> record, ApplicationContext context) {
    String start = map.stream().map(Pattern::quote).collect(joining("|", "(", ")"));
    Pattern unreadable = Pattern.compile(start + "\\.?\\[(0]|[^\\]]*\\.[^\\]]*]\\.)");
    for (String key : PropertyLayers.keysOf((ConfigurableEnvironment) context.getEnvironment())) {
      if (unreadable.matcher(key).lookingAt()) {
        throw new IllegalStateException(
            record.getName()
                + " cannot read the entry \""
                + key
                + "\". Rename it: in brackets, the name may not be 0, nor have a dot if keys follow.");
      }
    }
  }

  private static Stream<String> withFirstElements(List<String> keys) {
    return keys.stream().flatMap(key -> Stream.of(key, key + "[0]"));
  }

  private static boolean bootBinds(String key, ApplicationContext context) {
    ConfigurationPropertyName name = ConfigurationPropertyName.adapt(key, '.');
    return StreamSupport.stream(
            ConfigurationPropertySources.get(context.getEnvironment()).spliterator(), false)
        .anyMatch(source -> source.getConfigurationProperty(name) != null);
  }

  private static boolean isUnread(String name, ApplicationContext context, Scope scope) {
    return !name.isEmpty()
        && context.getEnvironment().containsProperty(name)
        && !context.containsBean(name)
        && scope.find(String.class, name).isEmpty();
  }

  private static List<AnnotatedElement> pointsOf(Class<?> component) {
    List<AnnotatedElement> points = new ArrayList<>();
    ReflectionUtils.doWithFields(component, points::add);
    List<Executable> executables = new ArrayList<>(List.of(component.getDeclaredConstructors()));
    ReflectionUtils.doWithMethods(component, executables::add);
    executables.forEach(executable -> points.addAll(List.of(executable.getParameters())));
    return points;
  }
}
