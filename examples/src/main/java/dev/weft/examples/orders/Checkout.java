package dev.weft.examples.orders;

import dev.weft.Component;
import dev.weft.examples.orders.Refusal.Reason;
import dev.weft.examples.pricing.Discount;
import dev.weft.examples.pricing.Promotion;
import dev.weft.examples.pricing.Shipping;
import dev.weft.examples.storage.Transactional;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** A purchase on its way to becoming an order. Its data are arguments, its services fields. */
@Component(intercept = Transactional.class)
public final class Checkout {
  @Inject private Inventory inventory;
  @Inject private OrderBook orders;
  @Inject private Shipping shipping;
  @Inject @Promotion private List<Discount> promotions;

  private final String product;
  private final int quantity;

  public Checkout(String product, int quantity) {
    if (quantity < 1) {
      throw new Refusal(Reason.INVALID, "The quantity must be at least 1");
    }
    this.product = product;
    this.quantity = quantity;
  }

  @Transactional
  public Order place() {
    BigDecimal goods = discounted(inventory.take(product, quantity));
    BigDecimal total = goods.add(shipping.costFor(goods));
    return new Order(orders.add(product, quantity, total));
  }

  private BigDecimal discounted(BigDecimal price) {
    int off = promotions.stream().mapToInt(promotion -> promotion.percentOff(quantity)).sum();
    BigDecimal share = BigDecimal.valueOf(Math.max(0, 100 - off), 2);
    return price.multiply(share).setScale(2, RoundingMode.HALF_UP);
  }
}
