package dev.weft.spring.web;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.InjectionException;
import dev.weft.Registration;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

class CaptiveBeansTest {
  record Visit(String user) {}

  record Cart() {}

  record Audit(Visit visit) {}

  record Till(Cart cart) {}

  static class Log {
    @Inject Provider<Visit> visit;
  }

  @Component
  static class Greeting {
    @Inject Visit visit;
  }

  @RestController
  static class Application {
    @Bean
    @org.springframework.context.annotation.Scope("request")
    Visit visit(HttpServletRequest request) {
      return new Visit(request.getParameter("user"));
    }

    @Bean
    @org.springframework.context.annotation.Scope("session")
    Cart cart() {
      return new Cart();
    }

    @GetMapping("/request")
    String audit() {
      return describe(Audit.class);
    }

    @GetMapping("/session")
    String till() {
      return describe(Till.class);
    }

    @GetMapping("/greeting")
    String greeting() {
      // Often enough for the constructor to become hot.
      return Stream.generate(() -> new Greeting().visit.user())
          .limit(20_000)
          .distinct()
          .collect(joining());
    }

    @GetMapping("/log")
    String log() {
      return Scope.current().get(Log.class).visit.get().user();
    }

    private static String describe(Class<?> singleton) {
      try {
        return Scope.current().get(singleton).toString();
      } catch (InjectionException e) {
        return e.getMessage();
      }
    }
  }

  private static Site site;
  private static List<Registration<?>> singletons;

  @BeforeAll
  static void start() {
    site = new Site(Application.class);
    Scope app = Scope.global();
    singletons =
        List.of(app.register(Audit.class), app.register(Till.class), app.register(Log.class));
  }

  @AfterAll
  static void stop() {
    singletons.forEach(Registration::remove);
    site.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"request", "session"})
  void aSingletonIsRefusedTheBeanOfOneUser(String scope) throws Exception {
    assertThat(site.get("/" + scope + "?user=ada"))
        .startsWith("[CAPTIVE]")
        .contains("is short-lived", "Provider");
  }

  @Test
  void aSingletonsProviderGivesEachRequestItsOwn() throws Exception {
    assertThat(site.get("/log?user=ada")).isEqualTo("ada");
    assertThat(site.get("/log?user=bob")).isEqualTo("bob");
  }

  @Test
  void aComponentGetsTheBeanOfItsRequest() throws Exception {
    assertThat(site.get("/greeting?user=ada")).isEqualTo("ada");
    assertThat(site.get("/greeting?user=bob")).isEqualTo("bob");
  }

  @Test
  void aMockRequestThatPassesNoFilterGetsItsBean() {
    MockHttpServletRequest request = new MockHttpServletRequest();
    request.setParameter("user", "ada");
    RequestContextHolder.setRequestAttributes(new ServletRequestAttributes(request));
    try {
      assertThat(Scope.global().get(Visit.class).user()).isEqualTo("ada");
    } finally {
      RequestContextHolder.resetRequestAttributes();
    }
  }
}
