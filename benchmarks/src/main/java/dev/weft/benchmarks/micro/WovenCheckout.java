package dev.weft.benchmarks.micro;

import dev.weft.Component;
import dev.weft.benchmarks.micro.Services.Mail;
import dev.weft.benchmarks.micro.Services.Payments;
import dev.weft.benchmarks.micro.Services.Prices;
import dev.weft.benchmarks.micro.Services.Stock;
import dev.weft.benchmarks.micro.Services.Taxes;
import jakarta.inject.Inject;
import java.util.List;

/** {@link Checkout} for Weft. Dagger's processor sees this class too, and bars private fields. */
@Component
class WovenCheckout implements Wired {
  @Inject Stock stock;
  @Inject Prices prices;
  @Inject Taxes taxes;
  @Inject Payments payments;
  @Inject Mail mail;

  @Override
  public List<Object> parts() {
    return List.of(stock, prices, taxes, payments, mail);
  }
}
