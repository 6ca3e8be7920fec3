package dev.weft.spring.plain;

import dev.weft.Component;
import jakarta.inject.Inject;
import java.util.Locale;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

@SpringBootApplication(proxyBeanMethods = false)
public class PlainApplication {
  @Component
  static class Greeting {
    @Inject Locale locale;
  }

  @Bean
  Locale locale() {
    return Locale.ITALY;
  }

  public static void main(String[] args) {
    try (var unused = SpringApplication.run(PlainApplication.class)) {
      System.out.println("greeted in " + new Greeting().locale);
    }
  }
}
