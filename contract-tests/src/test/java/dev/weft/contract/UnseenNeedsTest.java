package dev.weft.contract;

import static dev.weft.Lifetime.PROTOTYPE;
import static java.util.concurrent.CompletableFuture.supplyAsync;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Provides;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A provider's target closes before what it holds, also where the scope has not seen it get that.
 */
class UnseenNeedsTest {
  private final Scope scope = Scope.create();
  private final Log log = new Log(new ArrayList<>());

  record Log(List<String> closed) {}

  abstract static class Logged implements AutoCloseable {
    @Inject Log log;

    @Override
    public void close() {
      log.closed().add(getClass().getSimpleName());
    }
  }

  static class Db extends Logged {}

  static class Writer extends Logged {
    Writer(Db db) {}
  }

  static class Service extends Logged {
    @Inject Provider<Writer> writer;
  }

  record Module(Db db) {
    @Provides
    Writer writer() {
      return new Writer(db);
    }
  }

  @BeforeEach
  void createTheServiceFirst() {
    scope.register(log);
    scope.register(Db.class);
    scope.register(Service.class);
    scope.get(Service.class);
  }

  static Stream<Consumer<Scope>> waysToGetItUnseen() {
    return Stream.of(
        app -> app.register(Writer.class, s -> new Writer(s.child().get(Db.class))),
        app ->
            app.register(Writer.class, s -> new Writer(supplyAsync(() -> s.get(Db.class)).join())),
        app -> app.install(new Module(app.get(Db.class))));
  }

  @ParameterizedTest
  @MethodSource("waysToGetItUnseen")
  void whatAFactoryMayHoldOutlastsIt(Consumer<Scope> registerWriter) {
    registerWriter.accept(scope);
    scope.get(Service.class).writer.get();

    scope.close();

    assertThat(log.closed()).containsExactly("Service", "Writer", "Db");
  }

  static class Server extends Logged {
    Server(Service service) {}
  }

  static class Monitor extends Logged {
    @Inject Server server;
  }

  @Test
  void whatMayHoldTheUserUnseenStillClosesBeforeIt() {
    Service captured = scope.get(Service.class);
    scope.register(Server.class, s -> new Server(captured));
    scope.register(Monitor.class);
    scope.get(Monitor.class);
    Db db = scope.get(Db.class);
    scope.register(Writer.class, s -> new Writer(db));
    captured.writer.get();

    scope.close();

    assertThat(log.closed()).containsExactly("Monitor", "Server", "Service", "Writer", "Db");
  }

  record Facade(Service service) {}

  static class Frontend extends Logged {
    @Inject Facade facade;
  }

  static Stream<BiConsumer<Scope, Service>> waysToHoldItThroughWhatIsNotClosed() {
    return Stream.of(
        (app, service) -> app.register(new Facade(service)),
        (app, service) -> app.register(Facade.class, s -> new Facade(service)),
        (app, service) -> app.register(Facade.class, s -> new Facade(service)).lifetime(PROTOTYPE));
  }

  @ParameterizedTest
  @MethodSource("waysToHoldItThroughWhatIsNotClosed")
  void soDoesWhatMayHoldItThroughAnother(BiConsumer<Scope, Service> registerFacade) {
    Service service = scope.get(Service.class);
    registerFacade.accept(scope, service);
    scope.register(Frontend.class);
    scope.get(Frontend.class);
    scope.register(Writer.class, s -> new Writer(null));
    service.writer.get();

    scope.close();

    assertThat(log.closed()).containsExactly("Frontend", "Service", "Writer");
  }
}
