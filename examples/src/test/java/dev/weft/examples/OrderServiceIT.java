package dev.weft.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.weft.Registration;
import dev.weft.Scope;
import dev.weft.examples.Client.Answer;
import dev.weft.examples.orders.Checkout;
import dev.weft.examples.orders.Customer;
import dev.weft.examples.pricing.Shipping;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderServiceIT {
  private static final String ONE_LOOM = "{\"product\":\"loom\",\"quantity\":1}";

  private final Scope app = Scope.create();
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private Client client;
  private Tour tour;

  @BeforeEach
  void start() {
    app.registerSettings(Path.of("src/main/config/orders.properties"));
    app.registerSettings(Map.of("db.url", "jdbc:h2:mem:" + UUID.randomUUID())).priority(-1);
    URI address = OrderService.start(app);
    client = new Client(address);
    tour = new Tour(address, new PrintStream(printed, true, StandardCharsets.UTF_8));
  }

  @AfterEach
  void stop() {
    app.close();
  }

  @Test
  void theTourGetsEveryAnswerRightAndEachRequestReturnsItsConnection() throws Exception {
    tour.take();

    assertThat(printed.toString(StandardCharsets.UTF_8)).contains("Every answer was right.");
    assertThat(pool().getHikariPoolMXBean().getActiveConnections()).isZero();
  }

  @Test
  void theTourNoticesAWrongPrice() {
    app.register(Shipping.class, s -> goods -> BigDecimal.ONE).priority(-2);

    assertThatThrownBy(tour::take)
        .isInstanceOf(Tour.WrongAnswer.class)
        .hasMessageContaining("21.90");
  }

  @Test
  void badRequestsGetAClearAnswer() throws Exception {
    assertRefused(client.send("", "POST", "/orders", ONE_LOOM), 400, "X-Customer");
    assertRefused(client.send("ada", "GET", "/orders/x", ""), 400, "An id is a number");
    assertRefused(client.send("ada", "GET", "/orders/7", ""), 404, "No order 7");
    assertRefused(client.send("ada", "GET", "/healthy", ""), 404, "Nothing is at /healthy");
    assertRefused(client.send("ada", "PUT", "/orders/1", ""), 405, "takes GET, DELETE");
    assertRefused(client.send("ada", "POST", "/orders", " ".repeat(4097)), 413, "4096 bytes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                         | 400 | must be a JSON object
          [1]                                        | 400 | must be a JSON object
          {product:wool}                             | 400 | not JSON
          {"product":"wool"}                         | 400 | with the field quantity
          {"product":null,"quantity":1}              | 400 | product must be a string
          {"product":"wool","quantity":"1"}          | 400 | must be a whole number
          {"product":"wool","quantity":1.5}          | 400 | must be a whole number
          {"product":"wool","quantity":4294967297}   | 400 | must be a whole number
          {"product":"wool","quantity":0}            | 422 | at least 1
          {"product":"weaver's knot","quantity":1}   | 422 | No product weaver's knot
          {"product":"wool","quantity":101}          | 409 | Only 100 of wool left
          """)
  void aBadOrderIsRefused(String body, int status, String error) throws Exception {
    assertRefused(client.send("ada", "POST", "/orders", body), status, error);
  }

  @Test
  void aNameWithQuotesStaysText() throws Exception {
    String name = "O'Neil \"<b>\" \\";

    assertThat(client.send(name, "POST", "/orders", ONE_LOOM).field("customer")).isEqualTo(name);
  }

  @Test
  void ofManyBuyersOneGetsTheLastLoomAndCancelsItOnce() throws Exception {
    assertThat(statusesOfEight(() -> client.send("ada", "POST", "/orders", ONE_LOOM)))
        .containsOnly(201, 409)
        .containsOnlyOnce(201);
    assertThat(statusesOfEight(() -> client.send("ada", "DELETE", "/orders/1", "")))
        .containsOnly(200, 409)
        .containsOnlyOnce(200);
  }

  @Test
  void aFailedCheckoutIsRolledBackAtOnceAndTheNextOneIsCommitted() throws Exception {
    try (Scope request = app.child()) {
      request.register(new Customer("ada"));
      Shipping strike =
          goods -> {
            throw new IllegalStateException("No carrier");
          };
      Registration<?> failing = request.register(strike).priority(-2);
      // The loom is off its shelf by the time that shipping is priced.
      assertThatThrownBy(() -> request.run(() -> new Checkout("loom", 1).place()))
          .hasMessage("No carrier");

      failing.remove();
      request.run(() -> new Checkout("wool", 1).place());
    }

    assertThat(client.send("ada", "GET", "/orders/1", "").field("product")).isEqualTo("wool");
    assertThat(client.send("grace", "POST", "/orders", ONE_LOOM).status()).isEqualTo(201);
  }

  @Test
  void healthIsDownOnceTheDatabaseIsGone() throws Exception {
    pool().close();

    Answer answer = client.send("", "GET", "/health", "");

    assertThat(answer.status()).isEqualTo(503);
    assertThat(answer.field("status")).isEqualTo("down");
  }

  private HikariDataSource pool() {
    return (HikariDataSource) app.get(DataSource.class);
  }

  private static void assertRefused(Answer answer, int status, String error) {
    assertThat(answer.field("error")).contains(error);
    assertThat(answer.status()).isEqualTo(status);
  }

  private static List<Integer> statusesOfEight(Callable<Answer> request) throws Exception {
    ExecutorService senders = Executors.newFixedThreadPool(8);
    try {
      List<Integer> statuses = new ArrayList<>();
      for (Future<Answer> answer : senders.invokeAll(Collections.nCopies(8, request))) {
        statuses.add(answer.get().status());
      }
      return statuses;
    } finally {
      senders.shutdown();
    }
  }
}
