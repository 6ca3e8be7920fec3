package dev.weft.contract.othercode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

class PersistenceContextTest {
  static class Orders {
    @PersistenceContext EntityManager entities;
  }

  @Component
  static class Reports {
    @PersistenceUnit
    void setFactory(EntityManagerFactory factory) {}
  }

  @Test
  void aScopeWarnsOfTheMembersThatItLeavesAlone() {
    Logger log = Logger.getLogger("dev.weft");
    List<String> warnings = new ArrayList<>();
    log.setFilter(record -> !warnings.add(record.getMessage()));
    try (Scope app = Scope.create()) {
      app.register(Orders.class).eager();
      app.register(Reports.class).eager();
      app.start();
    } finally {
      log.setFilter(null);
    }

    assertThat(warnings)
        .satisfiesExactlyInAnyOrder(
            field ->
                assertThat(field).contains("Orders.entities", "@PersistenceContext with @Inject"),
            method -> assertThat(method).contains("Reports.setFactory", "@PersistenceUnit"));
  }
}
