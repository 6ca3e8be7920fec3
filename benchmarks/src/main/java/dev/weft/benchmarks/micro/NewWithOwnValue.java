package dev.weft.benchmarks.micro;

import dev.weft.Component;
import dev.weft.benchmarks.micro.Handlers.User;
import dev.weft.benchmarks.micro.Services.Payments;
import dev.weft.benchmarks.micro.Services.Prices;
import dev.weft.benchmarks.micro.Services.Stock;
import dev.weft.benchmarks.micro.Services.Taxes;
import jakarta.inject.Inject;
import java.util.List;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Setup;

@Title("new, four singletons and the request's own value")
public abstract class NewWithOwnValue extends Work<Wired> {
  Object user = new User();

  @Override
  boolean isRight(Wired first, Wired second) {
    return !first.equals(second)
        && first.parts().equals(second.parts())
        && first.parts().contains(user);
  }

  static final class Order implements Wired {
    private final Object user;
    private final Stock stock;
    private final Prices prices;
    private final Taxes taxes;
    private final Payments payments;

    Order(Object user, Stock stock, Prices prices, Taxes taxes, Payments payments) {
      this.user = user;
      this.stock = stock;
      this.prices = prices;
      this.taxes = taxes;
      this.payments = payments;
    }

    @Override
    public List<Object> parts() {
      return List.of(user, stock, prices, taxes, payments);
    }
  }

  @Component
  static class WovenOrder implements Wired {
    @Inject User user;
    @Inject Stock stock;
    @Inject Prices prices;
    @Inject Taxes taxes;
    @Inject Payments payments;

    @Override
    public List<Object> parts() {
      return List.of(user, stock, prices, taxes, payments);
    }
  }

  @Title("By hand")
  public static class ByHand extends NewWithOwnValue {
    private final Stock stock = new Stock();
    private final Prices prices = new Prices();
    private final Taxes taxes = new Taxes();
    private final Payments payments = new Payments();

    @Override
    Wired perform() {
      return new Order(user, stock, prices, taxes, payments);
    }
  }

  @Title("Weft, served")
  public static class Weft extends NewWithOwnValue {
    @Setup(Level.Trial)
    public void serve() {
      user = Served.enterRequest(Served.after(Containers.weft(), WovenOrder::new));
    }

    @Override
    Wired perform() {
      return new WovenOrder();
    }
  }
}
