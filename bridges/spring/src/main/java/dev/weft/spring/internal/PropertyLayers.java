package dev.weft.spring.internal;

import static org.springframework.core.env.StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME;

import dev.weft.Registration;
import dev.weft.Scope;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.util.ReflectionUtils;

/**
 * Spring's properties as settings. Spring resolves each value. The sources still stay layers, so
 * that a profile's list replaces a longer one and is not merged with it.
 */
final class PropertyLayers {
  /** An index, or how Boot writes a map's key that is a number or has punctuation. */
  private static final Pattern BRACKETS = Pattern.compile("(?<=.)\\.?\\[([^\\]]+)]");

  private final List<Function<Scope, Registration<?>>> layers = new ArrayList<>();

  PropertyLayers(ConfigurableEnvironment environment, Consumer<String> omissions) {
    Map<String, String> values = valuesOf(environment, omissions);
    Set<String> lists = listsAmong(values.keySet());
    for (PropertySource<?> source : environment.getPropertySources()) {
      if (source instanceof EnumerablePropertySource<?>) {
        Map<String, String> own = new LinkedHashMap<>();
        values.forEach(
            (key, value) -> {
              if (source.containsProperty(key)) {
                own.put(key.replace(".[", "["), value);
                own.putIfAbsent(withDots(key, lists), value);
              }
            });
        layers.add(scope -> scope.registerSettings(own));
      }
      if (source.getName().equals(SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME)) {
        // A key that only a variable sets cannot be listed: its punctuation is lost.
        layers.add(scope -> scope.registerEnvironment(prefixOf(source)));
      }
    }
  }

  /** {@code limits[/api]} as {@code limits./api}, which is how a record finds it. */
  private static String withDots(String key, Set<String> lists) {
    return BRACKETS
        .matcher(key)
        .replaceAll(
            part -> {
              boolean isIndex =
                  part.group(1).matches("\\d+") && lists.contains(key.substring(0, part.start()));
              return isIndex ? "[$1]" : ".$1";
            });
  }

  /** The keys that have an element 0. */
  private static Set<String> listsAmong(Set<String> keys) {
    Set<String> lists = new HashSet<>();
    for (String key : keys) {
      for (int end = key.indexOf("[0]"); end > 0; end = key.indexOf("[0]", end + 1)) {
        lists.add(key.substring(0, end));
      }
    }
    return lists;
  }

  /** That of Boot's {@code setEnvironmentPrefix}. It is asked by name, since Boot may be absent. */
  private static String prefixOf(PropertySource<?> variables) {
    Method getter = ReflectionUtils.findMethod(variables.getClass(), "getPrefix");
    return getter != null
            && getter.trySetAccessible()
            && ReflectionUtils.invokeMethod(getter, variables) instanceof String prefix
        ? prefix.toUpperCase(Locale.ROOT).replaceAll("\\W", "_")
        : "";
  }

  static Set<String> keysOf(ConfigurableEnvironment environment) {
    Set<String> keys = new LinkedHashSet<>();
    for (PropertySource<?> source : environment.getPropertySources()) {
      if (source instanceof EnumerablePropertySource<?> listed) {
        keys.addAll(List.of(listed.getPropertyNames()));
      }
    }
    keys.remove("");
    return keys;
  }

  private static Map<String, String> valuesOf(
      ConfigurableEnvironment environment, Consumer<String> omissions) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String key : keysOf(environment)) {
      try {
        String value = environment.getProperty(key);
        if (value != null) {
          values.put(key, value);
        }
      } catch (RuntimeException e) {
        // Spring fails only for what reads it. Its message would show the value.
        omissions.accept(
            "The property " + key + " is no setting: Spring throws " + e.getClass().getName());
      }
    }
    return values;
  }

  /** They come after the scope's own settings, whose priority is 0. */
  void register(Scope scope, Consumer<Registration<?>> made) {
    for (int i = 0; i < layers.size(); i++) {
      made.accept(layers.get(i).apply(scope).priority(i + 1));
    }
  }
}
