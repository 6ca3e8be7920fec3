package dev.weft.junit;

import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.junit.Samples.assertPasses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import dev.weft.Provides;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class PerScopeTest {
  static final List<Transaction> CLOSED = new CopyOnWriteArrayList<>();

  static class Transaction implements AutoCloseable {
    @Override
    public void close() {
      CLOSED.add(this);
    }
  }

  record Books(Provider<Transaction> transaction) {}

  record Captor(Transaction transaction) {}

  static class Storage {
    @Provides(lifetime = PER_SCOPE)
    Transaction transaction() {
      return new Transaction();
    }

    @Provides
    Books books(Provider<Transaction> transaction) {
      return new Books(transaction);
    }
  }

  static class Keeper {
    @Inject static Transaction shared;
    @Inject Transaction kept;

    @Provides(lifetime = PER_SCOPE)
    Captor captor() {
      return new Captor(kept);
    }
  }

  @Component
  static class Checkout {
    @Inject Transaction transaction;
  }

  @WeftTest(modules = Storage.class)
  static class OneRequest {
    @Inject Transaction transaction;
    @Inject Books books;

    @Test
    void sharesOneValueThatAChildDoesNot(Scope scope) {
      scope.validate(Checkout.class);
      for (int i = 0; i < 20_000; i++) {
        assertThat(new Checkout().transaction).isSameAs(transaction);
      }
      assertThat(books.transaction().get()).isSameAs(transaction);
      assertThat(scope.child().call(Checkout::new).transaction).isNotSameAs(transaction);
    }

    @Test
    void stillRefusesASingletonThatWouldKeepIt(Scope scope) {
      scope.register(Captor.class);
      scope.register(String.class, s -> s.get(Transaction.class).toString());

      assertThatThrownBy(scope::validate).hasMessageStartingWith("[CAPTIVE]");
      assertThatThrownBy(() -> scope.get(Captor.class)).hasMessageStartingWith("[CAPTIVE]");
      assertThatThrownBy(() -> scope.get(String.class)).hasMessageStartingWith("[CAPTIVE]");
    }

    @Test
    void andAModuleOrAStaticFieldThatWould(Scope scope) {
      scope.install(new Keeper());

      assertThatThrownBy(() -> scope.child().get(Captor.class)).hasMessageStartingWith("[CAPTIVE]");
      assertThatThrownBy(() -> scope.wireStatics(Keeper.class)).hasMessageStartingWith("[CAPTIVE]");
    }

    @Test
    void startsAsAnApplicationDoes(Scope scope) {
      scope.expect(Locale.class);
      scope
          .register(String.class, s -> s.get(Locale.class).getLanguage())
          .lifetime(PER_SCOPE)
          .eager();

      scope.start();

      Scope request = scope.child();
      assertThatThrownBy(request::start).hasMessageStartingWith("[MISSING] No Locale");
    }
  }

  @Test
  void aTestIsARequestOfItsOwn() {
    assertPasses(4, OneRequest.class);

    assertThat(CLOSED).hasSize(5).doesNotHaveDuplicates();
  }
}
