package com.example;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Objects;

@Component(eager = true)
class Server implements AutoCloseable {
  @Inject private Scope app;
  @Inject private Shop shop;
  private final HttpServer http;

  Server() throws IOException {
    http = HttpServer.create(new InetSocketAddress("localhost", shop.port()), 0);
    http.createContext("/order/", this::order);
    http.start();
    System.out.println("Listening on port " + http.getAddress().getPort());
  }

  private void order(HttpExchange exchange) throws IOException {
    String item = exchange.getRequestURI().getPath().substring("/order/".length());
    String name = exchange.getRequestHeaders().getFirst("Customer");
    try (exchange;
        Scope request = app.child()) {
      request.register(new Customer(Objects.requireNonNullElse(name, "a guest")));
      boolean placed = request.call(() -> new Order(item).place());
      exchange.sendResponseHeaders(placed ? 204 : 404, -1);
    } catch (RuntimeException failure) {
      failure.printStackTrace(); // HttpServer would drop it without a word
    }
  }

  @Override
  public void close() {
    http.stop(0);
  }
}
