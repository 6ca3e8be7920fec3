package dev.weft.junit;

import static dev.weft.junit.Samples.assertPasses;
import static dev.weft.junit.Samples.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Scope;
import dev.weft.junit.Shop.Checkout;
import dev.weft.junit.Shop.Gateway;
import dev.weft.junit.Shop.Ledger;
import dev.weft.junit.Shop.ShopModule;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;

class LifecycleTest {
  @WeftTest(modules = ShopModule.class)
  static class AllMethods {
    static final List<Ledger> seen = new ArrayList<>();
    @Inject private Ledger ledger;

    @BeforeEach
    @AfterEach
    void look(Scope scope) {
      assertThat(Scope.current()).isSameAs(scope).isNotSameAs(Scope.global());
      assertThat(new Checkout().ledger).isSameAs(ledger);
      assertThat(ledger.closed).isFalse();
      seen.add(ledger);
    }

    @RepeatedTest(2)
    void test(Scope scope) {
      look(scope);
    }
  }

  @Test
  void eachTestHasOneScopeForAllItsMethodsWhichIsThenClosed() {
    assertPasses(2, AllMethods.class);

    assertThat(AllMethods.seen).hasSize(6).allMatch(ledger -> ledger.closed);
    assertThat(Set.copyOf(AllMethods.seen)).hasSize(2);
    assertThat(Scope.current()).isSameAs(Scope.global());
  }

  @WeftTest
  static class Empty {
    @Test
    void test(Scope scope) {
      assertThat(scope.find(String.class)).isEmpty();
    }
  }

  @Test
  void aTestDoesNotSeeTheGlobalScope() {
    var global = Scope.global().register("global");
    try {
      assertPasses(1, Empty.class);
    } finally {
      global.remove();
    }
  }

  @WeftTest(modules = ShopModule.class)
  static class Throwing {
    static Ledger ledger;

    @Test
    void test() throws IOException {
      ledger = new Checkout().ledger;
      throw new IOException("disk");
    }
  }

  @Test
  void aTestsOwnExceptionPassesThroughAndItsScopeIsClosed() {
    assertThat(failureOf(Throwing.class)).isExactlyInstanceOf(IOException.class).hasMessage("disk");
    assertThat(Throwing.ledger.closed).isTrue();
    assertThat(Scope.current()).isSameAs(Scope.global());
  }

  @WeftTest
  static class Unsatisfied {
    static boolean tornDown;
    @Inject Gateway gateway;

    @Test
    void test() {
      throw new AssertionError("ran");
    }

    @AfterEach
    void tearDown() {
      tornDown = true;
    }
  }

  @Test
  void aFieldThatCannotBeFilledFailsTheTestOnceAndTearDownStillRuns() {
    assertThat(failureOf(Unsatisfied.class))
        .hasMessageContainingAll("[MISSING]", "Unsatisfied.gateway")
        .hasNoSuppressedExceptions();
    assertThat(Unsatisfied.tornDown).isTrue();
  }

  @WeftTest
  static class FailsToClose {
    @Test
    void test(Scope scope) {
      scope.register(
          AutoCloseable.class,
          s ->
              () -> {
                throw new IOException("stuck");
              });
      scope.get(AutoCloseable.class);
    }
  }

  @Test
  void aFailureToCloseFailsTheTest() {
    assertThat(failureOf(FailsToClose.class))
        .hasMessageContaining("[CLOSE_FAILED]")
        .hasRootCauseMessage("stuck");
  }

  @WeftTest(modules = ShopModule.class)
  static class ClosesItself {
    @Inject Ledger ledger;

    @Test
    void test(Scope scope) {
      scope.close();
    }

    @AfterEach
    void tearDown() {
      assertThat(ledger.closed).isTrue();
      assertThat(Scope.current()).isNotSameAs(Scope.global());
    }
  }

  @Test
  void aTestMayCloseItsOwnScope() {
    assertPasses(1, ClosesItself.class);
  }

  @WeftTest
  static class LeavesAScopeEntered {
    @Test
    @SuppressWarnings("MustBeClosedChecker")
    void test(Scope scope) {
      scope.child("forgotten").enter();
    }
  }

  @Test
  void aTestThatLeavesAScopeEnteredFailsAndTheThreadIsRestored() {
    assertThat(failureOf(LeavesAScopeEntered.class)).hasMessageContaining("forgotten");
    assertThat(Scope.current()).isSameAs(Scope.global());
  }

  @WeftTest
  static class AsksTooEarly {
    AsksTooEarly(Scope scope) {}

    @Test
    void test() {
      throw new AssertionError("ran");
    }
  }

  @Test
  void aConstructorCannotTakeTheScope() {
    assertThat(failureOf(AsksTooEarly.class)).hasMessageContaining("no test is running here");
  }

  static class Broken implements BeforeEachCallback {
    @Override
    public void beforeEach(ExtensionContext context) {
      throw new IllegalStateException("broken");
    }
  }

  @ExtendWith(Broken.class)
  @WeftTest
  static class AfterABrokenExtension {
    @Test
    void test() {
      throw new AssertionError("ran");
    }
  }

  @Test
  void anEarlierExtensionsFailureIsTheOnlyOne() {
    assertThat(failureOf(AfterABrokenExtension.class))
        .hasMessage("broken")
        .hasNoSuppressedExceptions();
  }
}
