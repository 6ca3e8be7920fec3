package dev.weft.servlet;

import static java.util.Objects.requireNonNull;

import dev.weft.Scope;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestEvent;
import jakarta.servlet.ServletRequestListener;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.UUID;

/**
 * Runs each request in a child scope of its own, which holds the {@link HttpServletRequest} and the
 * {@link HttpServletResponse}, and is closed once, when the request has ended.
 *
 * <p>Map it for every {@link jakarta.servlet.DispatcherType} and mark it as supporting async. A
 * request then has one scope through forwards, includes, error pages and async dispatches.
 */
public final class WeftFilter implements Filter {
  private final Scope parent;

  // A request can pass the filters of several applications, each with its own copy of this class.
  private final String scopeAttribute = WeftFilter.class.getName() + "." + UUID.randomUUID();
  private final String watchedAttribute = scopeAttribute + ".watched";

  /** A filter whose requests are children of {@link Scope#global()}. */
  public WeftFilter() {
    this(Scope.global());
  }

  /** A filter whose requests are children of a scope, which it tells to expect their two values. */
  public WeftFilter(Scope parent) {
    this.parent = requireNonNull(parent, "parent");
    parent.expect(HttpServletRequest.class);
    parent.expect(HttpServletResponse.class);
  }

  @Override
  public void init(FilterConfig config) {
    ServletContext context = config.getServletContext();
    try {
      context.addListener(new RequestWatcher());
    } catch (IllegalStateException | UnsupportedOperationException refused) {
      context.log(
          "WeftFilter may not add a request listener, so an error page gets a new scope: "
              + refused.getMessage());
    }
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (request.getAttribute(scopeAttribute) instanceof RequestScope known) {
      known.dispatch(request, response, chain);
      return;
    }
    RequestScope opened =
        new RequestScope(parent, (HttpServletRequest) request, (HttpServletResponse) response);
    request.setAttribute(scopeAttribute, opened);
    if (request.getAttribute(watchedAttribute) != null) {
      opened.dispatch(request, response, chain);
    } else {
      try (Ending unused = () -> end(request)) {
        opened.dispatch(request, response, chain);
      }
    }
  }

  /** Closes the scope, unless the request goes on asynchronously. */
  private void end(ServletRequest request) {
    if (request.getAttribute(scopeAttribute) instanceof RequestScope scope && !scope.isAsync()) {
      request.removeAttribute(scopeAttribute);
      scope.close();
    }
  }

  /** As a resource, a failure to close does not hide the servlet's own exception. */
  private interface Ending extends AutoCloseable {
    @Override
    void close();
  }

  /** An error page runs after the filter has returned, so only a listener sees the real end. */
  private final class RequestWatcher implements ServletRequestListener {
    @Override
    public void requestInitialized(ServletRequestEvent event) {
      event.getServletRequest().setAttribute(watchedAttribute, true);
    }

    @Override
    public void requestDestroyed(ServletRequestEvent event) {
      end(event.getServletRequest());
    }
  }
}
