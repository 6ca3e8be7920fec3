package dev.weft.spring.broken;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.InjectionException;
import dev.weft.Scope;
import dev.weft.spring.broken.Application.Greeting;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

class StartTest {
  private static ConfigurableApplicationContext run(String... properties) {
    return new SpringApplicationBuilder(Application.class)
        .web(WebApplicationType.NONE)
        .properties(properties)
        .run();
  }

  @Test
  void whatTheApplicationsComponentsMissStopsItsStart() {
    assertThatThrownBy(() -> run("spring.main.lazy-initialization=true").close())
        .isInstanceOf(InjectionException.class)
        .hasMessageContainingAll("2 problems", "Invoice.mailer", "invoice.days");

    assertThat(Scope.global().find(Locale.class)).isEmpty();
  }

  @Test
  void theCheckOrTheWholeBridgeCanBeSwitchedOff() {
    try (var unused = run("weft.validate=false")) {
      assertThat(new Greeting().locale).isEqualTo(Locale.ITALIAN);
    }
    try (var unused = run("weft.enabled=false")) {
      assertThatThrownBy(Greeting::new).hasMessageContaining("[MISSING]");
    }
  }

  @Test
  void aSecondApplicationGetsAScopeOfItsOwn() {
    try (var first = run("weft.validate=false");
        var second = run("weft.validate=false", "language=fr")) {
      assertThat(new Greeting().locale).isSameAs(first.getBean(Locale.class));
      assertThat(second.getBean(Scope.class).call(Greeting::new).locale).isEqualTo(Locale.FRENCH);
    }
  }
}
