package dev.weft.examples.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.Map;

/** A status, and a body to be sent as JSON. */
record Response(int status, Object body) {
  static final Response INTERNAL_ERROR = new Response(500, Map.of("error", "Internal error"));

  private static final Gson JSON = new Gson();

  static Response error(int status, Exception reason) {
    return new Response(status, Map.of("error", String.valueOf(reason.getMessage())));
  }

  void sendTo(HttpExchange exchange) throws IOException {
    exchange.getResponseHeaders().set("Content-Type", "application/json");
    if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(status, -1);
      return;
    }
    byte[] bytes = (JSON.toJson(body) + "\n").getBytes(UTF_8);
    exchange.sendResponseHeaders(status, bytes.length);
    exchange.getResponseBody().write(bytes);
  }
}
