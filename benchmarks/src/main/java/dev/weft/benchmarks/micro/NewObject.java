package dev.weft.benchmarks.micro;

import dev.weft.Scope;
import dev.weft.benchmarks.micro.Services.Mail;
import dev.weft.benchmarks.micro.Services.Payments;
import dev.weft.benchmarks.micro.Services.Prices;
import dev.weft.benchmarks.micro.Services.Stock;
import dev.weft.benchmarks.micro.Services.Taxes;
import dev.weft.spring.WeftSpring;
import jakarta.inject.Provider;
import java.util.Map;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Setup;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.aspectj.EnableSpringConfigured;

@Title("new, five singleton fields")
public abstract class NewObject extends Work<Wired> {
  @Override
  boolean isRight(Wired first, Wired second) {
    return !first.equals(second) && first.parts().equals(second.parts());
  }

  @Title("By hand")
  public static class ByHand extends NewObject {
    private final Stock stock = new Stock();
    private final Prices prices = new Prices();
    private final Taxes taxes = new Taxes();
    private final Payments payments = new Payments();
    private final Mail mail = new Mail();

    @Override
    Wired perform() {
      return new Checkout(stock, prices, taxes, payments, mail);
    }
  }

  @Title("Weft, no child was ever opened")
  public static class Weft extends NewObject {
    final Scope app = Containers.weft();

    @Override
    Wired perform() {
      return new WovenCheckout();
    }
  }

  @Title("Weft, served, outside a request")
  public static class WeftServed extends Weft {
    public WeftServed() {
      Served.after(app, WovenCheckout::new);
    }
  }

  @Title("Weft, served, in a request")
  public static class WeftInRequest extends WeftServed {
    @Setup(Level.Trial)
    public void enter() {
      Served.enterRequest(app);
    }
  }

  /** Each singleton is switched on by a setting, and has a better rival that is switched off. */
  @Title("Weft, served, in a request, with conditions")
  public static class WeftWithConditions extends NewObject {
    @Setup(Level.Trial)
    public void serve() {
      Scope app = Scope.global();
      app.registerEnvironment("SHOP_");
      app.registerSettings(Map.of("profiles", "prod,eu"));
      for (Class<?> service : Services.ALL) {
        app.register(service).when("profiles", "prod");
        app.register(service).priority(-1).when("profiles", "test");
      }
      app.start();
      Served.enterRequest(Served.after(app, WovenCheckout::new));
    }

    @Override
    Wired perform() {
      return new WovenCheckout();
    }
  }

  /** Compiled code must not keep such a scope alive, so its values are never constants. */
  @Title("Weft, served, in a request under Scope.create()")
  public static class WeftIsolated extends NewObject {
    @Setup(Level.Trial)
    public void serve() {
      Served.enterRequest(Served.after(Containers.weft(Scope.create()), WovenCheckout::new));
    }

    @Override
    Wired perform() {
      return new WovenCheckout();
    }
  }

  @Title("Weft, Spring's beans, served, in a request")
  public static class WeftOnSpring extends NewObject {
    @Setup(Level.Trial)
    public void serve() {
      WeftSpring.share(context(), Scope.global());
      Served.enterRequest(Served.after(Scope.global(), WovenCheckout::new));
    }

    AnnotationConfigApplicationContext context() {
      return Containers.spring();
    }

    @Override
    Wired perform() {
      return new WovenCheckout();
    }
  }

  /** Spring is asked each time for a bean that did not exist when the context had started. */
  @Title("Weft, Spring's lazy beans, served, in a request")
  public static class WeftOnLazySpring extends WeftOnSpring {
    @Override
    AnnotationConfigApplicationContext context() {
      AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();
      Services.ALL.forEach(type -> context.registerBean(type, bean -> bean.setLazyInit(true)));
      context.refresh();
      return context;
    }
  }

  @Title("Dagger")
  public static class Dagger extends NewObject {
    private final Containers.DaggerShop shop = Containers.dagger();

    @Override
    Wired perform() {
      return shop.checkout();
    }
  }

  @Title("Avaje Inject")
  public static class Avaje extends NewObject {
    private final Provider<Checkout> checkout =
        Containers.avaje().get(Containers.AvajeProviders.class).checkout;

    @Override
    Wired perform() {
      return checkout.get();
    }
  }

  @Title("Guice")
  public static class Guice extends NewObject {
    private final Provider<Checkout> checkout = Containers.guice().getProvider(Checkout.class);

    @Override
    Wired perform() {
      return checkout.get();
    }
  }

  @Title("Spring, prototype bean")
  public static class Spring extends NewObject {
    private final ApplicationContext context = Containers.spring();

    @Override
    Wired perform() {
      return context.getBean(Checkout.class);
    }
  }

  @Title("Spring, @Configurable")
  @Fork(jvmArgsAppend = "-javaagent:lib/aspectjweaver.jar")
  public static class SpringConfigurable extends NewObject {
    @EnableSpringConfigured
    static class Aspects {}

    public SpringConfigurable() {
      Containers.spring(Aspects.class);
    }

    @Override
    Wired perform() {
      return new ConfiguredCheckout();
    }
  }
}
