package dev.weft.servlet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Scope;
import dev.weft.servlet.Server.Page;
import jakarta.inject.Inject;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DispatchesTest {
  @Component
  static class Injected {
    @Inject HttpServletRequest request;
    @Inject HttpServletResponse response;
  }

  @TempDir Path folder;
  @AutoClose private final Scope app = Scope.create("app");

  @Test
  void aComponentGetsTheRequestAndTheResponseThatTheServletHas() throws Exception {
    Map<String, Page> pages =
        Map.of(
            "/target",
            DispatchesTest::answer,
            "/forward",
            (in, out) -> in.getRequestDispatcher("/target?id=2").forward(in, out),
            "/dispatch",
            (in, out) -> in.startAsync().dispatch("/target?id=2"),
            "/include",
            (in, out) -> {
              in.getRequestDispatcher("/target?id=2").include(in, out);
              answer(in, out);
            });
    try (Server server = new Server(folder, this::addFilter, pages)) {
      assertThat(server.get("/forward?id=1", "ada")).isEqualTo("2 true;");
      assertThat(server.get("/dispatch?id=1", "ada")).isEqualTo("2 true;");
      assertThat(server.get("/include?id=1", "ada")).isEqualTo("2 true;1 true;");
    }
  }

  private static void answer(HttpServletRequest in, HttpServletResponse out) throws IOException {
    Injected injected = new Injected();
    boolean same = injected.request == in && injected.response == out;
    out.getWriter().print(injected.request.getParameter("id") + " " + same + ";");
  }

  private void addFilter(ServletContext context) {
    FilterRegistration.Dynamic filter = context.addFilter("weft", new WeftFilter(app));
    filter.setAsyncSupported(true);
    filter.addMappingForUrlPatterns(EnumSet.allOf(DispatcherType.class), false, "/*");
  }
}
