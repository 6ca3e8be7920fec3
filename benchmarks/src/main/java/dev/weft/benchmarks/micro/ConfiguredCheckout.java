package dev.weft.benchmarks.micro;

import dev.weft.benchmarks.micro.Services.Mail;
import dev.weft.benchmarks.micro.Services.Payments;
import dev.weft.benchmarks.micro.Services.Prices;
import dev.weft.benchmarks.micro.Services.Stock;
import dev.weft.benchmarks.micro.Services.Taxes;
import jakarta.inject.Inject;
import java.util.List;
import org.springframework.beans.factory.annotation.Configurable;

/** {@link Checkout} for Spring under AspectJ. */
@Configurable
class ConfiguredCheckout implements Wired {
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
