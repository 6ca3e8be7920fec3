package dev.weft.benchmarks.micro;

import dev.weft.benchmarks.micro.Services.Mail;
import dev.weft.benchmarks.micro.Services.Payments;
import dev.weft.benchmarks.micro.Services.Prices;
import dev.weft.benchmarks.micro.Services.Stock;
import dev.weft.benchmarks.micro.Services.Taxes;
import io.avaje.inject.Prototype;
import jakarta.inject.Inject;
import java.util.List;

/** Five singletons through the constructor, which is what the peers advise. */
@Prototype
public class Checkout implements Wired {
  private final Stock stock;
  private final Prices prices;
  private final Taxes taxes;
  private final Payments payments;
  private final Mail mail;

  @Inject
  public Checkout(Stock stock, Prices prices, Taxes taxes, Payments payments, Mail mail) {
    this.stock = stock;
    this.prices = prices;
    this.taxes = taxes;
    this.payments = payments;
    this.mail = mail;
  }

  @Override
  public List<Object> parts() {
    return List.of(stock, prices, taxes, payments, mail);
  }
}
