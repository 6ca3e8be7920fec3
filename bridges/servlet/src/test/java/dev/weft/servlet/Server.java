package dev.weft.servlet;

import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.util.descriptor.web.ErrorPage;

/** Tomcat on loopback, with {@code /error} as its error page. */
final class Server implements AutoCloseable {
  interface Page {
    void serve(HttpServletRequest request, HttpServletResponse response)
        throws IOException, ServletException;
  }

  private static final String LOOPBACK = "127.0.0.1";
  private static final Logger LOG = Logger.getLogger("org.apache");

  private final Tomcat tomcat = new Tomcat();
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  Server(Path folder, Consumer<ServletContext> filters, Map<String, Page> pages)
      throws LifecycleException {
    LOG.setLevel(Level.OFF);
    tomcat.setBaseDir(folder.toString());
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", LOOPBACK);
    Context context = tomcat.addContext("", null);
    ErrorPage errors = new ErrorPage();
    errors.setLocation("/error");
    context.addErrorPage(errors);
    context.addServletContainerInitializer(
        (classes, servlets) -> {
          filters.accept(servlets);
          pages.forEach((path, page) -> add(servlets, path, page));
        },
        null);
    tomcat.start();
  }

  private static void add(ServletContext servlets, String path, Page page) {
    ServletRegistration.Dynamic servlet =
        servlets.addServlet(
            path,
            new HttpServlet() {
              @Override
              protected void service(HttpServletRequest request, HttpServletResponse response)
                  throws IOException, ServletException {
                page.serve(request, response);
              }
            });
    servlet.setAsyncSupported(true);
    servlet.addMapping(path);
  }

  String get(String path, String user) throws IOException, InterruptedException {
    URI uri = URI.create("http://" + LOOPBACK + ":" + tomcat.getConnector().getLocalPort() + path);
    HttpRequest request =
        HttpRequest.newBuilder(uri).header("User", user).timeout(Duration.ofMinutes(1)).build();
    return client.send(request, HttpResponse.BodyHandlers.ofString()).body();
  }

  @Override
  public void close() throws LifecycleException {
    tomcat.stop();
    tomcat.destroy();
  }
}
