package dev.weft.contract;

import static dev.weft.ErrorCode.CREATION_FAILED;
import static dev.weft.ErrorCode.MISSING;
import static dev.weft.ErrorCode.UNSUPPORTED;
import static dev.weft.Lifetime.PROTOTYPE;
import static dev.weft.contract.Refusals.assertRefused;
import static dev.weft.contract.Refusals.codesOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import dev.weft.Scope;
import jakarta.inject.Named;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

@SuppressWarnings("unchecked") // A class literal cannot carry a generic interface's arguments.
class PatchTest {
  private final Scope scope = Scope.create();

  record Store(Set<String> paths) {}

  record Log(List<String> lines) {}

  static class Routes {
    void show(Store store, HttpExchange exchange, Log log) throws IOException {
      String path = exchange.getRequestURI().getPath();
      log.lines().add(path);
      exchange.sendResponseHeaders(store.paths().contains(path) ? 200 : 404, -1);
    }

    static void fail() throws IOException {
      throw new IOException("down");
    }

    static String text(String value) {
      return value;
    }

    static int subtract(int left, @Named("extra") int extra, int right) {
      return left - right + extra;
    }

    static String describe(Object wide, String exact) {
      return wide + " " + exact;
    }

    static String look(Store store, String path) {
      return path + " in " + store.paths();
    }
  }

  @Test
  void aMethodOfAnExchangeAStoreAndALoggerBecomesAnHttpHandler() throws IOException {
    Log log = new Log(new ArrayList<>());
    scope.register(log);
    scope.register(new Store(Set.of("/a")));
    HttpHandler handler = scope.patch(HttpHandler.class, new Routes(), "show");
    FakeExchange known = new FakeExchange("/a");
    FakeExchange unknown = new FakeExchange("/b");
    handler.handle(known);
    handler.handle(unknown);
    assertThat(List.of(known.getResponseCode(), unknown.getResponseCode()))
        .containsExactly(200, 404);
    assertThat(log.lines()).containsExactly("/a", "/b");
  }

  @Test
  void whatCannotBeSatisfiedFailsAtPatchAndAllAtOnce() {
    assertThat(codesOf(() -> scope.patch(HttpHandler.class, new Routes(), "show")))
        .containsExactly(MISSING, MISSING);
  }

  @Test
  void patchingCreatesNothingAndEachCallResolvesAgain() {
    AtomicInteger made = new AtomicInteger();
    scope.register(String.class, s -> "#" + made.incrementAndGet()).lifetime(PROTOTYPE);
    Supplier<String> text = scope.patch(Supplier.class, Routes.class, "text");
    assertThat(made).hasValue(0);
    assertThat(List.of(text.get(), text.get())).containsExactly("#1", "#2");
  }

  @Test
  void aCallUsesTheCurrentScopeIfThatDescendsFromThePatchingOne() {
    scope.expect(String.class);
    Supplier<String> text = scope.patch(Supplier.class, Routes.class, "text");
    Scope request = scope.child();
    request.register("request");
    assertThat(request.call(text)).isEqualTo("request");
    Scope stranger = Scope.create();
    stranger.register("stranger");
    assertRefused(MISSING, () -> stranger.call(text));
  }

  @Test
  void argumentsOfOneTypeKeepTheirOrderAndSkipQualifiedParameters() {
    scope.register(100).named("extra");
    assertThat(scope.patch(IntBinaryOperator.class, Routes.class, "subtract").applyAsInt(5, 2))
        .isEqualTo(103);
  }

  interface Describer extends BiFunction<String, Integer, String> {
    default String twice(String text) {
      return apply(text, 1) + ", " + apply(text, 2);
    }
  }

  @Test
  void anExactTypeIsPairedBeforeAWiderOneAndTheResultIsAnOrdinaryObject() {
    Describer describer = scope.patch(Describer.class, Routes.class, "describe");
    assertThat(describer.twice("a")).isEqualTo("1 a, 2 a");
    assertThat(describer.andThen(String::length).apply("a", 1)).isEqualTo(3);
    assertThat(new HashSet<>(List.of(describer, describer))).containsExactly(describer);
    assertThat(describer.toString()).contains("Routes.describe");
  }

  @Test
  void aGenericInterfacesArgumentGoesToTheParameterThatNothingIsRegisteredFor() {
    scope.register(new Store(Set.of("/a")));
    Function<String, String> look = scope.patch(Function.class, Routes.class, "look");
    assertThat(look.apply("/b")).isEqualTo("/b in [/a]");
  }

  @Test
  void aGenericInterfacesArgumentIsNotDroppedWhenItsTypeIsRegisteredToo() {
    scope.register(new Store(Set.of("/a")));
    scope.register("registered");
    Function<Object, String> look = scope.patch(Function.class, Routes.class, "look");
    assertThat(look.apply("/b")).isEqualTo("/b in [/a]");
    assertThat(look.apply(new Store(Set.of("/c")))).isEqualTo("registered in [/c]");
  }

  @Test
  void aCheckedExceptionPassesIfTheInterfaceDeclaresIt() {
    HttpHandler handler = scope.patch(HttpHandler.class, Routes.class, "fail");
    assertThatThrownBy(() -> handler.handle(new FakeExchange("/"))).isInstanceOf(IOException.class);
    assertRefused(CREATION_FAILED, scope.patch(Runnable.class, Routes.class, "fail")::run)
        .hasCauseInstanceOf(IOException.class);
  }

  @Test
  void aTypeThatIsNoFunctionalInterfaceOrWantsAnotherResultIsRefused() {
    scope.register("text");
    for (Class<?> type : List.of(String.class, List.class, Serializable.class)) {
      assertRefused(UNSUPPORTED, () -> scope.patch(type, Routes.class, "text"))
          .hasMessageContaining("is not a functional interface");
    }
    assertRefused(UNSUPPORTED, () -> scope.patch(IntSupplier.class, Routes.class, "text"))
        .hasMessageContaining("returns String");
    assertRefused(UNSUPPORTED, () -> scope.patch(Supplier.class, Routes.class, "fail"))
        .hasMessageContaining("returns void");
  }
}
