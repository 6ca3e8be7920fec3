package dev.weft.contract;

import static dev.weft.ErrorCode.BAD_SETTING;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import dev.weft.Key;
import dev.weft.Registration;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A setting is decorated as any value is, however it is converted or put together. */
class DecoratedSettingsTest {
  private static final Key<Integer> PORT = Key.of(Integer.class).named("port");
  private static final Key<String> URL = Key.of(String.class).named("url");
  private static final Key<List<String>> HOSTS = new Key<List<String>>() {}.named("hosts");

  @AutoClose private final Scope app = Scope.create();
  private final AtomicInteger calls = new AtomicInteger();

  @Component
  static class Server {
    @Inject
    @Named("port")
    int port;

    @Inject
    @Named("port")
    Optional<Integer> optional;

    @Inject
    @Named("port")
    Provider<Integer> provider;
  }

  private void countIntoPort(Scope scope) {
    scope.decorate(PORT, (port, s) -> port + calls.incrementAndGet());
  }

  private void countIntoUrl() {
    app.expandPlaceholders();
    app.decorate(URL, (url, s) -> url + "#" + calls.incrementAndGet());
  }

  @ParameterizedTest
  @ValueSource(strings = {"8000", "${base}"})
  void aConvertedSettingIsDecoratedOnceForEveryWayOfAsking(String written) {
    app.expandPlaceholders();
    app.registerSettings(Map.of("port", written, "base", "8000"));
    countIntoPort(app);

    Server server = app.call(Server::new);
    app.register(true);
    Server inRequest = app.child().call(Server::new);

    assertThat(
            List.of(
                server.port,
                server.optional.orElseThrow(),
                server.provider.get(),
                inRequest.port,
                app.get(PORT)))
        .containsOnly(8001);
  }

  @Test
  void onlyTheWantedTypeIsDecorated() {
    app.registerSettings(Map.of("port", "8000", "other", "1"));
    countIntoPort(app);

    assertThat(app.get(String.class, "port")).isEqualTo("8000");
    assertThat(app.get(Long.class, "port")).isEqualTo(8000);
    assertThat(app.get(Integer.class, "other")).isEqualTo(1);
  }

  @Test
  void aDecoratorOfAnyQualifierWrapsEachSettingOfItsType() {
    app.registerSettings(Map.of("connect", "1s", "read", "5s"));
    app.decorate(Key.of(Duration.class).anyQualifier(), (limit, s) -> limit.multipliedBy(10));

    assertThat(app.get(Duration.class, "connect")).hasSeconds(10);
    assertThat(app.get(Duration.class, "read")).hasSeconds(50);
  }

  @Test
  void aChildWrapsWhatItsParentHasWrapped() {
    app.registerSettings(Map.of("port", "8000"));
    countIntoPort(app);
    Scope child = app.child();
    child.decorate(PORT, (port, s) -> -port);

    assertThat(child.get(PORT)).isEqualTo(-8001);
    assertThat(app.get(PORT)).isEqualTo(8001);
  }

  @Test
  void aListOfIndexedKeysIsDecoratedOnce() {
    app.registerSettings(Map.of("hosts[0]", "a", "hosts[1]", "b"));
    app.decorate(HOSTS, (hosts, s) -> List.of(hosts + "#" + calls.incrementAndGet()));

    assertThat(app.get(HOSTS)).containsExactly("[a, b]#1");
    app.registerSettings(Map.of("hostsTimeout", "1s"));
    assertThat(app.child().find(HOSTS)).contains(List.of("[a, b]#1"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"hosts", "hosts[0]"})
  void theScopeThatSetsAListBuildsItsWrapper(String key) {
    app.decorate(HOSTS, (hosts, s) -> List.of(hosts.get(0), s.get(String.class)));
    Scope tenant = app.child();
    tenant.register("tenant");
    tenant.registerSettings(Map.of(key, "a"));

    assertThat(tenant.get(HOSTS)).containsExactly("a", "tenant");
  }

  @Test
  void eachPointStillGetsAnArrayOfItsOwn() {
    Key<int[]> ports = Key.of(int[].class).named("ports");
    app.registerSettings(Map.of("ports", "1,2"));
    app.decorate(
        ports,
        (own, s) -> {
          own[0] += 10;
          return own;
        });

    int[] first = app.get(ports);

    assertThat(app.get(ports)).isNotSameAs(first).containsExactly(11, 2);
    assertThat(first).containsExactly(11, 2);
  }

  @Test
  void aSettingThatDoesNotConvertIsRefusedBeforeItsDecoratorRuns() {
    app.registerSettings(Map.of("port", "eighty"));
    countIntoPort(app);

    assertRefused(BAD_SETTING, () -> app.validate(Server.class));
    assertThatThrownBy(() -> app.call(Server::new))
        .hasMessageContainingAll("BAD_SETTING", "Server");
    assertThat(app.explain(PORT)).contains("won");
    assertThat(calls).hasValue(0);
  }

  @Test
  void aRequestThatFillsAPlaceholderOtherwiseHasAWrapperOfItsOwn() {
    app.registerSettings(Map.of("url", "${host}/orders", "host", "main"));
    countIntoUrl();
    Scope tenant = app.child();
    tenant.registerSettings(Map.of("host", "tenant"));

    assertThat(app.get(URL)).isEqualTo("main/orders#1");
    assertThat(tenant.get(URL)).isEqualTo("tenant/orders#2");
    assertThat(app.child().find(URL)).contains("main/orders#1");
    assertThat(tenant.child().all(URL)).containsExactly("tenant/orders#2");
  }

  @Test
  void aChangedValueIsDecoratedAgain() {
    Registration<String> first = app.registerSettings(Map.of("host", "first"));
    app.registerSettings(Map.of("host", "fallback")).priority(1000);
    app.registerSettings(Map.of("url", "${host}/orders"));
    countIntoUrl();
    assertThat(app.get(URL)).isEqualTo("first/orders#1");

    first.remove();
    assertThat(app.get(URL)).isEqualTo("fallback/orders#2");

    app.registerSettings(Map.of("host", "second"));
    assertThat(app.get(URL)).isEqualTo("second/orders#3");
  }

  @Test
  void explainAndTheGraphShowTheDecorator() {
    app.registerSettings(Map.of("port", "8000"));
    app.register(Server.class);
    countIntoPort(app);

    assertThat(app.explain(PORT)).contains("won", "wrapped by a decorator");
    assertThat(app.graph().toString()).contains("decorated");
    assertThat(calls).hasValue(0);
  }
}
