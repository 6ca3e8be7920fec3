package dev.weft.guice;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Guice;
import com.google.inject.Module;
import com.google.inject.multibindings.MapBinder;
import com.google.inject.multibindings.Multibinder;
import dev.weft.Health;
import dev.weft.HealthCheck;
import dev.weft.Key;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class MultiboundChecksTest {
  @AutoClose private final Scope app = Scope.create();

  @Singleton
  static class Disk implements HealthCheck {
    @Override
    public void checkHealth() throws IOException {
      throw new IOException("full");
    }
  }

  static class Probe implements HealthCheck {
    @Inject
    Probe(AtomicInteger made) {
      made.incrementAndGet();
    }

    @Override
    public void checkHealth() {}
  }

  private AutoCloseable share(Module module) {
    return WeftGuice.share(Guice.createInjector(module), app);
  }

  @Test
  void healthAsksEachElementOfASetUntilItIsWithdrawn() throws Exception {
    AtomicInteger probes = new AtomicInteger();
    AutoCloseable sharing =
        share(
            binder -> {
              binder.bind(AtomicInteger.class).toInstance(probes);
              Multibinder<HealthCheck> checks = Multibinder.newSetBinder(binder, HealthCheck.class);
              checks.addBinding().to(Probe.class);
              checks.addBinding().to(Disk.class);
            });

    assertThat(app.health().results())
        .extracting(Health.Result::isHealthy)
        .containsExactly(true, false);
    assertThat(app.health().toString()).contains("Disk (element 1)", "full");
    assertThat(probes).hasValue(2);
    assertThat(app.get(new Key<Set<HealthCheck>>() {})).hasSize(2);
    sharing.close();
    assertThat(app.health().results()).isEmpty();
  }

  @Test
  void anEntryOfAMapIsNamedAfterItsKey() {
    share(
        binder ->
            MapBinder.newMapBinder(binder, String.class, HealthCheck.class)
                .addBinding("storage")
                .to(Disk.class));

    assertThat(app.health().results()).singleElement().asString().contains("storage", "full");
  }

  @Test
  void anEntryIsAskedButGivesWayToARegistrationOfItsName() {
    HealthCheck own = () -> {};
    app.register(HealthCheck.class, scope -> own).named("storage");
    share(
        binder ->
            MapBinder.newMapBinder(binder, String.class, HealthCheck.class)
                .addBinding("storage")
                .to(Disk.class));

    assertThat(app.get(HealthCheck.class, "storage")).isSameAs(own);
    assertThat(app.health().results())
        .extracting(Health.Result::isHealthy)
        .containsExactlyInAnyOrder(true, false);
  }

  @Test
  void aSingletonWithABindingOfItsOwnIsAskedOnce() {
    AtomicInteger asked = new AtomicInteger();
    HealthCheck check = asked::incrementAndGet;
    share(
        binder -> {
          binder.bind(HealthCheck.class).toInstance(check);
          Multibinder.newSetBinder(binder, HealthCheck.class).addBinding().to(HealthCheck.class);
        });

    assertThat(app.health().isHealthy()).isTrue();
    assertThat(asked).hasValue(1);
  }
}
