package dev.weft.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import dev.weft.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.core.env.MapPropertySource;

class PropertiesTest extends SharedWithoutBoot {
  @Settings("shop")
  record Shop(String url, int poolSize, List<String> hosts) {}

  @Component
  static class Client {
    @Inject
    @Named("shop.url")
    String url;

    @Inject
    @Named("shop.timeout")
    Duration timeout;

    @Inject
    @Named("shop.hosts")
    List<String> hosts;

    @Inject
    @Named("shop.region")
    String region;

    @Inject
    @Named("shop.only-in-environment")
    int variable;
  }

  @BeforeEach
  void addSources() {
    add(Map.of("shop.hosts[0]", "profile", "shop.pool-size", 20));
    add(
        Map.of(
            "shop.url", "db://${shop.region}",
            "shop.region", "west",
            "shop.timeout", "30s",
            "shop.pool-size", 10,
            "shop.hosts[0]", "a",
            "shop.hosts[1]", "b",
            "unused", "${nowhere}"));
  }

  private void add(Map<String, Object> properties) {
    var sources = context.getEnvironment().getPropertySources();
    sources.addLast(new MapPropertySource("source " + sources.size(), properties));
  }

  @Test
  void aSettingHasTheValueThatSpringResolves() {
    start(Client.class);

    for (Client client : List.of(app.call(Client::new), context.getBean(Client.class))) {
      assertThat(client.region).as("the pom's SHOP_REGION").isEqualTo("east");
      assertThat(client.url).isEqualTo("db://east");
      assertThat(client.timeout).hasSeconds(30);
      assertThat(client.hosts).containsExactly("profile");
      assertThat(client.variable).isEqualTo(7);
    }
  }

  @Test
  void aRecordBindsThemAndTheScopesOwnSettingsWin() {
    start(Client.class);
    app.registerSettings(Map.of("shop.url", "own"));
    app.register(Shop.class);

    assertThat(app.get(Shop.class)).isEqualTo(new Shop("own", 20, List.of("profile")));
  }

  @Test
  void aPropertyThatSpringCannotResolveIsMissing() {
    start(Client.class);

    assertThatThrownBy(() -> app.get(String.class, "unused")).hasMessageContaining("[MISSING]");
  }
}
