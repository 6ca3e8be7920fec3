package dev.weft.contract;

import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.Lifetime.PROTOTYPE;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import dev.weft.Component;
import dev.weft.Health;
import dev.weft.HealthCheck;
import dev.weft.Key;
import dev.weft.Provides;
import dev.weft.Scope;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import java.io.IOException;
import java.time.Clock;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

/** Runs the code that docs/resolution.md and docs/scopes.md show. */
class ManualTest {
  private final Scope app = Scope.create();

  interface Inventory {
    void reserve(String item);

    boolean has(String item);
  }

  static class SqlInventory implements Inventory {
    private final Set<String> reserved = new HashSet<>();

    @Override
    public void reserve(String item) {
      reserved.add(item);
    }

    @Override
    public boolean has(String item) {
      return reserved.contains(item);
    }
  }

  record CachedInventory(Inventory inner) implements Inventory {
    @Override
    public void reserve(String item) {
      inner.reserve(item);
    }

    @Override
    public boolean has(String item) {
      return inner.has(item);
    }
  }

  interface Gateway {}

  record CardGateway(Clock clock) implements Gateway {}

  record Receipt(Gateway gateway) {}

  @Test
  void registeringAndConstructing() {
    app.register(Clock.systemUTC());
    app.register(SqlInventory.class);
    app.register(Gateway.class, s -> new CardGateway(s.get(Clock.class))).named("card");
    app.register(new Key<Supplier<Locale>>() {}, s -> Locale::getDefault);

    Checkout checkout = app.call(() -> new Checkout("cart-7"));
    assertThat(checkout).extracting("gateway").isEqualTo(new CardGateway(Clock.systemUTC()));
    assertThat(checkout).extracting("locale").isEqualTo(Locale.ROOT);
    assertThat(app.get(Inventory.class).has("cart-7")).isTrue();
    assertThat(app.get(new Key<Supplier<Locale>>() {}).get()).isEqualTo(Locale.getDefault());
  }

  static class PaymentModule {
    @Inject private Clock clock;

    @Provides
    @Named("card")
    Gateway card() {
      return new CardGateway(clock);
    }

    @Provides(lifetime = PROTOTYPE)
    static Receipt receipt(@Named("card") Gateway gateway) {
      return new Receipt(gateway);
    }
  }

  @Test
  void installingAModule() {
    app.register(Clock.systemUTC());
    app.install(new PaymentModule());
    assertThat(app.get(Receipt.class).gateway()).isEqualTo(new CardGateway(Clock.systemUTC()));
  }

  static class Routes {
    void show(HttpExchange exchange, Inventory inventory, Logger log) throws IOException {
      String item = exchange.getRequestURI().getPath();
      log.fine(item);
      exchange.sendResponseHeaders(inventory.has(item) ? 200 : 404, -1);
    }
  }

  @Test
  void patchingAndDecorating() throws IOException {
    app.register(SqlInventory.class);
    app.register(Logger.getAnonymousLogger());
    app.decorate(Inventory.class, (inner, s) -> new CachedInventory(inner));
    HttpHandler handler = app.patch(HttpHandler.class, new Routes(), "show");

    app.get(SqlInventory.class).reserve("/tea");
    HttpExchange exchange = new FakeExchange("/tea");
    handler.handle(exchange);
    assertThat(exchange.getResponseCode()).isEqualTo(200);
    assertThat(app.get(Inventory.class)).isInstanceOf(CachedInventory.class);
  }

  record User(String name) {}

  record Transaction(User user) {}

  static class AuditLog {
    @Inject private Provider<User> user;

    String describe(String action) {
      return user.get().name() + " " + action;
    }
  }

  @Component
  static class Basket {
    @Inject private Transaction transaction;
    @Inject private AuditLog audit;
    @Inject private StringBuilder output;

    void add(String item) {
      output.append(audit.describe("adds " + item + " for " + transaction.user().name()));
    }
  }

  @Test
  void servingARequest() {
    app.register(new StringBuilder());
    app.register(AuditLog.class);
    app.expect(User.class);
    app.register(Transaction.class).lifetime(PER_SCOPE);
    app.validate(Basket.class);

    try (Scope request = app.child()) {
      request.register(new User("ada"));
      request.run(() -> new Basket().add("tea"));
    }
    assertThat(app.get(StringBuilder.class)).hasToString("ada adds tea for ada");
  }

  static class Server {
    @Inject private StringBuilder output;

    @PostConstruct
    void listen() {
      output.append("listening");
    }

    void ping() {
      output.append(", pinged");
    }
  }

  @Test
  void startingAndCheckingHealth() {
    StringBuilder output = new StringBuilder();
    app.register(output);
    app.register(Server.class).eager();
    app.start();
    assertThat(output).hasToString("listening");

    app.register(HealthCheck.class, s -> s.get(Server.class)::ping).named("server");
    Health health = app.health();
    assertThat(health.isHealthy()).isTrue();
    assertThat(output).hasToString("listening, pinged");
  }

  @Test
  void carryingTheScopeToAPool() throws Exception {
    ExecutorService pool = Scope.propagating(Executors.newFixedThreadPool(8));
    try {
      assertThat(app.call(() -> pool.submit(Scope::current)).get()).isSameAs(app);
    } finally {
      pool.shutdown();
    }
  }

  interface Mailer {}

  @Test
  void updatingInOneStep() {
    app.register(Mailer.class, s -> new Mailer() {}).named("bulk");
    Mailer mailer = new Mailer() {};

    app.update(s -> s.register(mailer).as(Mailer.class).named("bulk").replacing());
    assertThat(app.get(Mailer.class, "bulk")).isSameAs(mailer);
  }
}
