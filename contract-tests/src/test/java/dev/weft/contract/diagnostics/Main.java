package dev.weft.contract.diagnostics;

import static dev.weft.Lifetime.PER_SCOPE;

import dev.weft.Component;
import dev.weft.Graph;
import dev.weft.InjectionException;
import dev.weft.Key;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import java.io.IOException;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;

/** The programs behind the golden files: one for each error code, and those of the graph's page. */
final class Main {
  private Main() {}

  interface Gateway {}

  static class StripeGateway implements Gateway {}

  static class PayPalGateway implements Gateway {}

  @Component
  static class Checkout {
    @Inject
    @Named("card")
    private Gateway gateway;
  }

  static class OrderService {
    @Inject Checkout checkout;
  }

  static void missing(Scope app) {
    app.register(new StripeGateway()).named("Card");
    app.register(Checkout.class);
    app.register(OrderService.class);
    app.get(OrderService.class);
  }

  static void ambiguous(Scope app) {
    app.register(new StripeGateway()).named("card");
    app.register(new PayPalGateway()).named("card");
    try (Scope.Entered entered = app.enter()) {
      Checkout checkout = new Checkout();
    }
  }

  static class Orders {
    @Inject Invoices invoices;
  }

  static class Invoices {
    @Inject Orders orders;
  }

  static void cycle(Scope app) {
    app.register(Orders.class);
    app.register(Invoices.class);
    app.get(Orders.class);
  }

  static class Cart {}

  static class Pricing {
    @Inject Cart cart;
  }

  static void captive(Scope app) {
    app.register(Cart.class).lifetime(PER_SCOPE);
    app.register(Pricing.class);
    app.child("request").get(Pricing.class);
  }

  @SuppressWarnings("DoNotCallSuggester") // It stands for a server that is down.
  static Gateway connect() throws IOException {
    throw new IOException("Connection refused");
  }

  static void creationFailed(Scope app) {
    app.register(Gateway.class, s -> connect()).named("card");
    app.register(Checkout.class);
    app.get(Checkout.class);
  }

  static void notWoven(Scope app) {
    app.register(Checkout.class);
  }

  static void unsupported(Scope app) {
    app.register(Gateway.class);
  }

  @Component
  static class Refunds {
    private Gateway gateway;
  }

  static void forgottenInject(Scope app) {
    app.register(new StripeGateway());
    app.validate(Refunds.class);
  }

  static class Database {
    @Inject
    @Named("db.port")
    int port;
  }

  static void badSetting(Scope app) {
    app.registerSettings(Map.of("db.port", "54x2"));
    app.register(Database.class);
    app.get(Database.class);
  }

  static void tooDeep(Scope app) {
    for (Class<?> link : Chain.ofLength(1025)) {
      app.register(link);
    }
    app.validate();
  }

  static void closed(Scope app) {
    app.close();
    app.get(Gateway.class);
  }

  static class Journal implements AutoCloseable {
    @Override
    public void close() throws IOException {
      throw new IOException("No space left on device");
    }
  }

  static void closeFailed(Scope app) {
    app.register(Journal.class);
    app.get(Journal.class);
    app.close();
  }

  static class Subscriptions {
    @Inject
    @Named("card")
    Gateway gateway;
  }

  static void validate(Scope app) {
    app.register(new StripeGateway());
    app.register(Subscriptions.class);
    app.register(Orders.class);
    app.register(Invoices.class);
    app.validate(Checkout.class, Refunds.class);
  }

  record User(String name) {}

  static class Audit {
    @Inject Provider<User> user;
    @Inject Optional<Clock> clock;
    @Inject Journal journal;
  }

  static Graph graph(Scope app) {
    app.register(Gateway.class, s -> new StripeGateway()).named("card");
    app.register(Gateway.class, s -> new PayPalGateway()).named("card").priority(-1);
    app.register(Checkout.class).lifetime(PER_SCOPE);
    app.register(Audit.class);
    app.register(Orders.class);
    app.register(Invoices.class);
    app.expect(User.class);
    Scope request = app.child("request");
    request.register(OrderService.class);
    Graph graph = request.graph();
    return graph;
  }

  static String explain(Scope app) {
    app.register(new StripeGateway()).named("card");
    app.register(new PayPalGateway()).named("card").priority(1);
    app.register(new PayPalGateway()).named("wallet");
    Scope request = app.child("request");
    request.register(Gateway.class, s -> connect()).named("card");
    return request.explain(Key.of(Gateway.class).named("card"));
  }

  /** Runs in a JVM that has no agent. */
  public static void main(String[] arguments) {
    try {
      notWoven(Scope.global());
    } catch (InjectionException e) {
      System.out.print(e.getMessage());
    }
  }
}
