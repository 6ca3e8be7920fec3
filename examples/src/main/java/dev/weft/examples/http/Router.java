package dev.weft.examples.http;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import dev.weft.Component;
import dev.weft.Scope;
import dev.weft.examples.orders.Refusal;
import jakarta.inject.Inject;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.stream.Collectors;

/** Finds the endpoint for a request, and turns whatever happens there into an answer. */
@Component
final class Router implements HttpHandler {
  interface Endpoint {
    Response answer(Request request);
  }

  private record Route(String method, String pathPattern, Endpoint endpoint) {}

  private static final System.Logger LOG = System.getLogger(Router.class.getName());

  @Inject private Scope app;
  private final List<Route> routes;

  Router() {
    routes =
        List.of(
            new Route("GET", "/health", endpoint("health")),
            new Route("POST", "/orders", forCustomer(endpoint("place"))),
            new Route("GET", "/orders/[^/]+", forCustomer(endpoint("show"))),
            new Route("DELETE", "/orders/[^/]+", forCustomer(endpoint("cancel"))));
  }

  /** A parameter that nothing can supply fails here, at the start, and not at the first request. */
  private Endpoint endpoint(String method) {
    return app.patch(Endpoint.class, Endpoints.class, method);
  }

  /** Gives each request a scope of its own, where {@code new} finds its customer. */
  private Endpoint forCustomer(Endpoint endpoint) {
    return request -> {
      try (Scope scope = app.child("request")) {
        scope.register(request.customer());
        return scope.call(() -> endpoint.answer(request));
      }
    };
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      answer(exchange).sendTo(exchange);
    }
  }

  private Response answer(HttpExchange exchange) throws IOException {
    try {
      return route(exchange).endpoint().answer(Request.read(exchange));
    } catch (BadRequest bad) {
      return Response.error(bad.status(), bad);
    } catch (Refusal refusal) {
      return Response.error(status(refusal), refusal);
    } catch (RuntimeException failure) {
      LOG.log(Level.ERROR, "A request failed", failure);
      return Response.INTERNAL_ERROR;
    }
  }

  private Route route(HttpExchange exchange) {
    String path = exchange.getRequestURI().getRawPath();
    List<Route> atPath = routes.stream().filter(r -> path.matches(r.pathPattern())).toList();
    if (atPath.isEmpty()) {
      throw new BadRequest(404, "Nothing is at " + path);
    }
    for (Route route : atPath) {
      if (route.method().equals(exchange.getRequestMethod())) {
        return route;
      }
    }
    String allowed = atPath.stream().map(Route::method).collect(Collectors.joining(", "));
    exchange.getResponseHeaders().set("Allow", allowed);
    throw new BadRequest(405, path + " takes " + allowed);
  }

  private static int status(Refusal refusal) {
    return switch (refusal.reason()) {
      case NOT_FOUND -> 404;
      case CONFLICT -> 409;
      case INVALID -> 422;
    };
  }
}
