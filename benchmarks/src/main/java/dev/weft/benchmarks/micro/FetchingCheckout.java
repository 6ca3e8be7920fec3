package dev.weft.benchmarks.micro;

import dev.weft.benchmarks.micro.Services.Mail;
import dev.weft.benchmarks.micro.Services.Payments;
import dev.weft.benchmarks.micro.Services.Prices;
import dev.weft.benchmarks.micro.Services.Stock;
import dev.weft.benchmarks.micro.Services.Taxes;
import java.util.List;

/** {@link Checkout}, with a hand-written constructor that takes its values from its thread. */
final class FetchingCheckout implements Wired {
  private static final ThreadLocal<Object[]> VALUES =
      ThreadLocal.withInitial(
          () -> new Object[] {new Stock(), new Prices(), new Taxes(), new Payments(), new Mail()});

  private final Stock stock;
  private final Prices prices;
  private final Taxes taxes;
  private final Payments payments;
  private final Mail mail;

  FetchingCheckout() {
    Object[] values = VALUES.get();
    stock = (Stock) values[0];
    prices = (Prices) values[1];
    taxes = (Taxes) values[2];
    payments = (Payments) values[3];
    mail = (Mail) values[4];
  }

  @Override
  public List<Object> parts() {
    return List.of(stock, prices, taxes, payments, mail);
  }
}
