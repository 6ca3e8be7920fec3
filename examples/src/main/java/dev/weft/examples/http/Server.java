package dev.weft.examples.http;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.weft.Component;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Listens on loopback from the start of its scope to the close. */
@Component(eager = true)
public final class Server implements AutoCloseable {
  private final ExecutorService workers;
  private final HttpServer server;

  @Inject
  Server(HttpHandler handler, @Named("http.port") int port, @Named("http.threads") int threads)
      throws IOException {
    workers = Executors.newFixedThreadPool(threads);
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    server.createContext("/", handler);
    server.setExecutor(workers);
    server.start();
  }

  public URI address() {
    InetSocketAddress bound = server.getAddress();
    String host = bound.getAddress().getHostAddress();
    String authority = (host.contains(":") ? "[" + host + "]" : host) + ":" + bound.getPort();
    return URI.create("http://" + authority);
  }

  @Override
  public void close() {
    server.stop(0);
    workers.shutdown();
  }
}
