package dev.weft.benchmarks.micro;

import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.servlet.RequestScoper;
import com.google.inject.servlet.ServletScopes;
import dev.weft.Component;
import dev.weft.Lifetime;
import dev.weft.Scope;
import dev.weft.benchmarks.micro.Handlers.Bill;
import dev.weft.benchmarks.micro.Handlers.Cart;
import dev.weft.benchmarks.micro.Handlers.User;
import dev.weft.benchmarks.micro.Services.Mail;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.List;
import java.util.Map;

@Title("A request that also creates a transaction, and closes it")
public abstract class RequestWithTransaction extends Work<Handlers> {
  public static class Transaction implements AutoCloseable {
    private boolean closed;

    @Inject
    public Transaction() {}

    @Override
    public void close() {
      closed = true;
    }
  }

  public static class Ledger implements Wired {
    private final User user;
    private final Transaction transaction;
    private final Mail mail;

    @Inject
    public Ledger(User user, Transaction transaction, Mail mail) {
      this.user = user;
      this.transaction = transaction;
      this.mail = mail;
    }

    @Override
    public List<Object> parts() {
      return List.of(user, transaction, mail);
    }
  }

  @Component
  static class WovenLedger implements Wired {
    @Inject User user;
    @Inject Transaction transaction;
    @Inject Mail mail;

    @Override
    public List<Object> parts() {
      return List.of(user, transaction, mail);
    }
  }

  @Override
  boolean isRight(Handlers first, Handlers second) {
    List<Object> one = first.receipt().parts();
    List<Object> other = second.receipt().parts();
    return first.cart().parts().contains(one.get(0))
        && !one.get(0).equals(other.get(0))
        && !one.get(1).equals(other.get(1))
        && ((Transaction) one.get(1)).closed;
  }

  @Title("Weft, PER_SCOPE")
  public static class Weft extends RequestWithTransaction {
    private final Scope app = Containers.weft();

    public Weft() {
      app.register(Transaction.class).lifetime(Lifetime.PER_SCOPE);
    }

    @Override
    Handlers perform() {
      try (Scope request = app.child()) {
        request.register(new User());
        try (Scope.Entered unused = request.enter()) {
          return new Handlers(
              new Handlers.WovenCart(), new Handlers.WovenBill(), new WovenLedger());
        }
      }
    }
  }

  /** The request scope without the servlet filter around it. Guice closes nothing by itself. */
  @Title("Guice, guice-servlet's request scope")
  public static class Guice extends RequestWithTransaction {
    private static final Key<User> USER = Key.get(User.class);

    private final Injector app =
        Containers.guice(
            binder -> {
              binder
                  .bind(USER)
                  .toProvider(
                      () -> {
                        throw new IllegalStateException("Each request seeds its user");
                      })
                  .in(ServletScopes.REQUEST);
              binder.bind(Transaction.class).in(ServletScopes.REQUEST);
            });
    private final Provider<Cart> cart = app.getProvider(Cart.class);
    private final Provider<Bill> bill = app.getProvider(Bill.class);
    private final Provider<Ledger> ledger = app.getProvider(Ledger.class);

    @Override
    Handlers perform() {
      try (RequestScoper.CloseableScope unused =
          ServletScopes.scopeRequest(Map.of(USER, new User())).open()) {
        Ledger made = ledger.get();
        Handlers handlers = new Handlers(cart.get(), bill.get(), made);
        made.transaction.close();
        return handlers;
      }
    }
  }
}
