package dev.weft.contract;

import static dev.weft.ErrorCode.BAD_SETTING;
import static dev.weft.ErrorCode.MISSING;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Key;
import dev.weft.Registration;
import dev.weft.Scope;
import dev.weft.Settings;
import dev.weft.When;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertyResolver;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.PropertySourcesPropertyResolver;

/** Lists that are written by index, as {@code .properties} files and Spring have them. */
class IndexedSettingsTest {
  private static final Key<List<Integer>> PORTS = new Key<List<Integer>>() {}.named("web.ports");

  @AutoClose private final Scope scope = Scope.create();

  @Test
  void theBestSourceGivesTheWholeListInEitherForm() {
    scope.registerSettings(Map.of("web.ports[0]", 1, "web.ports[1]", 2));
    assertThat(scope.get(PORTS)).containsExactly(1, 2);
    assertThat(scope.get(int[].class, "web.ports")).containsExactly(1, 2);

    scope.registerSettings(Map.of("web.ports", "3,4")).priority(-1);
    assertThat(scope.get(PORTS)).containsExactly(3, 4);

    scope.registerSettings(Map.of("web.ports[0]", 5)).priority(-2);
    assertThat(scope.get(PORTS)).containsExactly(5);
  }

  @Test
  void aPlaceholderAndAConditionSeeNoElementOfAListThatHasLost() {
    scope.expandPlaceholders();
    scope.registerSettings(
        Map.of(
            "nodes",
            List.of(Map.of("host", "dev0"), Map.of("host", "dev1")),
            "hosts",
            "${nodes[0].host} ${nodes[1].host:none}"));
    scope.register(1L).when("nodes[1].host", "dev1");
    assertThat(scope.get(String.class, "hosts")).isEqualTo("dev0 dev1");
    assertThat(scope.find(Long.class)).isPresent();

    scope.registerSettings(Map.of("nodes", List.of(Map.of("host", "prod0")))).priority(-1);

    assertThat(scope.get(String.class, "hosts")).isEqualTo("prod0 none");
    assertThat(scope.find(Long.class)).isEmpty();
  }

  @Test
  void registeredElementsBeatAListThatIsOnlyWrittenByIndex() {
    scope.registerSettings(Map.of("web.ports[0]", 1));
    scope.register(2).named("web.ports");
    assertThat(scope.get(PORTS)).containsExactly(2);
  }

  @Test
  void aGapOrABadElementIsRefused() {
    Registration<String> gap = scope.registerSettings(Map.of("web.ports[0]", 1, "web.ports[2]", 2));
    assertRefused(BAD_SETTING, () -> scope.find(PORTS)).hasMessageContaining("web.ports[1]");
    gap.remove();

    scope.registerSettings(Map.of("web.ports[0]", "hunter2"));
    assertRefused(BAD_SETTING, () -> scope.find(PORTS)).hasMessageNotContaining("hunter2");
  }

  @Test
  void aListOfSectionsIsNoListOfValues() {
    scope.registerEnvironment("SHOP_");
    scope.registerSettings(Map.of("web.ports[0].number", 1));

    assertRefused(MISSING, () -> scope.get(PORTS));
  }

  @Settings("web")
  @When(setting = "profiles", is = "prod")
  record Web(String url, List<Integer> ports) {}

  @Test
  void springsPropertiesAreAMapLikeAnyOther() {
    MutablePropertySources sources = new MutablePropertySources();
    sources.addLast(new MapPropertySource("flags", Map.of("host", "shop", "profiles[0]", "prod")));
    sources.addLast(
        new MapPropertySource(
            "file", Map.of("host", "localhost", "web.url", "//${host}", "web.ports[0]", 80)));
    PropertyResolver spring = new PropertySourcesPropertyResolver(sources);
    Map<String, String> properties = new HashMap<>();
    for (PropertySource<?> source : sources) {
      for (String name : ((EnumerablePropertySource<?>) source).getPropertyNames()) {
        properties.put(name, spring.getProperty(name));
      }
    }

    scope.registerSettings(properties);
    scope.register(Web.class);
    scope.start();

    assertThat(scope.get(Web.class)).isEqualTo(new Web("//shop", List.of(80)));
    assertThat(scope.get(PORTS)).containsExactly(80);
  }
}
