package dev.weft.contract;

import static dev.weft.ErrorCode.CLOSED;
import static dev.weft.ErrorCode.UNSUPPORTED;
import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.Lifetime.PROTOTYPE;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.Key;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CloseOrderTest {
  private final Scope scope = Scope.create();
  private final List<String> closed = new ArrayList<>();

  @Component
  static class Writer implements AutoCloseable {
    @Inject Provider<Resource> pool;

    @Override
    public void close() {
      pool.get().closed().add("writer");
    }
  }

  static class Reader {
    @Inject Provider<String> text;
  }

  static class Guest implements AutoCloseable {
    @Inject String name;
    boolean closed;

    @Override
    public void close() {
      closed = true;
    }
  }

  @Test
  void aUserClosesBeforeWhatItsProviderGaveAndCanStillReachIt() {
    scope.register(Writer.class);
    scope.register(Resource.class, s -> new Resource("pool", closed));
    scope.get(Writer.class).pool.get();
    scope.close();
    assertThat(closed).containsExactly("writer", "pool");
  }

  @Test
  void theSameHoldsInARequestAndForAUserThatAFactoryMade() {
    scope.register(AutoCloseable.class, s -> new Writer()).named("writer").lifetime(PER_SCOPE);
    scope.register(Resource.class, s -> new Resource("pool", closed)).lifetime(PER_SCOPE);
    try (Scope request = scope.child()) {
      ((Writer) request.get(AutoCloseable.class, "writer")).pool.get();
    }
    assertThat(closed).containsExactly("writer", "pool");
  }

  @Test
  void aTargetThatNeedsItsUserClosesFirstAndIsThenOutOfReach() {
    scope.register(Writer.class);
    scope.register(
        Resource.class,
        s -> {
          s.get(Writer.class);
          return new Resource("pool", closed);
        });
    scope.get(Writer.class).pool.get();
    assertRefused(ErrorCode.CLOSE_FAILED, scope::close)
        .cause()
        .isInstanceOfSatisfying(
            InjectionException.class, e -> assertThat(e.code()).isEqualTo(CLOSED));
    assertThat(closed).containsExactly("pool");
  }

  private void decorateWithACache(Scope decorating) {
    decorating.register(Resource.class, s -> new Resource("cache", closed)).named("cache");
    decorating.decorate(String.class, (text, s) -> s.get(Resource.class, "cache").name() + text);
  }

  @Test
  void whatAChildsDecoratorOfAParentsSingletonWasGivenOutlastsItsUser() {
    scope.register(String.class, s -> "stock");
    try (Scope tenant = scope.child()) {
      decorateWithACache(tenant);
      tenant.register(Reader.class).onClose(reader -> closed.add("reader"));
      tenant.get(Reader.class).text.get();
    }
    assertThat(closed).containsExactly("reader", "cache");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aTargetTakesAlongWhatTheDecoratorOfAReadyInstanceWasGiven(boolean inChild) {
    scope.register("stock");
    try (Scope home = inChild ? scope.child() : scope) {
      decorateWithACache(home);
      home.register(Writer.class);
      home.register(Resource.class, s -> new Resource(s.get(String.class), closed));
      home.get(Writer.class).pool.get();
    }
    assertThat(closed).containsExactly("writer", "cachestock", "cache");
  }

  @Test
  void whatIsBorrowedIsNeitherValidatedNorWiredNorClosed() {
    Guest ready = new Guest();
    Guest lent = new Guest();
    scope.register(ready).borrowed();
    scope
        .register(Guest.class, s -> lent)
        .named("lent")
        .borrowed()
        .onClose(guest -> closed.add("returned"));
    scope.register(Guest.class, s -> s.get(Guest.class)).named("passed on").borrowed();
    scope.start();
    assertThat(scope.all(Key.of(Guest.class).anyQualifier())).containsExactly(ready, lent, ready);
    scope.close();
    assertThat(List.of(ready, lent)).noneMatch(guest -> guest.closed || guest.name != null);
    assertThat(closed).containsExactly("returned");
  }

  @Test
  void aBorrowedFactorysLifetimeSaysHowOftenToAsk() {
    scope.register(Guest.class, s -> new Guest()).borrowed().lifetime(PROTOTYPE);
    assertThat(scope.get(Guest.class)).isNotSameAs(scope.get(Guest.class));
  }

  @Test
  void aClassThatTheScopeBuildsCannotBeBorrowed() {
    assertRefused(UNSUPPORTED, () -> scope.register(Guest.class).borrowed())
        .hasMessageContaining("this scope builds it");
  }
}
