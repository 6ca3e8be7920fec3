package dev.weft.stress;

import static dev.weft.stress.Threads.outcome;
import static dev.weft.stress.Threads.spawn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.IfPresent;
import dev.weft.Key;
import dev.weft.Lifetime;
import dev.weft.Registration;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;

/** Runs in a JVM of its own, and enters no scope until its last test, so that constructors fold. */
@Timeout(120)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class HotConstructorsIT {
  private static final int ENOUGH_TO_COMPILE = 300_000;
  private static final Scope GLOBAL = Scope.global();

  /** Constructs until the code is compiled, and returns the distinct values that were injected. */
  private static Set<Object> injectedBy(Supplier<Object> construction) {
    Set<Object> values = new HashSet<>();
    for (int i = 0; i < ENOUGH_TO_COMPILE; i++) {
      values.add(construction.get());
    }
    return values;
  }

  @Component
  static final class Versioned {
    @Inject
    @Named("version")
    Integer version;
  }

  @Test
  void everyChangeIsSeenByTheNextNewThroughAllFoldsAndAfterTheLast() {
    for (int version = 0; version < 12; version++) {
      GLOBAL.register(version).named("version").replacing();

      assertThat(injectedBy(() -> new Versioned().version)).containsExactly(version);
    }
  }

  @Component
  static final class Defaulted {
    @Inject
    @IfPresent
    @Named("mode")
    String mode = "default";
  }

  @Test
  void registeringDecoratingAndRemovingAreAllSeen() {
    Supplier<Object> mode = () -> new Defaulted().mode;
    assertThat(injectedBy(mode)).containsExactly("default");

    Registration<String> fast = GLOBAL.register("fast").named("mode");
    assertThat(injectedBy(mode)).containsExactly("fast");

    GLOBAL.decorate(Key.of(String.class).named("mode"), (inner, s) -> inner + "er");
    assertThat(injectedBy(mode)).containsExactly("faster");

    fast.remove();
    assertThat(injectedBy(mode)).containsExactly("default");
  }

  @Component
  static final class Ticketed {
    @Inject
    @Named("ticket")
    Long ticket;
  }

  @Test
  void aPrototypeIsNotFoldedIntoAConstant() {
    AtomicLong tickets = new AtomicLong();
    GLOBAL
        .register(Long.class, s -> tickets.incrementAndGet())
        .named("ticket")
        .lifetime(Lifetime.PROTOTYPE);

    assertThat(injectedBy(() -> new Ticketed().ticket)).hasSize(ENOUGH_TO_COMPILE);
  }

  @Component
  static class Box<T> {
    @Inject
    @Named("content")
    T content;
  }

  static final class TextBox extends Box<String> {}

  static final class FlagBox extends Box<Boolean> {}

  @Test
  void aConstructorThatIsHotForOneSubclassStillServesAnother() {
    GLOBAL.register("text").named("content");
    GLOBAL.register(true).named("content");

    assertThat(injectedBy(() -> ((Box<?>) new TextBox()).content)).containsExactly("text");
    assertThat(injectedBy(() -> ((Box<?>) new FlagBox()).content)).containsExactly(true);
  }

  @Component
  static final class Watched {
    @Inject
    @Named("watched")
    Integer value;
  }

  @Test
  void aLoopOnAnotherThreadNeverSeesAValueOlderThanTheLastChange() throws Exception {
    GLOBAL.register(0).named("watched");
    AtomicInteger published = new AtomicInteger();
    AtomicLong runs = new AtomicLong();
    int last = 8;
    Future<Integer> staleReads =
        spawn(
            () -> {
              int stale = 0;
              for (int floor = 0; floor < last; runs.incrementAndGet()) {
                floor = published.get();
                stale += new Watched().value < floor ? 1 : 0;
              }
              return stale;
            });

    for (int value = 1; value <= last; value++) {
      for (long until = runs.get() + ENOUGH_TO_COMPILE;
          runs.get() < until && !staleReads.isDone(); ) {
        Thread.sleep(1);
      }
      GLOBAL.registerSettings(Map.of("watched", value)).priority(-value);
      published.set(value);
    }

    assertThat(outcome(staleReads)).isEqualTo(0);
  }

  @Component
  static final class Tenanted {
    @Inject
    @Named("tenant")
    String tenant;
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void theFirstScopeEverEnteredIsSeenByAFoldedConstructor() {
    GLOBAL.register("nobody").named("tenant");
    Supplier<Object> tenant = () -> new Tenanted().tenant;
    Scope child = GLOBAL.child();
    child.register("acme").named("tenant");
    assertThat(injectedBy(tenant)).containsExactly("nobody");

    assertThat(child.call(() -> injectedBy(tenant))).containsExactly("acme");
    assertThat(injectedBy(tenant)).containsExactly("nobody");
  }
}
