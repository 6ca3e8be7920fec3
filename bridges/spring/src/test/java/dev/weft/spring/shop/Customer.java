package dev.weft.spring.shop;

import dev.weft.Component;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Version;

@Entity
@EntityListeners(Numbering.class)
@Component
class Customer {
  static final Priced IN_A_STATIC_FIELD = new Priced();

  @Id @GeneratedValue Long id;
  @Inject private transient Customers customers;

  @Version Integer version;
  long number;

  @Convert(converter = Priced.class)
  String favorite = "tea";

  transient Object tier = Tier.BASIC;

  /** The entity that Hibernate throws away is the first to use it. */
  @Component
  @SuppressWarnings("ImmutableEnumChecker")
  enum Tier {
    BASIC;

    @Inject Provider<Customers> members;
  }

  long peers() {
    return customers.count() - 1;
  }

  @Component
  static class Priced implements AttributeConverter<String, String> {
    @Inject private Prices prices;

    @Override
    public String convertToDatabaseColumn(String item) {
      return item + " for " + prices.of(item);
    }

    @Override
    public String convertToEntityAttribute(String column) {
      return column;
    }
  }
}
