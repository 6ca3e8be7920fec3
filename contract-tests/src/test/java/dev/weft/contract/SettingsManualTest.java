package dev.weft.contract;

import static dev.weft.contract.Refusals.refusalOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.IfPresent;
import dev.weft.Key;
import dev.weft.Provides;
import dev.weft.Scope;
import dev.weft.Settings;
import dev.weft.When;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the code that docs/settings.md and docs/conditions.md show. */
class SettingsManualTest {
  @AutoClose private final Scope app = Scope.create("app");
  @TempDir Path folder;

  record Replica(String host, @Settings.Default("5432") int port) {}

  @Settings("db")
  record Db(
      String url,
      @Settings.Default("10") int poolSize,
      Optional<Duration> timeout,
      List<Replica> replicas) {}

  @Component
  static class Pool {
    @Inject
    @Named("db.timeout")
    Duration timeout;

    @Inject
    @Named("db.pool-size")
    @IfPresent
    int poolSize = 10;
  }

  @Test
  void readingARecord() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("app.yaml"),
            """
            db:
              url: ${SHOP_DATABASE:jdbc:h2:mem:shop}
              timeout: 30s
              replicas:
                - host: east
                - host: west
            """);
    Path secrets = Files.createDirectory(folder.resolve("secrets"));
    Files.writeString(secrets.resolve("db.timeout"), "1m\n");

    app.registerSettings(file);
    app.registerSettings(secrets).priority(-1);
    app.registerEnvironment("SHOP_"); // SHOP_DB_POOL_SIZE=20 sets db.pool-size
    app.expandPlaceholders();
    app.register(Db.class);
    app.start();

    List<Replica> replicas = List.of(new Replica("east", 5432), new Replica("west", 5432));
    assertThat(app.get(Db.class))
        .isEqualTo(new Db("jdbc:h2:mem:shop", 10, Optional.of(Duration.ofMinutes(1)), replicas));
    assertThat(app.call(Pool::new))
        .extracting("timeout", "poolSize")
        .containsExactly(Duration.ofMinutes(1), 10);
    assertThat(app.explain(Key.of(Db.class)))
        .contains("reads \"db.url\" in app.yaml:2", "reads \"db.timeout\" in " + secrets);
  }

  interface Mailer {}

  @Component
  @When(setting = "mail.mode", is = "smtp")
  static class SmtpMailer implements Mailer {}

  @Component
  @When(setting = "mail.mode", is = "log", orAbsent = true)
  static class LogMailer implements Mailer {}

  interface Cache {}

  static class RedisCache implements Cache {}

  @Test
  void switchingByAProfile() throws IOException {
    Path prod =
        Files.writeString(folder.resolve("prod.yaml"), "{mail.mode: smtp, cache.enabled: on}");
    app.register(SmtpMailer.class);
    app.register(LogMailer.class);

    app.register(Cache.class, s -> new RedisCache()).when("cache.enabled", "true");
    app.registerSettings(prod).priority(-1).when("profiles", "prod");

    assertThat(app.get(Mailer.class)).isInstanceOf(LogMailer.class);
    assertThat(app.find(Cache.class)).isEmpty();
    app.registerSettings(Map.of("profiles", "prod,eu"));
    assertThat(app.get(Mailer.class)).isInstanceOf(SmtpMailer.class);
    assertThat(app.find(Cache.class)).isPresent();
  }

  @Test
  void askingWhyItIsMissing() throws IOException {
    app.register(SmtpMailer.class);
    app.registerSettings(Files.writeString(folder.resolve("app.yaml"), "mail:\n  mode: none"));

    assertThat(refusalOf(() -> app.get(Mailer.class)))
        .hasMessageContainingAll(
            "(switched off by the setting \"mail.mode\" in app.yaml:2)",
            "to switch it on, set \"mail.mode\" as its condition asks");
  }

  @Settings("tracing")
  record Tracing(Optional<String> endpoint) {}

  record Tracer(String endpoint) {}

  static class TracingModule {
    @Provides
    @Nullable Tracer tracer(Tracing settings) {
      return settings.endpoint().map(Tracer::new).orElse(null);
    }
  }

  @Test
  void providingNothing() {
    app.register(Tracing.class);
    app.install(new TracingModule());

    assertThat(app.find(Tracer.class)).isEmpty();
  }
}
