package dev.weft.spring.conditions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.When;
import dev.weft.spring.WeftAutoConfiguration;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;

class IgnoredConditionsTest {
  private final ApplicationContextRunner application =
      new ApplicationContextRunner()
          .withConfiguration(AutoConfigurations.of(WeftAutoConfiguration.class));

  @Lazy
  @When(setting = "mail")
  static class Mailer {}

  @When(setting = "print")
  @ConditionalOnProperty("print")
  static class Printer {}

  static class Office {
    @Bean
    @Lazy
    @When(setting = "fax")
    @When(setting = "phone")
    Runnable fax() {
      return () -> {};
    }
  }

  static class PostRoom {
    @Bean
    Mailer always() {
      return new Mailer();
    }
  }

  @Test
  void aWhenThatSpringWouldIgnoreStopsTheStart() {
    application
        .withBean("mailer", Mailer.class)
        .withUserConfiguration(Office.class)
        .run(
            context ->
                assertThat(context)
                    .getFailure()
                    .hasMessageContainingAll("always on: fax, mailer.", "@ConditionalOnProperty"));
  }

  @Test
  void aClassMayHaveBothConditionsOrBeMadeByAMethod() {
    application
        .withPropertyValues("print=true")
        .withUserConfiguration(Printer.class, PostRoom.class)
        .run(context -> assertThat(context).hasSingleBean(Printer.class).hasBean("always"));
  }
}
