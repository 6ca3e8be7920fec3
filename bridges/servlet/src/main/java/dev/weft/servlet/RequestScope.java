package dev.weft.servlet;

import static dev.weft.Lifetime.PROTOTYPE;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.Scope;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The scope of one request. Once the request is asynchronous, it closes itself on completion. */
final class RequestScope {
  private record Exchange(HttpServletRequest request, HttpServletResponse response) {}

  private final Scope scope;

  /** Each dispatch has a request and a response of its own. */
  private volatile Exchange current;

  private volatile @Nullable Closer newestCloser;

  RequestScope(Scope parent, HttpServletRequest request, HttpServletResponse response) {
    current = new Exchange(request, response);
    scope = parent.child("request");
    scope
        .register(HttpServletRequest.class, unused -> current.request())
        .borrowed()
        .lifetime(PROTOTYPE);
    scope
        .register(HttpServletResponse.class, unused -> current.response())
        .borrowed()
        .lifetime(PROTOTYPE);
  }

  void dispatch(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    Exchange outer = current;
    current = new Exchange((HttpServletRequest) request, (HttpServletResponse) response);
    try (Scope.Entered unused = scope.enter()) {
      chain.doFilter(request, response);
    } finally {
      current = outer;
      // The container holds back completion until this dispatch has returned, so none is missed.
      if (request.isAsyncStarted()) {
        Closer closer = new Closer();
        request.getAsyncContext().addListener(closer);
        newestCloser = closer;
      }
    }
  }

  boolean isAsync() {
    return newestCloser != null;
  }

  /** From inside, since a {@code @PreDestroy} method may make components or be intercepted. */
  void close() {
    try {
      scope.run(scope::close);
    } catch (InjectionException e) {
      if (e.code() != ErrorCode.CLOSED) {
        throw e;
      }
    }
  }

  /** Listeners are told in order, so only the newest comes after all of the application's. */
  private final class Closer implements AsyncListener {
    @Override
    public void onStartAsync(AsyncEvent event) {
      // Each asynchronous cycle starts with no listeners, and may not pass the filter.
      if (newestCloser == this) {
        event.getAsyncContext().addListener(this);
      }
    }

    @Override
    public void onComplete(AsyncEvent event) {
      if (newestCloser == this) {
        close();
      }
    }

    @Override
    public void onTimeout(AsyncEvent event) {
      // An error page may follow, and completion always does.
    }

    @Override
    public void onError(AsyncEvent event) {
      // As for a timeout.
    }
  }
}
