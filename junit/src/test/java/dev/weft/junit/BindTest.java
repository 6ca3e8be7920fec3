package dev.weft.junit;

import static dev.weft.junit.Samples.assertPasses;
import static dev.weft.junit.Samples.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Key;
import dev.weft.Provides;
import dev.weft.Scope;
import dev.weft.junit.Shop.Checkout;
import dev.weft.junit.Shop.Gateway;
import dev.weft.junit.Shop.Ledger;
import dev.weft.junit.Shop.ShopModule;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Qualifier;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class BindTest {
  @Qualifier
  @Retention(RetentionPolicy.RUNTIME)
  @interface Backup {}

  static class FakeGateway implements Gateway, AutoCloseable {
    @Inject Ledger neverWired;
    boolean closed;

    @Override
    public String charge() {
      return "fake";
    }

    @Override
    public void close() {
      closed = true;
    }
  }

  @WeftTest(modules = ShopModule.class)
  static class Replacing {
    static final FakeGateway fake = new FakeGateway();
    @Bind private final Gateway gateway = fake;

    @Test
    void test(Scope scope) {
      assertThat(new Checkout().ledger.gateway).isSameAs(fake);
      assertThat(scope.all(Gateway.class)).containsExactly(fake);
      assertThat(scope.find(FakeGateway.class)).isEmpty();
    }
  }

  @Test
  void aFieldReplacesTheModulesValueUnderItsDeclaredTypeAndIsNeitherWiredNorClosed() {
    assertPasses(1, Replacing.class);

    assertThat(Replacing.fake.neverWired).isNull();
    assertThat(Replacing.fake.closed).isFalse();
  }

  @WeftTest(modules = ShopModule.class)
  static class Qualified {
    @Bind @Backup static final Gateway backup = () -> "backup";

    @Bind
    @Named("db.port")
    int port = 5432;

    @Bind Supplier<String> text = () -> "text";
    @Bind Supplier<Integer> number = () -> 7;

    @Test
    void test(Scope scope) {
      assertThat(new Checkout().pay()).isEqualTo("real");
      assertThat(scope.get(Key.of(Gateway.class).qualifiedBy(Backup.class))).isSameAs(backup);
      assertThat(scope.get(int.class, "db.port")).isEqualTo(5432);
      assertThat(scope.get(new Key<Supplier<String>>() {})).isSameAs(text);
      assertThat(scope.get(new Key<Supplier<Integer>>() {})).isSameAs(number);
    }
  }

  @Test
  void qualifiersAndTypeArgumentsKeepFieldsApart() {
    assertPasses(1, Qualified.class);
  }

  abstract static class Base {
    @Bind private final Gateway inherited = () -> "base";
    @Bind private final String currency = "EUR";
  }

  @WeftTest(modules = ShopModule.class)
  static class Outer extends Base {
    @Bind Gateway own = () -> "outer";
    @Inject Ledger ledger;

    @Test
    void test() {
      assertThat(ledger.gateway).isSameAs(own);
    }

    @Nested
    class Inner {
      @Bind Gateway nested = () -> "inner";
      @Inject String currency;

      @Test
      void test() {
        assertThat(ledger.gateway).isSameAs(nested);
        assertThat(currency).isEqualTo("EUR");
      }
    }
  }

  @Test
  void inheritedAndOuterFieldsCountAndTheNearestWins() {
    assertPasses(2, Outer.class);
  }

  @WeftTest(modules = ShopModule.class)
  static class AssignedInSetUp {
    @Bind Gateway gateway;
    @Bind Supplier<String> text;
    @Bind String reassigned = "initial";
    @Inject Ledger ledger;
    @Inject String injected;

    @BeforeEach
    void setUp(Scope scope) {
      gateway = new FakeGateway();
      text = () -> "text";
      reassigned = "later";
    }

    @Test
    void test(Scope scope) {
      assertThat(ledger.gateway).isSameAs(gateway);
      assertThat(scope.get(new Key<Supplier<String>>() {})).isSameAs(text);
      assertThat(injected).isEqualTo("later");
    }
  }

  @Test
  void setUpMayAssignAField() {
    assertPasses(1, AssignedInSetUp.class);
  }

  @WeftTest(modules = ShopModule.class)
  static class AssignedAndUsedInSetUp {
    @Bind Gateway gateway;
    @Bind @Backup Ledger backup;
    Checkout checkout;

    @BeforeEach
    void setUp(Scope scope) {
      assertThatThrownBy(Checkout::new).hasMessageContaining("AssignedAndUsedInSetUp.gateway");
      gateway = () -> "assigned";
      backup = new Ledger(gateway);
      checkout = new Checkout();
      assertThat(scope.get(Key.of(Ledger.class).qualifiedBy(Backup.class))).isSameAs(backup);
    }

    @Test
    void test(Scope scope) {
      assertThat(checkout.ledger.gateway).isSameAs(gateway);
      assertThat(scope.all(Gateway.class)).containsExactly(gateway);
      scope.close();
      assertThat(backup.closed).isFalse();
    }
  }

  @Test
  void setUpMayAssignAFieldAndThenCreateWhatNeedsIt() {
    assertPasses(1, AssignedAndUsedInSetUp.class);
  }

  static class TextModule {
    @Provides
    Supplier<String> text() {
      return () -> "real";
    }
  }

  @WeftTest(modules = {ShopModule.class, TextModule.class})
  static class UsedAtOnce {
    @Bind Gateway gateway;
    @Bind Supplier<String> text;

    @BeforeEach
    void setUp(Scope scope) {
      gateway = new FakeGateway();
      text = () -> "text";
      assertThat(new Checkout().gateway).isSameAs(gateway);
      assertThat(scope.get(new Key<Supplier<String>>() {})).isSameAs(text);
    }

    @Test
    void test() {
      assertThat(((FakeGateway) new Checkout().gateway).neverWired).isNull();
    }
  }

  @Test
  void setUpMayUseAGenericFieldOrAValueWithInjectedMembersAtOnce() {
    assertPasses(1, UsedAtOnce.class);
  }

  @WeftTest
  abstract static class GenericBase<T> {
    @Bind T value;
  }

  static class GivesTheTypeArgument extends GenericBase<String> {
    GivesTheTypeArgument() {
      value = "bound";
    }

    @Test
    void test(Scope scope) {
      assertThat(scope.get(String.class)).isEqualTo("bound");
    }
  }

  @Test
  void anInheritedFieldIsBoundUnderTheTypeThatTheSubclassGivesIt() {
    assertPasses(1, GivesTheTypeArgument.class);
  }

  @WeftTest(modules = ShopModule.class)
  static class NeverAssigned {
    @Bind Gateway gateway;

    @Test
    void test() {
      throw new AssertionError("ran");
    }
  }

  @Test
  void aFieldThatStaysNullFailsTheTestByName() {
    assertThat(failureOf(NeverAssigned.class))
        .hasMessageContainingAll("NeverAssigned.gateway", "null");
  }

  @WeftTest(modules = ShopModule.class)
  static class UsesAnInjectedFieldTooEarly extends NeverAssigned {
    @Inject Ledger ledger;

    @BeforeEach
    void setUp() {
      ledger.close();
    }
  }

  @Test
  void aSetUpThatFailsWhileInjectionWaitsIsToldWhy() {
    assertThat(failureOf(UsesAnInjectedFieldTooEarly.class).getSuppressed())
        .singleElement()
        .satisfies(
            hint -> assertThat(hint).hasMessageContainingAll("@Inject", "NeverAssigned.gateway"));
  }

  @WeftTest
  static class Twice {
    @Bind String one = "one";
    @Bind String other = "other";

    @Test
    void test() {
      throw new AssertionError("ran");
    }
  }

  @Test
  void twoFieldsOfOneClassWithOneKeyAreRefused() {
    assertThat(failureOf(Twice.class)).hasMessageContainingAll("Twice.one", "Twice.other");
  }

  @WeftTest
  static class BothWays {
    @Bind @Inject String text;

    @Test
    void test() {
      throw new AssertionError("ran");
    }
  }

  @Test
  void aFieldCannotBeBothBoundAndInjected() {
    assertThat(failureOf(BothWays.class)).hasMessageContainingAll("BothWays.text", "@Inject");
  }
}
