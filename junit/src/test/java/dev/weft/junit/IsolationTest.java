package dev.weft.junit;

import static dev.weft.junit.Samples.PARALLEL;
import static dev.weft.junit.Samples.assertPasses;
import static dev.weft.junit.Samples.failuresIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.weft.IfPresent;
import dev.weft.Scope;
import dev.weft.junit.Shop.Checkout;
import dev.weft.junit.Shop.Gateway;
import dev.weft.junit.Shop.Ledger;
import dev.weft.junit.Shop.ShopModule;
import jakarta.inject.Inject;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IsolationTest {
  /** Checks that the running code sees this instance's scope, and that no other test has had it. */
  @WeftTest(modules = ShopModule.class)
  abstract static class OwnScope {
    static final Set<Scope> used = ConcurrentHashMap.newKeySet();
    @Bind final Gateway gateway = this::toString;
    @Inject Scope scope;

    @BeforeEach
    void claim() {
      assertThat(used.add(Scope.current())).isTrue();
    }

    @AfterEach
    void check() {
      assertThat(Scope.current()).isSameAs(scope);
      assertThat(new Checkout().gateway).isSameAs(gateway);
    }
  }

  static class SideBySide extends OwnScope {
    static final CyclicBarrier together = new CyclicBarrier(2);

    @RepeatedTest(2)
    void test() throws Exception {
      together.await(20, TimeUnit.SECONDS);
      check();
      together.await(20, TimeUnit.SECONDS);
    }
  }

  @Test
  void testsThatRunAtOnceEachSeeTheirOwnScope() {
    assertPasses(2, PARALLEL, SideBySide.class);
  }

  static class EveryKind extends OwnScope {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void parameterized(int argument, Scope parameter) {
      assertThat(parameter).isSameAs(scope);
      check();
    }

    @TestFactory
    Stream<DynamicTest> lazyStream() {
      return IntStream.range(0, 20).mapToObj(this::node).onClose(this::check);
    }

    @TestFactory
    List<DynamicNode> lazyContainer() {
      return List.of(dynamicContainer("container", IntStream.range(0, 20).mapToObj(this::node)));
    }

    @TestFactory
    Iterator<DynamicTest> lazyIterator() {
      return IntStream.range(0, 2).mapToObj(this::node).iterator();
    }

    @TestFactory
    DynamicNode[] array() {
      return new DynamicNode[] {node(0)};
    }

    @TestFactory
    DynamicNode single() {
      return node(0);
    }

    private DynamicTest node(int number) {
      check();
      return dynamicTest("test " + number, this::check);
    }

    @Nested
    class Inner {
      @RepeatedTest(3)
      void repeated() {
        check();
      }
    }
  }

  @Test
  void parameterizedDynamicAndNestedTestsSeeTheirOwnScope() {
    assertPasses(50, EveryKind.class);
    assertPasses(50, PARALLEL, EveryKind.class);
  }

  static class OnOtherThreads extends OwnScope {
    final Thread engine = Thread.currentThread();

    @BeforeEach
    @AfterEach
    @Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void checkElsewhere() {
      assertThat(Thread.currentThread()).isNotSameAs(engine);
      check();
    }

    @RepeatedTest(2)
    @Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void test() {
      checkElsewhere();
    }
  }

  @Test
  void theScopeFollowsAMethodToTheThreadOfItsTimeout() {
    assertPasses(2, OnOtherThreads.class);
  }

  static class Guest extends OwnScope {
    Guest() {
      outsideAnyTest();
    }

    @BeforeAll
    @AfterAll
    static void outsideAnyTest() {
      assertThat(Scope.current()).isSameAs(Scope.global());
    }

    @Test
    void test() {
      check();
    }
  }

  static class Host extends OwnScope {
    @Test
    void test() {
      // What a fork-join worker does when it helps with another test while this one waits.
      assertPasses(1, Guest.class);
      check();
    }
  }

  @Test
  void aTestThatRunsOnAWaitingTestsThreadDoesNotSeeItsScope() {
    assertPasses(1, Host.class);
  }

  @WeftTest(modules = ShopModule.class)
  @TestInstance(Lifecycle.PER_CLASS)
  static class OneInstance {
    @Inject Ledger ledger;

    @SuppressWarnings("UnnecessaryAssignment") // An optional field has a default.
    @Inject
    @IfPresent
    String optional = "default";

    @RepeatedTest(2)
    void test(Scope scope) {
      assertThat(ledger).isSameAs(new Checkout().ledger);
      assertThat(optional).isEqualTo("default");
      scope.register("from an earlier test");
      scope.wire(this);
    }
  }

  @Test
  void anInstanceForTheWholeClassIsFilledAfreshForEachTest() {
    assertPasses(2, OneInstance.class);
    assertPasses(2, PARALLEL, OneInstance.class);
  }

  @Execution(ExecutionMode.CONCURRENT)
  static class SharedFields extends OneInstance {}

  @Test
  void injectedFieldsThatTestsWouldShareAtOnceAreRefused() {
    assertPasses(2, SharedFields.class);
    assertThat(failuresIn(Samples.run(PARALLEL, SharedFields.class)))
        .hasSize(2)
        .allSatisfy(
            e -> assertThat(e).hasMessageContainingAll("OneInstance.ledger", "SAME_THREAD"));
  }

  @WeftTest(modules = ShopModule.class)
  @TestInstance(Lifecycle.PER_CLASS)
  @Execution(ExecutionMode.CONCURRENT)
  static class SharedInstance {
    final CyclicBarrier together = new CyclicBarrier(2);
    final Set<Ledger> ledgers = ConcurrentHashMap.newKeySet();

    @RepeatedTest(2)
    void test(Scope scope) throws Exception {
      together.await(20, TimeUnit.SECONDS);
      assertThat(Scope.current()).isSameAs(scope);
      assertThat(ledgers.add(new Checkout().ledger)).isTrue();
    }
  }

  @Test
  void testsMayShareAnInstanceWithoutInjectedFieldsAtOnce() {
    assertPasses(2, PARALLEL, SharedInstance.class);
  }
}
