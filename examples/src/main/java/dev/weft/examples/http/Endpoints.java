package dev.weft.examples.http;

import dev.weft.Health;
import dev.weft.Scope;
import dev.weft.examples.orders.Checkout;
import dev.weft.examples.orders.Order;
import java.util.Map;
import java.util.TreeMap;

/** What the service can be asked. The router passes the request; Weft injects the rest. */
final class Endpoints {
  private record HealthReport(String status, Map<String, String> checks) {}

  private Endpoints() {}

  static Response place(Request request) {
    Order order = new Checkout(request.text("product"), request.number("quantity")).place();
    return new Response(201, order.receipt());
  }

  static Response show(Request request) {
    return new Response(200, new Order(request.id()).receipt());
  }

  static Response cancel(Request request) {
    Order order = new Order(request.id());
    order.cancel();
    return new Response(200, order.receipt());
  }

  static Response health(Scope app) {
    Health health = app.health();
    Map<String, String> checks = new TreeMap<>();
    health.results().forEach(result -> checks.put(result.name(), status(result.isHealthy())));
    HealthReport report = new HealthReport(status(health.isHealthy()), checks);
    return new Response(health.isHealthy() ? 200 : 503, report);
  }

  private static String status(boolean healthy) {
    return healthy ? "up" : "down";
  }
}
