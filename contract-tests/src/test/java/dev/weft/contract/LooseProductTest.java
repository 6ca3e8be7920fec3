package dev.weft.contract;

import static dev.weft.ErrorCode.MISSING;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Key;
import dev.weft.Registration;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a registered {@code Provider} gives is treated as a factory's product is. */
class LooseProductTest {
  private final Scope scope = Scope.create();
  private final List<String> closed = new ArrayList<>();

  @BeforeEach
  void matchLoosely() {
    scope.matchLoosely();
  }

  static class Writer implements AutoCloseable {
    @Inject Resource pool;

    @Override
    public void close() {
      pool.closed().add("writer");
    }
  }

  static class Writers implements Provider<Writer> {
    @Override
    public Writer get() {
      return new Writer();
    }
  }

  record Report(Writer writer) {}

  record Lender(Resource get) implements Provider<Resource> {}

  @Test
  void itIsClosedBeforeWhatWasInjectedIntoIt() {
    scope.register(Writers.class).onClose(writers -> closed.add("provider"));
    scope.register(Resource.class, s -> new Resource("pool", closed));

    scope.get(new Key<Provider<Writer>>() {}).get();
    scope.close();

    assertThat(closed).containsExactlyInAnyOrder("writer", "pool", "provider").startsWith("writer");
  }

  @Test
  void validateChecksItsMembers() {
    scope.register(Writers.class);
    scope.register(Report.class);

    assertRefused(MISSING, scope::validate).hasMessageContaining("Writer.pool");

    scope.register(new Resource("pool", closed));
    scope.validate();
  }

  @Test
  void borrowedHoldsThoughSomethingElseWasLookedUpBefore() {
    Registration<Lender> lender = scope.register(new Lender(new Resource("lent", closed)));
    assertThat(scope.find(String.class)).isEmpty();
    lender.borrowed();

    assertThat(scope.get(Resource.class).name()).isEqualTo("lent");
    scope.close();

    assertThat(closed).isEmpty();
  }
}
