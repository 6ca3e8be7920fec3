package dev.weft.benchmarks.micro;

import dev.weft.Component;
import dev.weft.benchmarks.micro.Services.Mail;
import dev.weft.benchmarks.micro.Services.Payments;
import dev.weft.benchmarks.micro.Services.Prices;
import dev.weft.benchmarks.micro.Services.Stock;
import dev.weft.benchmarks.micro.Services.Taxes;
import jakarta.inject.Inject;
import java.util.List;

/** What a request creates: three objects, each with the request's user and two singletons. */
public record Handlers(Wired cart, Wired bill, Wired receipt) {
  /** The value that each request brings. */
  public static final class User {}

  public static class Cart implements Wired {
    private final User user;
    private final Stock stock;
    private final Prices prices;

    @Inject
    public Cart(User user, Stock stock, Prices prices) {
      this.user = user;
      this.stock = stock;
      this.prices = prices;
    }

    @Override
    public List<Object> parts() {
      return List.of(user, stock, prices);
    }
  }

  public static class Bill implements Wired {
    private final User user;
    private final Taxes taxes;
    private final Payments payments;

    @Inject
    public Bill(User user, Taxes taxes, Payments payments) {
      this.user = user;
      this.taxes = taxes;
      this.payments = payments;
    }

    @Override
    public List<Object> parts() {
      return List.of(user, taxes, payments);
    }
  }

  public static class Receipt implements Wired {
    private final User user;
    private final Prices prices;
    private final Mail mail;

    @Inject
    public Receipt(User user, Prices prices, Mail mail) {
      this.user = user;
      this.prices = prices;
      this.mail = mail;
    }

    @Override
    public List<Object> parts() {
      return List.of(user, prices, mail);
    }
  }

  @Component
  static class WovenCart implements Wired {
    @Inject User user;
    @Inject Stock stock;
    @Inject Prices prices;

    @Override
    public List<Object> parts() {
      return List.of(user, stock, prices);
    }
  }

  @Component
  static class WovenBill implements Wired {
    @Inject User user;
    @Inject Taxes taxes;
    @Inject Payments payments;

    @Override
    public List<Object> parts() {
      return List.of(user, taxes, payments);
    }
  }

  @Component
  static class WovenReceipt implements Wired {
    @Inject User user;
    @Inject Prices prices;
    @Inject Mail mail;

    @Override
    public List<Object> parts() {
      return List.of(user, prices, mail);
    }
  }
}
