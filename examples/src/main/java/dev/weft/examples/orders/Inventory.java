package dev.weft.examples.orders;

import dev.weft.Component;
import dev.weft.Lifetime;
import dev.weft.examples.orders.Refusal.Reason;
import dev.weft.examples.storage.Transaction;
import jakarta.inject.Inject;
import java.math.BigDecimal;

/** The products on the shelves. */
@Component(lifetime = Lifetime.PER_SCOPE)
final class Inventory {
  private record Shelf(BigDecimal price, int stock) {}

  @Inject private Transaction transaction;

  /** Takes goods off the shelf and returns their list price. */
  BigDecimal take(String product, int quantity) {
    Shelf shelf =
        transaction
            .first(
                "select price, stock from products where name = ? for update",
                row -> new Shelf(row.getBigDecimal("price"), row.getInt("stock")),
                product)
            .orElseThrow(() -> new Refusal(Reason.INVALID, "No product " + product));
    if (shelf.stock() < quantity) {
      throw new Refusal(Reason.CONFLICT, "Only " + shelf.stock() + " of " + product + " left");
    }
    transaction.update("update products set stock = stock - ? where name = ?", quantity, product);
    return shelf.price().multiply(BigDecimal.valueOf(quantity));
  }

  void putBack(String product, int quantity) {
    transaction.update("update products set stock = stock + ? where name = ?", quantity, product);
  }
}
