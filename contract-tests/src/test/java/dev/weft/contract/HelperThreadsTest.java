package dev.weft.contract;

import static dev.weft.ErrorCode.CREATION_FAILED;
import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.contract.Refusals.assertRefused;
import static java.util.concurrent.CompletableFuture.supplyAsync;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A factory fetches what it needs on another thread, which Weft cannot tell from a stranger's. */
class HelperThreadsTest {
  @AutoClose private final Scope app = Scope.create();

  @AutoClose("shutdown")
  private final ExecutorService helper = Executors.newSingleThreadExecutor();

  private final List<String> closed = new ArrayList<>();

  static class Web {
    @Inject
    @Named("outbox")
    Provider<Resource> outbox;
  }

  record Holder(Object held) {}

  private void registerWeb() {
    app.register(Web.class).onClose(web -> closed.add("web"));
  }

  private void registerOutbox(Class<?> fetchedElsewhere) {
    app.register(
            Resource.class,
            scope -> {
              Elsewhere.call(() -> scope.get(fetchedElsewhere));
              return new Resource("outbox", closed);
            })
        .named("outbox");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aProvidersTargetClosesBeforeWhatItFetched(boolean existedAlready) {
    registerWeb();
    registerOutbox(Resource.class);
    app.register(Resource.class, scope -> new Resource("db", closed));
    Web web = app.get(Web.class);
    for (int i = 0; existedAlready && i < 3; i++) {
      app.get(Resource.class);
    }

    web.outbox.get();
    app.close();

    assertThat(closed).containsExactly("web", "outbox", "db");
  }

  @Test
  void aRequestForTheProvidersUserMeanwhileDoesNotChangeTheOrder() {
    registerWeb();
    registerOutbox(Web.class);

    app.get(Web.class).outbox.get();
    app.close();

    assertThat(closed).containsExactly("web", "outbox");
  }

  @Test
  void aRequestForAReadyInstanceDoesNotEither() {
    registerWeb();
    Web web = app.get(Web.class);
    app.register(new Holder("metrics")).onClose(metrics -> closed.add("metrics"));
    registerOutbox(Holder.class);

    web.outbox.get();
    app.close();

    assertThat(closed).containsSubsequence("web", "outbox");
  }

  @Test
  void aFetchAfterAChangeCountsThoughTheSameWasAskedBefore() {
    registerWeb();
    app.register(Resource.class, scope -> new Resource("old db", closed));
    app.register(
            Resource.class,
            scope -> {
              Elsewhere.call(() -> scope.get(Resource.class));
              app.register(Resource.class, again -> new Resource("db", closed)).priority(-1);
              Elsewhere.call(() -> scope.get(Resource.class));
              return new Resource("outbox", closed);
            })
        .named("outbox");

    app.get(Web.class).outbox.get();
    app.close();

    assertThat(closed).containsSubsequence("outbox", "db");
  }

  @Test
  void aLongCreationOutlastsAnyNumberOfStartsInChildren() {
    app.register(
        Holder.class,
        scope ->
            Elsewhere.call(
                () -> {
                  for (int i = 0; i < 20_000; i++) {
                    startARequestWithAHelper();
                  }
                  return new Holder("index");
                }));

    assertThat(app.get(Holder.class).held()).isEqualTo("index");
  }

  private void startARequestWithAHelper() {
    try (Scope request = app.child()) {
      request.register(Long.class, scope -> 7L).eager();
      request
          .register(
              String.class, scope -> supplyAsync(() -> "" + scope.get(Long.class), helper).join())
          .eager();
      request.start();
    }
  }

  @Test
  void aRequestWhileTheFetchedValueIsCreatedDoesNotChangeTheOrder() {
    registerWeb();
    registerOutbox(Resource.class);
    app.register(
        Resource.class,
        scope -> {
          Elsewhere.call(() -> app.get(Web.class));
          return new Resource("db", closed);
        });

    app.get(Web.class).outbox.get();
    app.close();

    assertThat(closed).containsExactly("web", "outbox", "db");
  }

  @Test
  void aValueThatIsAskedForMeanwhileAndCompletedLaterStillClosesFirst() {
    registerWeb();
    app.get(Web.class);
    CompletableFuture<Resource> warm = new CompletableFuture<>();
    List<Future<Holder>> requests = new ArrayList<>();
    app.register(Holder.class, scope -> new Holder(warm.get())).onClose(it -> closed.add("repo"));
    app.register(
        Resource.class,
        scope -> {
          requests.add(Elsewhere.beginAndBlock(() -> app.get(Holder.class)));
          return new Resource("pool", closed);
        });

    warm.complete(app.get(Resource.class));
    Elsewhere.resultOf(requests.get(0));
    app.close();

    assertThat(closed).containsSubsequence("repo", "pool");
  }

  /** The traffic comes once the database exists. */
  private void failToStartAndStartAgain(Runnable traffic) {
    AtomicBoolean first = new AtomicBoolean(true);
    app.register(Resource.class, scope -> new Resource("db " + first.get(), closed)).eager();
    app.register(
            String.class,
            scope -> {
              if (first.getAndSet(false)) {
                Elsewhere.resultOf(Elsewhere.begin(() -> run(traffic)));
                throw new IOException("the broker is not up yet");
              }
              return "broker";
            })
        .eager();

    assertRefused(CREATION_FAILED, app::start);
    app.start();
  }

  private static boolean run(Runnable task) {
    task.run();
    return true;
  }

  @Test
  void aFailedStartTakesBackWhatARequestBuiltOnItsValues() {
    app.register(
        Holder.class, scope -> new Holder(Elsewhere.call(() -> scope.get(Resource.class))));
    app.register(List.class, scope -> List.of(scope.get(Holder.class))).lifetime(PER_SCOPE);
    Scope request = app.child();

    failToStartAndStartAgain(() -> request.get(List.class));

    assertThat(closed).containsExactly("db true");
    Holder current = new Holder(app.get(Resource.class));
    assertThat(app.get(Holder.class)).isEqualTo(current);
    assertThat(request.get(List.class).get(0)).isEqualTo(current);
  }

  @Test
  void alsoIfTheHelperAskedAChild() {
    app.register(
        Holder.class, scope -> new Holder(Elsewhere.call(() -> scope.child().get(Resource.class))));

    failToStartAndStartAgain(() -> app.get(Holder.class));

    assertThat(app.get(Holder.class).held()).isSameAs(app.get(Resource.class));
  }

  @Test
  void theCreationThatCalledStartIsNoPartOfIt() {
    app.register(
        Holder.class,
        scope -> {
          failToStartAndStartAgain(() -> app.get(Resource.class));
          return new Holder("started");
        });

    assertThat(app.get(Holder.class).held()).isEqualTo("started");
  }

  @Test
  void itLeavesWhatARequestBuiltOnOthers() {
    app.register(Holder.class, scope -> new Holder(Elsewhere.call(() -> scope.get(Long.class))));
    app.register(Long.class, scope -> 7L);
    List<Holder> served = new ArrayList<>();

    failToStartAndStartAgain(() -> served.add(app.get(Holder.class)));

    assertThat(app.get(Holder.class)).isSameAs(served.get(0));
  }
}
