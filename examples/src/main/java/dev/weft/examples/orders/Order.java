package dev.weft.examples.orders;

import dev.weft.Component;
import dev.weft.examples.orders.Refusal.Reason;
import dev.weft.examples.storage.Transactional;
import jakarta.inject.Inject;

/** An order that was placed. {@code new Order(id)} is all that a caller needs to know. */
@Component(intercept = Transactional.class)
public final class Order {
  @Inject private OrderBook orders;
  @Inject private Inventory inventory;
  private Receipt receipt;

  public Order(long id) {
    receipt = read(id); // The fields above are already set.
  }

  public Receipt receipt() {
    return receipt;
  }

  @Transactional
  public void cancel() {
    if (!orders.cancel(receipt.id())) {
      throw new Refusal(Reason.CONFLICT, "Order " + receipt.id() + " is already cancelled");
    }
    inventory.putBack(receipt.product(), receipt.quantity());
    receipt = read(receipt.id());
  }

  private Receipt read(long id) {
    return orders.find(id).orElseThrow(() -> new Refusal(Reason.NOT_FOUND, "No order " + id));
  }
}
