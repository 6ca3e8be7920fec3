package dev.weft.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Registration;
import dev.weft.Scope;
import dev.weft.Settings;
import jakarta.annotation.PreDestroy;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.annotation.Bean;

/** The manual's way to leave nothing in the global scope, which outlives an application. */
class RestartTest {
  @Settings("outbox")
  record Limits(int size) {}

  static class Outbox implements AutoCloseable {
    boolean closed;

    @Override
    public void close() {
      closed = true;
    }
  }

  @ImportAutoConfiguration(WeftAutoConfiguration.class)
  static class Wiring {
    private final Registration<?> limits;

    Wiring(Scope scope) {
      limits = scope.register(Limits.class);
    }

    @PreDestroy
    void withdraw() {
      limits.remove();
    }

    @Bean
    Outbox outbox() {
      return new Outbox();
    }
  }

  @Test
  void eachStartHasOnlyItsOwnValues() {
    for (int size = 1; size <= 2; size++) {
      Outbox outbox;
      try (var unused =
          new SpringApplicationBuilder(Wiring.class)
              .web(WebApplicationType.NONE)
              .properties("outbox.size=" + size)
              .run()) {
        assertThat(Scope.global().all(Limits.class)).containsExactly(new Limits(size));
        outbox = Scope.global().get(Outbox.class);
        assertThat(outbox.closed).isFalse();
      }
      assertThat(outbox.closed).isTrue();
    }
  }
}
