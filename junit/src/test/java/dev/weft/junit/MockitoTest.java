package dev.weft.junit;

import static dev.weft.junit.Samples.assertPasses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.when;

import dev.weft.Scope;
import dev.weft.junit.Shop.Checkout;
import dev.weft.junit.Shop.Gateway;
import dev.weft.junit.Shop.Ledger;
import dev.weft.junit.Shop.ShopModule;
import jakarta.inject.Inject;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.extension.ExtendWith;
import org.mockito.InjectMocks;
import org.mockito.Mock;
import org.mockito.MockitoAnnotations;
import org.mockito.junit.jupiter.MockitoExtension;

class MockitoTest {
  abstract static class WithAMock {
    @Bind @Mock Gateway gateway;
    @Inject Ledger ledger;
    Checkout checkout;

    @BeforeEach
    void setUp() {
      assertThat(ledger.gateway).isSameAs(gateway);
      checkout = new Checkout();
    }

    @RepeatedTest(2)
    void test() {
      when(gateway.charge()).thenReturn("mock");
      assertThat(checkout.pay()).isEqualTo("mock");
    }
  }

  @ExtendWith(MockitoExtension.class)
  @WeftTest(modules = ShopModule.class)
  static class MockitoFirst extends WithAMock {}

  @WeftTest(modules = ShopModule.class)
  @ExtendWith(MockitoExtension.class)
  static class WeftFirst extends WithAMock {}

  @TestInstance(Lifecycle.PER_CLASS)
  static class OneInstance extends WeftFirst {}

  @Test
  void aMockIsBoundWhateverTheOrderOfTheExtensions() {
    assertPasses(6, MockitoFirst.class, WeftFirst.class, OneInstance.class);
  }

  static class InjectingMocks {
    @Mock Gateway gateway;
    @InjectMocks Checkout checkout;
    AutoCloseable mocks;

    @BeforeEach
    void openMocks() {
      mocks = Scope.inert().call(() -> MockitoAnnotations.openMocks(this));
    }

    @AfterEach
    void closeMocks() throws Exception {
      mocks.close();
    }

    @Test
    void test() {
      assertThat(checkout.gateway).isSameAs(gateway);
      assertThat(checkout.ledger).isNull();
    }
  }

  @WeftTest(modules = ShopModule.class)
  static class InjectingMocksInAScope extends InjectingMocks {}

  @Test
  void injectMocksFillsAComponentInsideTheInertScope() {
    assertPasses(2, InjectingMocksInAScope.class, InjectingMocks.class);
  }
}
