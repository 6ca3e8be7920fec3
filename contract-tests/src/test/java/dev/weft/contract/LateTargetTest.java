package dev.weft.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weft.Component;
import dev.weft.Factory;
import dev.weft.IfPresent;
import dev.weft.Key;
import dev.weft.Registration;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Closing a user before its provider's later target must not upset the order of anything else. */
class LateTargetTest {
  private final Scope scope = Scope.create();
  private final List<String> closed = new ArrayList<>();

  static class Outbox implements AutoCloseable {
    @Inject
    @Named("late")
    Provider<Resource> late;

    @Override
    public void close() {
      late.get().closed().add("outbox");
    }
  }

  static class Plain {
    @Inject Outbox outbox;
    @Inject Resource pool;
  }

  @Component
  static class Woven {
    @Inject Outbox outbox;
    @Inject Resource pool;
  }

  static void take(Outbox outbox, Resource pool) {}

  static Stream<Consumer<Scope>> waysToAsk() {
    return Stream.of(
        s -> s.wire(new Plain()),
        s -> s.call(Woven::new),
        s -> s.invoke(LateTargetTest.class, "take"));
  }

  @ParameterizedTest
  @MethodSource("waysToAsk")
  void howeverAFactoryAsksItsProductClosesFirst(Consumer<Scope> ask) {
    scope.register(Outbox.class);
    scope.register(Resource.class, s -> new Resource("pool", closed));
    scope.register(Resource.class, s -> new Resource("late", closed)).named("late");
    scope
        .register(
            Resource.class,
            s -> {
              ask.accept(s);
              return new Resource("service", closed);
            })
        .named("service");
    scope.get(Resource.class, "service");
    scope.get(Outbox.class).late.get();

    scope.close();

    assertThat(closed).startsWith("service").containsSubsequence("outbox", "late");
  }

  static Stream<Consumer<Registration<?>>> changes() {
    return Stream.of(Registration::remove, unchanged -> {});
  }

  @ParameterizedTest
  @MethodSource("changes")
  void aTargetClosesBeforeWhatItWasGivenThroughAValueThatIsNeverClosed(
      Consumer<Registration<?>> change) {
    scope.register(Outbox.class);
    scope.register(Resource.class, s -> new Resource("pool", closed));
    Registration<?> between = scope.register(String.class, s -> s.get(Resource.class).name());
    scope.register(Resource.class, asking(List.of(Key.of(String.class)), "late")).named("late");
    Outbox outbox = scope.get(Outbox.class);
    scope.get(String.class);
    outbox.late.get();

    change.accept(between);
    scope.close();

    assertThat(closed).containsExactly("outbox", "late", "pool");
  }

  @Test
  void whatGotTheUserBehindTheScopesBackStillClosesFirst() {
    scope.register(Outbox.class);
    scope.register(Resource.class, s -> new Resource("late", closed)).named("late");
    Outbox outbox = scope.get(Outbox.class);
    scope.register(Plain.class, s -> new Plain()).borrowed().onClose(it -> closed.add("holder"));
    scope.get(Plain.class).outbox = outbox;
    outbox.late.get();

    scope.close();

    assertThat(closed).containsExactly("holder", "outbox", "late");
  }

  static IntStream seeds() {
    return IntStream.range(0, 200);
  }

  /** Value i is given only values with a lower number, some of them through a provider. */
  @ParameterizedTest
  @MethodSource("seeds")
  void everyUserClosesFirstAlsoOnceARegistrationHasChanged(int seed) {
    Random random = new Random(seed);
    int changed = random.nextInt(8);
    List<List<String>> usersAndNeeds = new ArrayList<>();
    List<Registration<Resource>> registrations = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      String name = "v" + i;
      List<Key<?>> needs = new ArrayList<>();
      for (int lower = 0; lower < i; lower++) {
        if (random.nextInt(3) == 0) {
          // A provider of the changed one would no longer give it.
          boolean direct = lower == changed || random.nextBoolean();
          Key<?> key = direct ? Key.of(Resource.class) : new ProviderOfResource();
          needs.add(key.named("v" + lower));
          usersAndNeeds.add(List.of(name, "v" + lower));
        }
      }
      registrations.add(scope.register(Resource.class, asking(needs, name)).named(name));
    }
    random.ints(0, 8).distinct().limit(8).forEach(i -> scope.get(Resource.class, "v" + i));
    Factory<Resource> unused = s -> new Resource("unused", closed);
    switch (seed % 4) {
      case 1 -> registrations.get(changed).remove();
      case 2 -> scope.register(Resource.class, unused).named("v" + changed).replacing();
      case 3 -> scope.register(Resource.class, unused).named("v" + changed).priority(-1);
      default -> {}
    }

    scope.close();

