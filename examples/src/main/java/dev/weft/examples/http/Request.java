package dev.weft.examples.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import dev.weft.examples.orders.Customer;
import java.io.IOException;

/** What a client sent. Each accessor checks its part, and throws {@link BadRequest}. */
record Request(String path, Headers headers, String body) {
  private static final int LONGEST_BODY = 4096;
  private static final Gson JSON = new GsonBuilder().setStrictness(Strictness.STRICT).create();

  static Request read(HttpExchange exchange) throws IOException {
    byte[] body = exchange.getRequestBody().readNBytes(LONGEST_BODY + 1);
    if (body.length > LONGEST_BODY) {
      throw new BadRequest(413, "The body must be at most " + LONGEST_BODY + " bytes");
    }
    String path = exchange.getRequestURI().getRawPath();
    return new Request(path, exchange.getRequestHeaders(), new String(body, UTF_8));
  }

  /** The header is taken on trust, as it would be behind a gateway that signs customers in. */
  Customer customer() {
    String name = headers.getFirst("X-Customer");
    if (name == null || name.isBlank() || name.length() > 64) {
      throw new BadRequest(400, "The X-Customer header must hold a name of 1 to 64 characters");
    }
    return new Customer(name);
  }

  /** The number at the end of the path. */
  long id() {
    String id = path.substring(path.lastIndexOf('/') + 1);
    if (!id.matches("[0-9]{1,18}")) {
      throw new BadRequest(400, "An id is a number of up to 18 digits, not " + id);
    }
    return Long.parseLong(id);
  }

  String text(String name) {
    if (field(name) instanceof JsonPrimitive value && value.isString()) {
      return value.getAsString();
    }
    throw new BadRequest(400, "The field " + name + " must be a string");
  }

  int number(String name) {
    if (field(name) instanceof JsonPrimitive value && value.toString().matches("-?[0-9]{1,9}")) {
      return value.getAsInt();
    }
    throw new BadRequest(400, "The field " + name + " must be a whole number of up to 9 digits");
  }

  private JsonElement field(String name) {
    JsonElement json;
    try {
      json = JSON.fromJson(body, JsonElement.class);
    } catch (JsonParseException malformed) {
      throw new BadRequest(400, "The body is not JSON");
    }
    if (json instanceof JsonObject object && object.has(name)) {
      return object.get(name);
    }
    throw new BadRequest(400, "The body must be a JSON object with the field " + name);
  }
}
