package dev.weft.servlet;

import static dev.weft.Lifetime.PER_SCOPE;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import dev.weft.Scope;
import dev.weft.servlet.Server.Page;
import jakarta.inject.Inject;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class WeftFilterTest {
  /** The ways through the server, and the steps that one visit sees on each. */
  private static final Map<String, String> ROUTES =
      Map.of(
          "/end", "REQUEST",
          "/forward", "REQUEST FORWARD",
          "/include", "REQUEST INCLUDE",
          "/throw", "REQUEST ERROR",
          "/send-error", "REQUEST ERROR",
          "/dispatch", "REQUEST ASYNC",
          "/dispatch-twice", "REQUEST ASYNC ASYNC",
          "/dispatch-and-throw", "REQUEST ASYNC ERROR",
          "/task", "REQUEST task",
          "/complete", "REQUEST");

  static class Visit implements AutoCloseable {
    final List<String> steps = new ArrayList<>();
    final String user;

    @Inject
    Visit(HttpServletRequest request) {
      user = request.getHeader("User");
    }

    @Override
    public void close() {
      Visits visits = new Farewell().visits;
      visits.closed.add(user + ": " + String.join(" ", steps));
      visits.closings.release();
    }
  }

  /** It is made as the request's scope closes, and the global scope has nothing for it. */
  @Component
  static class Farewell {
    @Inject Visits visits;
  }

  static class Visits {
    final Queue<String> closed = new ConcurrentLinkedQueue<>();
    final Semaphore closings = new Semaphore(0);
  }

  @Component
  static class Step {
    @Inject private Visit visit;
    @Inject private HttpServletResponse response;

    Step(Object name) {
      visit.steps.add(name.toString());
    }

    void answer() {
      try {
        response.getWriter().print(visit.user + ": " + String.join(" ", visit.steps));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @TempDir Path folder;
  private final Scope app = Scope.create("app");
  private final Visits visits = new Visits();
  private final Queue<Scope> scopesAroundTheFilter = new ConcurrentLinkedQueue<>();

  WeftFilterTest() {
    app.register(visits);
    app.register(Visit.class).lifetime(PER_SCOPE);
  }

  @AfterEach
  void close() {
    app.close();
  }

  static List<String> routes() {
    return ROUTES.keySet().stream().sorted().toList();
  }

  @ParameterizedTest
  @MethodSource("routes")
  void aRequestHasOneScopeWhichClosesAfterItsLastStep(String path) throws Exception {
    String visit = "ada: " + ROUTES.get(path);
    try (Server server = new Server(folder, this::addFilter, pages())) {
      assertThat(server.get(path, "ada")).isEqualTo(visit);
      assertClosed(List.of(visit));
    }
  }

  @Test
  void aRequestThatTimesOutKeepsItsScopeForTheErrorPage() throws Exception {
    try (Server server = new Server(folder, this::addFilter, pages())) {
      assertThat(server.get("/time-out", "ada")).isEqualTo("ada: REQUEST ERROR");
      assertClosed(List.of("ada: REQUEST ERROR"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"/listen", "/listen-in-a-second-cycle"})
  void theScopeOutlastsTheApplicationsListener(String path) throws Exception {
    Map<String, Page> pages = pages();
    pages.put("/listen-in-a-second-cycle", (in, out) -> dispatchLater(in, "/listen"));
    pages.put(
        "/listen",
        (in, out) -> {
          Step unused = new Step("listening");
          AsyncContext async = in.startAsync();
          async.addListener(new LastStep(Scope.current()));
          async.complete();
        });
    try (Server server = new Server(folder, this::addFilter, pages)) {
      server.get(path, "ada");
      assertClosed(List.of("ada: listening completed"));
    }
  }

  private record LastStep(Scope scope) implements AsyncListener {
    @Override
    public void onComplete(AsyncEvent event) {
      scope.run(() -> new Step("completed"));
    }

    @Override
    public void onTimeout(AsyncEvent event) {}

    @Override
    public void onError(AsyncEvent event) {}

    @Override
    public void onStartAsync(AsyncEvent event) {}
  }

  @Test
  void aSecondCycleThatBypassesTheFilterStillClosesTheScope() throws Exception {
    Map<String, Page> pages = pages();
    pages.put("/dispatch", (in, out) -> in.startAsync().complete());
    Consumer<ServletContext> forRequestsOnly =
        context -> {
          FilterRegistration.Dynamic filter = context.addFilter("weft", new WeftFilter(app));
          filter.setAsyncSupported(true);
          filter.addMappingForUrlPatterns(null, false, "/*");
        };
    try (Server server = new Server(folder, forRequestsOnly, pages)) {
      server.get("/dispatch-twice", "ada");
      assertClosed(List.of("ada: REQUEST"));
    }
  }

  @Test
  void underLoadNoRequestSeesAnothersValuesAndEachClosesOnce() throws Exception {
    ExecutorService clients = Executors.newFixedThreadPool(16);
    try (Server server = new Server(folder, this::addFilters, pages())) {
      List<String> expected = new ArrayList<>();
      List<Callable<String>> requests = new ArrayList<>();
      for (int i = 0; i < 2_000; i++) {
        String path = routes().get(i % ROUTES.size());
        String user = "user" + i;
        expected.add(user + ": " + ROUTES.get(path));
        requests.add(() -> server.get(path, user));
      }
      List<String> answers = new ArrayList<>();
      for (Future<String> answer : clients.invokeAll(requests)) {
        answers.add(answer.get());
      }

      assertThat(answers).isEqualTo(expected);
      assertClosed(expected);
      assertThat(scopesAroundTheFilter).containsOnly(Scope.global());
    } finally {
      clients.shutdown();
    }
  }

  @Test
  void withoutItsListenerTheFilterStillClosesEveryScope() throws Exception {
    Filter weft = new WeftFilter(app);
    Filter neverInitialized = (in, out, chain) -> weft.doFilter(in, out, chain);
    try (Server server = new Server(folder, c -> add(c, "weft", neverInitialized), pages())) {
      server.get("/forward", "ada");
      server.get("/dispatch", "bob");
      server.get("/throw", "cy");

      assertClosed(
          List.of("ada: REQUEST FORWARD", "bob: REQUEST ASYNC", "cy: REQUEST", "cy: ERROR"));
    }
  }

  @Test
  void theContainerCanMakeTheFilterForTheGlobalScope() throws Exception {
    @Component
    class Greeting {
      @Inject HttpServletRequest request;
    }
    Page greet = (in, out) -> out.getWriter().print(new Greeting().request.getHeader("User"));
    try (Server server =
        new Server(
            folder,
            c -> c.addFilter("weft", WeftFilter.class).addMappingForUrlPatterns(null, false, "/*"),
            Map.of("/greet", greet))) {
      assertThat(server.get("/greet", "ada")).isEqualTo("ada");
    }
  }

  @Test
  void validateAcceptsANeedForTheRequestExceptFromASingleton() {
    Filter unused = new WeftFilter(app);
    app.validate(Step.class);

    app.register(Visit.class).replacing();
    assertThatThrownBy(app::validate).hasMessageStartingWith("[CAPTIVE]");
  }

  private void assertClosed(List<String> expected) throws InterruptedException {
    assertThat(visits.closings.tryAcquire(expected.size(), 1, MINUTES)).isTrue();
    assertThat(visits.closed.stream().sorted().toList())
        .isEqualTo(expected.stream().sorted().toList());
  }

  private void addFilter(ServletContext context) {
    FilterRegistration.Dynamic filter = context.addFilter("weft", new WeftFilter(app));
    filter.setAsyncSupported(true);
    filter.addMappingForUrlPatterns(EnumSet.allOf(DispatcherType.class), false, "/*");
  }

  private void addFilters(ServletContext context) {
    add(
        context,
        "outer",
        (request, response, chain) -> {
          DispatcherType type = request.getDispatcherType();
          if (type != DispatcherType.FORWARD && type != DispatcherType.INCLUDE) {
            scopesAroundTheFilter.add(Scope.current());
          }
          chain.doFilter(request, response);
        });
    addFilter(context);
  }

  private static void add(ServletContext context, String name, Filter filter) {
    FilterRegistration.Dynamic added = context.addFilter(name, filter);
    added.setAsyncSupported(true);
    added.addMappingForUrlPatterns(EnumSet.allOf(DispatcherType.class), false, "/*");
  }

  private static Map<String, Page> pages() {
    Map<String, Page> pages = new HashMap<>();
    pages.put("/forward", (in, out) -> in.getRequestDispatcher("/end").forward(in, out));
    pages.put("/include", (in, out) -> in.getRequestDispatcher("/end").include(in, out));
    pages.put("/send-error", (in, out) -> out.sendError(418));
    pages.put("/dispatch", (in, out) -> dispatchLater(in, "/end"));
    pages.put("/dispatch-twice", (in, out) -> in.startAsync().dispatch("/dispatch"));
    pages.put("/dispatch-and-throw", (in, out) -> dispatchLater(in, "/throw"));
    pages.put("/time-out", (in, out) -> in.startAsync().setTimeout(1));
    pages.put("/task", (in, out) -> answerInATask(in));
    pages.put(
        "/throw",
        (in, out) -> {
          throw new IllegalStateException("out of tea");
        });
    pages.replaceAll(
        (path, page) ->
            (in, out) -> {
              Step unused = new Step(in.getDispatcherType());
              page.serve(in, out);
            });
    Page end = (in, out) -> new Step(in.getDispatcherType()).answer();
    pages.put("/end", end);
    pages.put("/error", end);
    pages.put(
        "/complete",
        (in, out) -> {
          end.serve(in, out);
          in.startAsync().complete();
        });
    return pages;
  }

  private static void dispatchLater(HttpServletRequest request, String path) {
    AsyncContext async = request.startAsync();
    async.start(() -> async.dispatch(path));
  }

  private static void answerInATask(HttpServletRequest request) {
    AsyncContext async = request.startAsync();
    Scope.current()
        .wrap(async::start)
        .execute(
            () -> {
              new Step("task").answer();
              async.complete();
            });
  }
}
