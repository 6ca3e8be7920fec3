package dev.weft.spring.shop;

import static dev.weft.Scope.injected;

import dev.weft.Component;
import jakarta.inject.Inject;
import jakarta.persistence.PrePersist;

@Component
class Numbering {
  @Inject private final Customers customers = injected();

  @PrePersist
  void assign(Customer customer) {
    customer.number = customers.count() + 1;
  }
}
