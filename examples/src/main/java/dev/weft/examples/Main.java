package dev.weft.examples;

import dev.weft.InjectionException;
import dev.weft.Scope;
import dev.weft.examples.orders.Customer;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** The command line of the order service. */
public final class Main {
  private static final String DEFAULT_SETTINGS = "orders.properties";
  private static final String USAGE =
      """
      Usage: examples/run [--serve | --graph] [--settings FILE]

      Starts an order service on loopback, sends it some requests and checks the answers.
        --serve          send none, and keep serving until interrupted
        --graph          print the wiring as Graphviz source, and the requests to standard error
        --settings FILE  a .properties file that overrides entries of orders.properties

      A variable overrides both files: ORDERS_BULK_ENABLED=false sets bulk.enabled.
      """;

  private enum Mode {
    TOUR,
    SERVE,
    GRAPH,
    HELP
  }

  private record Options(Mode mode, Optional<Path> settings) {
    static Options parse(String... arguments) {
      Mode mode = Mode.TOUR;
      Optional<Path> settings = Optional.empty();
      Deque<String> rest = new ArrayDeque<>(List.of(arguments));
      while (!rest.isEmpty()) {
        String option = rest.pop();
        if (option.equals("--help")) {
          return new Options(Mode.HELP, Optional.empty());
        } else if (option.equals("--serve") && mode == Mode.TOUR) {
          mode = Mode.SERVE;
        } else if (option.equals("--graph") && mode == Mode.TOUR) {
          mode = Mode.GRAPH;
        } else if (option.equals("--settings") && settings.isEmpty() && !rest.isEmpty()) {
          settings = Optional.of(Path.of(rest.pop()));
        } else {
          throw new IllegalArgumentException("Unknown, incomplete or conflicting option " + option);
        }
      }
      return new Options(mode, settings);
    }
  }

  private Main() {}

  public static void main(String[] arguments) throws Exception {
    Options options;
    try {
      options = Options.parse(arguments);
    } catch (IllegalArgumentException misuse) {
      System.err.print(misuse.getMessage() + "\n" + USAGE);
      System.exit(2);
      return;
    }
    if (options.mode() == Mode.HELP) {
      System.out.print(USAGE);
      return;
    }
    try (Scope app = Scope.global()) {
      app.closeOnShutdown();
      app.registerSettings(besideTheJar(DEFAULT_SETTINGS));
      options.settings().ifPresent(file -> app.registerSettings(file).priority(-1));
      app.registerEnvironment("ORDERS_");
      run(options.mode(), app, OrderService.start(app));
    } catch (InjectionException | Tour.WrongAnswer failure) {
      System.err.println(failure.getMessage());
      if (failure.getCause() != null) {
        System.err.println("Caused by: " + failure.getCause());
      }
      System.exit(1);
    }
  }

  /** What the build checks the code against; see the plugin in pom.xml. */
  static void defaultWiring(Scope app) throws URISyntaxException {
    app.registerSettings(besideTheJar(DEFAULT_SETTINGS));
    OrderService.configure(app);
  }

  private static void run(Mode mode, Scope app, URI address)
      throws IOException, InterruptedException {
    if (mode == Mode.SERVE) {
      System.out.println("Listening on " + address);
      System.out.println(
          "Try: curl -H 'X-Customer: ada' -d '{\"product\":\"wool\",\"quantity\":2}' "
              + address.resolve("/orders"));
      Thread.currentThread().join();
    } else if (mode == Mode.GRAPH) {
      new Tour(address, System.err).take();
      try (Scope request = app.child("request")) {
        request.register(new Customer("ada"));
        System.out.print(request.graph().toDot());
      }
    } else {
      new Tour(address, System.out).take();
    }
  }

  private static Path besideTheJar(String name) throws URISyntaxException {
    URI jar = Main.class.getProtectionDomain().getCodeSource().getLocation().toURI();
    return Path.of(jar).resolveSibling(name);
  }
}
