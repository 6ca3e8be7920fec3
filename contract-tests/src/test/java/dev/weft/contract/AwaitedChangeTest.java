package dev.weft.contract;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.IfPresent;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

/** What an object sees of a change that is made while it waits for a constructor's argument. */
class AwaitedChangeTest {
  private final Scope scope = Scope.create();
  private final CountDownLatch loading = new CountDownLatch(1);
  private final CountDownLatch awaited = new CountDownLatch(1);

  record Config() {}

  /** It is a parameter too, so that the test knows when the object has chosen its snapshot. */
  record Signal() {}

  @Component
  static class Server {
    @Inject
    @IfPresent
    @Named("port")
    int port = 80;

    @Inject
    Server(Signal signal, Config config) {}
  }

  @Test
  void itSeesWhatThatArgumentRegisteredOnAnotherThread() throws Exception {
    assertThat(portAfter(this::setPort, () -> {})).isEqualTo(9090);
  }

  @Test
  void itKeepsItsStepIfOtherCodeMadeTheChange() throws Exception {
    assertThat(portAfter(() -> {}, this::setPort)).isEqualTo(80);
  }

  private void setPort() {
    scope.registerSettings(Map.of("port", 9090));
  }

  private int portAfter(Runnable inTheFactory, Runnable elsewhere) throws Exception {
    CountDownLatch mayFinish = new CountDownLatch(1);
    scope.register(
        Config.class,
        unused -> {
          loading.countDown();
          assertThat(mayFinish.await(30, SECONDS)).isTrue();
          inTheFactory.run();
          return new Config();
        });
    scope.register(
        Signal.class,
        unused -> {
          awaited.countDown();
          return new Signal();
        });
    scope.register(Server.class);

    FutureTask<Config> config = inBackground(Config.class);
    assertThat(loading.await(30, SECONDS)).isTrue();
    FutureTask<Server> server = inBackground(Server.class);
    assertThat(awaited.await(30, SECONDS)).isTrue();
    elsewhere.run();
    mayFinish.countDown();
    assertThat(config.get(30, SECONDS)).isNotNull();
    return server.get(30, SECONDS).port;
  }

  private <T> FutureTask<T> inBackground(Class<T> type) {
    FutureTask<T> task = new FutureTask<>(() -> scope.get(type));
    new Thread(task).start();
    return task;
  }
}