    assertThat(closed).hasSize(8);
    assertThat(usersAndNeeds).allSatisfy(pair -> assertThat(closed).containsSubsequence(pair));
  }

  private static final class ProviderOfResource extends Key<Provider<Resource>> {}

  private Factory<Resource> asking(List<Key<?>> needs, String name) {
    return s -> {
      needs.forEach(s::get);
      return new Resource(name, closed);
    };
  }

  static class Metrics {
    @Inject
    @Named("writer")
    Provider<Resource> writer;
  }

  @Component
  static class Server {
    @Inject Resource pool;
  }

  record Writer(Metrics metrics, Resource pool) {}

  @Test
  void aValueThatWasUnderWayWhenTheFirstProviderWasGivenKeepsItsNeeds() {
    scope.register(Metrics.class).onClose(metrics -> closed.add("metrics"));
    Registration<?> pool = scope.register(Resource.class, s -> new Resource("pool", closed));
    scope.register(Writer.class);
    scope.register(Resource.class, asking(List.of(Key.of(Writer.class)), "writer")).named("writer");
    scope.get(Writer.class);
    scope.get(Resource.class, "writer");
    pool.remove();

    scope.close();

    assertThat(closed).containsExactly("writer", "metrics", "pool");
  }

  static class Host {
    @Inject @IfPresent List<Writer> plugins;
  }

  @Test
  void whatWasCompletedBeforeTheFirstProviderIsNeverMoved() {
    scope.register(Host.class).onClose(host -> closed.add("host"));
    Registration<?> pool =
        scope.register(Resource.class, s -> new Resource("pool", closed)).named("pool");
    scope.register(Resource.class, asking(List.of(Key.of(Resource.class).named("pool")), "user"));
    scope.get(Host.class);
    scope.get(Resource.class);
    scope.get(new ProviderOfResource());
    scope.register(Writer.class);
    pool.remove();

    scope.close();

    assertThat(closed).containsExactly("user", "pool", "host");
  }

  @Test
  void aReadyInstanceIsStoppedBeforeAllThatItMayHold() {
    scope.register(Resource.class, asking(List.of(new ProviderOfServer()), "pool"));
    scope.register(scope.call(Server::new)).onClose(server -> closed.add("server"));

    scope.close();

    assertThat(closed).containsExactly("server", "pool");
  }

  private static final class ProviderOfServer extends Key<Provider<Server>> {}

  @Test
  void aLaterRegistrationThatNobodyWasGivenDoesNotHoldATargetBack() {
    scope.register(Metrics.class);
    scope.get(Metrics.class);
    scope.register(Host.class).onClose(host -> closed.add("host"));
    scope.register(Resource.class, asking(List.of(new ProviderOfHost()), "user"));
    scope.get(Resource.class);
    scope.get(Host.class);
    scope.register(Writer.class);

    scope.close();

    assertThat(closed).containsExactly("user", "host");
  }

  private static final class ProviderOfHost extends Key<Provider<Host>> {}

  @Test
  void aReadyInstanceIsStoppedBeforeItsOwnProvidersTarget() {
    scope.register(Resource.class, s -> new Resource("writer", closed)).named("writer");
    scope.register(new Metrics()).onClose(metrics -> closed.add("metrics"));
    scope.get(Metrics.class).writer.get();

    scope.close();

    assertThat(closed).containsExactly("metrics", "writer");
  }

  @Test
  void aTargetThatAnotherThreadIsCreatingClosesAfterItsUser() {
    scope.register(Metrics.class).onClose(metrics -> closed.add("metrics"));
    scope
        .register(
            Resource.class,
            s -> {
              Elsewhere.call(() -> scope.get(Metrics.class));
              return new Resource("writer", closed);
            })
        .named("writer");
    scope.get(Resource.class, "writer");

    scope.close();

    assertThat(closed).containsExactly("metrics", "writer");
  }

  @Test
  void aFailedUpdateThatDecoratedAUserLeavesItsPlaceAlone() {
    scope.register(Metrics.class).onClose(metrics -> closed.add("metrics"));
    scope.register(Resource.class, s -> new Resource("writer", closed)).named("writer");
    scope.get(Metrics.class).writer.get();
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                scope.update(
                    s -> {
                      s.decorate(
                          Metrics.class,
                          (inner, own) -> own.find(Long.class).isEmpty() ? inner : null);
                      s.get(Metrics.class);
                      throw new IllegalStateException();
                    }));

    scope.close();

    assertThat(closed).containsExactly("metrics", "writer");
  }

  @Test
  void aFactoryThatAsksForManyThingsKeepsThemAll() {
    scope.register(Metrics.class).onClose(metrics -> closed.add("metrics"));
    scope.get(Metrics.class);
    List<Key<?>> needs = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      scope.register(Resource.class, s -> new Resource("need", closed)).named("v" + i);
      needs.add(Key.of(Resource.class).named("v" + i));
    }
    scope.register(Resource.class, asking(needs, "writer")).named("writer");
    scope.get(Resource.class, "writer");

    scope.close();

    assertThat(closed).hasSize(42).startsWith("metrics", "writer");
  }
}
