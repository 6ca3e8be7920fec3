package dev.weft.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Scope;
import org.springframework.context.annotation.ScopedProxyMode;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.RequestScope;
import org.springframework.web.context.request.ServletRequestAttributes;

/** Spring's requests without Boot, where no filter gives each a scope. */
class RequestBeansTest extends SharedWithoutBoot {
  private static String signedIn;

  record Visit(String user) {}

  record Audit(Visit visit) {}

  static class Badge {
    private final String user = signedIn;

    String user() {
      return user;
    }
  }

  record Gate(Badge badge) {}

  @Component
  static class Greeting {
    @Inject Visit visit;
  }

  @Lazy
  static class Banner {
    Greeting greeting;

    @PostConstruct
    void initialize() {
      greeting = new Greeting();
    }
  }

  static class Beans {
    @Bean
    @Scope("request")
    Visit visit() {
      return new Visit(signedIn);
    }

    @Bean
    @Scope(value = "request", proxyMode = ScopedProxyMode.TARGET_CLASS)
    Badge badge() {
      return new Badge();
    }
  }

  @BeforeEach
  void startWithRequests() {
    context.getBeanFactory().registerScope("request", new RequestScope());
    start(Beans.class, Banner.class);
  }

  private <T> T as(String user, Supplier<T> work) {
    signedIn = user;
    RequestContextHolder.setRequestAttributes(
        new ServletRequestAttributes(new MockHttpServletRequest()));
    try {
      return app.call(work);
    } finally {
      RequestContextHolder.resetRequestAttributes();
    }
  }

  @Test
  void aScopesSingletonIsRefusedTheBean() {
    app.register(Audit.class);

    assertThatThrownBy(app::validate).hasMessageStartingWith("[CAPTIVE] Visit is short-lived");
    assertThatThrownBy(() -> as("ada", () -> app.get(Audit.class)))
        .hasMessageStartingWith("[CAPTIVE] Visit is short-lived");
  }

  @Test
  void aComponentOfSpringsSingletonIsRefusedItAndLaterOnesAreNot() {
    assertThatThrownBy(() -> as("ada", () -> context.getBean(Banner.class)))
        .hasStackTraceContaining("The bean visit belongs to one request");

    assertThat(as("bob", Greeting::new).visit.user()).isEqualTo("bob");
    assertThat(as("eve", Greeting::new).visit.user()).isEqualTo("eve");
  }

  @Test
  void aSingletonMayKeepAProxy() {
    app.register(Gate.class);
    app.validate();

    assertThat(as("ada", () -> app.get(Gate.class).badge().user())).isEqualTo("ada");
    assertThat(as("bob", () -> app.get(Gate.class).badge().user())).isEqualTo("bob");
  }
}
