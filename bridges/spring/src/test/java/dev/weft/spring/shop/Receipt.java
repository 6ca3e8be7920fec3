package dev.weft.spring.shop;

import dev.weft.Component;
import jakarta.inject.Inject;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.PrePersist;

/** Its listener has a mistake: Hibernate makes only one, which would keep the first clerk. */
@Entity
@EntityListeners(Receipt.Signing.class)
class Receipt {
  @Id @GeneratedValue Long id;
  String signature;

  record Clerk(String name) {}

  @Component
  static class Signing {
    @Inject private Clerk clerk;

    @PrePersist
    void sign(Receipt receipt) {
      receipt.signature = clerk.name();
    }
  }
}
