package dev.weft.spring.broken;

import dev.weft.Component;
import dev.weft.spring.WeftAutoConfiguration;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.Locale;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Profile;

/** It lacks a mailer and a setting. It lacks a printer too, which no active profile needs. */
@AutoConfigurationPackage
@ImportAutoConfiguration(WeftAutoConfiguration.class)
class Application {
  @Bean
  Locale locale(@Value("${language:it}") String language) {
    return Locale.forLanguageTag(language);
  }

  interface Mailer {}

  interface Printer {}

  @Component
  static class Invoice {
    @Inject Mailer mailer;

    @Inject
    @Named("invoice.days")
    int days;

    Invoice(String number) {}
  }

  @Component
  @Profile("printing")
  static class Label {
    @Inject Printer printer;
  }

  @Component
  static class Greeting {
    @Inject Locale locale;
  }
}
