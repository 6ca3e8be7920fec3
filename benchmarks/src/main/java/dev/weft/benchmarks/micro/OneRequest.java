package dev.weft.benchmarks.micro;

import static java.util.Objects.requireNonNull;

import com.google.inject.Injector;
import dagger.BindsInstance;
import dagger.Subcomponent;
import dev.weft.Scope;
import dev.weft.benchmarks.micro.Handlers.Bill;
import dev.weft.benchmarks.micro.Handlers.Cart;
import dev.weft.benchmarks.micro.Handlers.Receipt;
import dev.weft.benchmarks.micro.Handlers.User;
import jakarta.inject.Provider;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

@Title("A request: open a child, register one value, create three objects, close")
public abstract class OneRequest extends Work<Handlers> {
  /** Two requests have two users between them, and the same five singletons. */
  @Override
  boolean isRight(Handlers first, Handlers second) {
    Set<Object> parts = new HashSet<>();
    for (Handlers handlers : List.of(first, second)) {
      for (Wired handler : List.of(handlers.cart(), handlers.bill(), handlers.receipt())) {
        parts.addAll(handler.parts());
      }
    }
    return parts.size() == 2 + Services.ALL.size();
  }

  @Title("Weft, 10 registrations in the parent")
  public static class Weft extends OneRequest {
    private final Scope app = Containers.weft();

    public Weft() {
      this(10);
    }

    Weft(int registrations) {
      for (int i = Services.ALL.size() + Tree.CLASSES.size(); i < registrations; i++) {
        app.register(new Services.Stock()).named("depot " + i);
      }
    }

    @Override
    Handlers perform() {
      try (Scope request = app.child()) {
        request.register(new User());
        try (Scope.Entered unused = request.enter()) {
          return new Handlers(
              new Handlers.WovenCart(), new Handlers.WovenBill(), new Handlers.WovenReceipt());
        }
      }
    }
  }

  @Title("Weft, 10,000 registrations in the parent")
  public static class WeftWithLargeParent extends Weft {
    public WeftWithLargeParent() {
      super(10_000);
    }
  }

  @Subcomponent
  interface DaggerRequest {
    Cart cart();

    Bill bill();

    Receipt receipt();

    @Subcomponent.Factory
    interface Factory {
      DaggerRequest of(@BindsInstance User user);
    }
  }

  @Title("Dagger, subcomponent")
  public static class Dagger extends OneRequest {
    private final Containers.DaggerShop shop = Containers.dagger();

    @Override
    Handlers perform() {
      DaggerRequest request = shop.requests().of(new User());
      return new Handlers(request.cart(), request.bill(), request.receipt());
    }
  }

  @Title("Guice, child injector")
  public static class Guice extends OneRequest {
    private final Injector app = Containers.guice();

    @Override
    Handlers perform() {
      User user = new User();
      Injector request =
          app.createChildInjector(
              binder -> {
                binder.bind(User.class).toInstance(user);
                binder.bind(Cart.class);
                binder.bind(Bill.class);
                binder.bind(Receipt.class);
              });
      return new Handlers(
          request.getInstance(Cart.class),
          request.getInstance(Bill.class),
          request.getInstance(Receipt.class));
    }
  }

  /** The least that a Guice request scope does: one injector, and the value in a thread local. */
  @Title("Guice, thread-local value")
  public static class GuiceWithThreadLocal extends OneRequest {
    private static final ThreadLocal<User> USER = new ThreadLocal<>();

    private final Injector app =
        Containers.guice(
            binder -> binder.bind(User.class).toProvider(() -> requireNonNull(USER.get())));
    private final Provider<Cart> cart = app.getProvider(Cart.class);
    private final Provider<Bill> bill = app.getProvider(Bill.class);
    private final Provider<Receipt> receipt = app.getProvider(Receipt.class);

    @Override
    Handlers perform() {
      USER.set(new User());
      try {
        return new Handlers(cart.get(), bill.get(), receipt.get());
      } finally {
        USER.remove();
      }
    }
  }
}
