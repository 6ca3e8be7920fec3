package dev.weft.benchmarks.micro;

import com.google.inject.Injector;
import dev.weft.Scope;
import dev.weft.benchmarks.micro.Services.Stock;
import io.avaje.inject.BeanScope;
import org.springframework.context.ApplicationContext;

@Title("get(Class) of a singleton")
public abstract class GetSingleton extends Work<Stock> {
  @Override
  boolean isRight(Stock first, Stock second) {
    return first.equals(second);
  }

  @Title("Weft")
  public static class Weft extends GetSingleton {
    private final Scope app = Containers.weft();

    @Override
    Stock perform() {
      return app.get(Stock.class);
    }
  }

  /** Dagger has no lookup by class; a provision method takes its place. */
  @Title("Dagger")
  public static class Dagger extends GetSingleton {
    private final Containers.DaggerShop shop = Containers.dagger();

    @Override
    Stock perform() {
      return shop.stock();
    }
  }

  @Title("Avaje Inject")
  public static class Avaje extends GetSingleton {
    private final BeanScope beans = Containers.avaje();

    @Override
    Stock perform() {
      return beans.get(Stock.class);
    }
  }

  @Title("Guice")
  public static class Guice extends GetSingleton {
    private final Injector injector = Containers.guice();

    @Override
    Stock perform() {
      return injector.getInstance(Stock.class);
    }
  }

  @Title("Spring")
  public static class Spring extends GetSingleton {
    private final ApplicationContext context = Containers.spring();

    @Override
    Stock perform() {
      return context.getBean(Stock.class);
    }
  }
}
