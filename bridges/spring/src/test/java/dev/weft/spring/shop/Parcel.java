package dev.weft.spring.shop;

import dev.weft.Component;
import jakarta.inject.Inject;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;

/** Only its part is a component. */
@Entity
class Parcel {
  @Id @GeneratedValue Long id;
  Address address = new Address();

  @Embeddable
  @Component
  static class Address {
    @Inject transient Customers customers;
    String town;
  }
}
