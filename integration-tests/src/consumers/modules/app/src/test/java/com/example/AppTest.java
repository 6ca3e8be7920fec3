package com.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;

class AppTest {
  @Component
  static class Probe {
    @Inject StringBuilder log;
  }

  @Test
  void aComponentAmongTheTestsIsWoven() {
    try (Scope scope = Scope.create()) {
      scope.register(new StringBuilder("woven"));
      assertEquals("woven", scope.call(Probe::new).log.toString());
    }
  }
}
