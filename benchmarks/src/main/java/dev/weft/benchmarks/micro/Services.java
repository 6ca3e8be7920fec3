package dev.weft.benchmarks.micro;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;

/** Five singletons, the same classes for every library. */
public final class Services {
  static final List<Class<?>> ALL =
      List.of(Stock.class, Prices.class, Taxes.class, Payments.class, Mail.class);

  private Services() {}

  @Singleton
  public static class Stock {
    @Inject
    public Stock() {}
  }

  @Singleton
  public static class Prices {
    @Inject
    public Prices() {}
  }

  @Singleton
  public static class Taxes {
    @Inject
    public Taxes() {}
  }

  @Singleton
  public static class Payments {
    @Inject
    public Payments() {}
  }

  @Singleton
  public static class Mail {
    @Inject
    public Mail() {}
  }
}
