package dev.weft.examples;

import dev.weft.examples.Client.Answer;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URI;

/** A few requests to a fresh service, and the answers that its default settings call for. */
final class Tour {
  static final class WrongAnswer extends RuntimeException {
    WrongAnswer(String message) {
      super(message);
    }
  }

  private final Client client;
  private final PrintStream out;

  Tour(URI address, PrintStream out) {
    this.client = new Client(address);
    this.out = out;
  }

  void take() throws IOException, InterruptedException {
    out.println("The health checks pass.");
    expect(send("", "GET", "/health", ""), 200, "status", "up");

    out.println("A first, small order pays for shipping.");
    expect(send("ada", "POST", "/orders", order("wool", 2)), 201, "total", "21.90");

    out.println("A second, large one gets both promotions and ships free.");
    expect(send("ada", "POST", "/orders", order("wool", 10)), 201, "total", "72.25");

    out.println("Each request has its own scope, so a customer sees only their own orders.");
    expect(send("ada", "GET", "/orders/1", ""), 200, "customer", "ada");
    expect(send("grace", "GET", "/orders/1", ""), 404, "error", "No order 1");

    out.println("The last loom is sold once, and again after that order is cancelled.");
    expect(send("ada", "POST", "/orders", order("loom", 1)), 201, "id", "3");
    expect(send("grace", "POST", "/orders", order("loom", 1)), 409, "error", "Only 0 of loom left");
    expect(send("ada", "DELETE", "/orders/3", ""), 200, "status", "CANCELLED");
    expect(send("grace", "POST", "/orders", order("loom", 1)), 201, "total", "240.00");

    out.println("Every answer was right.");
  }

  private static String order(String product, int quantity) {
    return "{\"product\":\"" + product + "\",\"quantity\":" + quantity + "}";
  }

  private Answer send(String customer, String method, String path, String body)
      throws IOException, InterruptedException {
    String sender = customer.isEmpty() ? "" : " as " + customer;
    out.println(("  > " + method + " " + path + sender + " " + body).stripTrailing());
    Answer answer = client.send(customer, method, path, body);
    out.println("  < " + answer.status() + " " + answer.body());
    return answer;
  }

  private static void expect(Answer answer, int status, String field, String value) {
    if (answer.status() != status || !answer.field(field).equals(value)) {
      throw new WrongAnswer("Wrong answer: expected " + status + " with " + field + " " + value);
    }
  }
}
