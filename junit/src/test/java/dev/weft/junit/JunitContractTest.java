package dev.weft.junit;

import static dev.weft.junit.Samples.PARALLEL;
import static dev.weft.junit.Samples.assertPasses;
import static dev.weft.junit.Samples.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.weft.Scope;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.AggregateWith;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.aggregator.ArgumentsAggregator;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

/** What JUnit accepts of a test, it accepts under the extension, and runs in the test's scope. */
class JunitContractTest {
  static final Scope SOURCED = Scope.create("sourced");
  static final List<Scope> SCOPES = List.of(SOURCED);
  static final String SOURCE = "dev.weft.junit.JunitContractTest#SCOPES";

  /** Shaped like Kotlin's. */
  interface Sequence<T> {
    Iterator<T> iterator();
  }

  @WeftTest
  static class Sequences {
    @TestFactory
    Sequence<DynamicNode> sequence(Scope scope) {
      return () -> {
        assertThat(Scope.current()).isSameAs(scope);
        return Stream.concat(lazy(scope), Stream.of(dynamicContainer("more", lazy(scope))))
            .iterator();
      };
    }

    private static Stream<DynamicNode> lazy(Scope scope) {
      return Stream.of("one", "two")
          .map(
              name -> {
                assertThat(Scope.current()).isSameAs(scope);
                return dynamicTest(name, () -> assertThat(Scope.current()).isSameAs(scope));
              });
    }
  }

  @Test
  void whateverHasAnIteratorIsDrawnInTheScope() {
    assertPasses(4, Sequences.class);
    assertPasses(4, PARALLEL, Sequences.class);
  }

  @WeftTest
  static class NoNodes {
    @TestFactory
    Stream<DynamicNode> none() {
      return null;
    }
  }

  @Test
  void aFactoryThatReturnsNullGetsJunitsError() {
    assertThat(failureOf(NoNodes.class)).hasMessageContaining("must not");
  }

  static class First implements ArgumentsAggregator {
    @Override
    public Object aggregateArguments(ArgumentsAccessor arguments, ParameterContext parameter) {
      return arguments.get(0);
    }
  }

  @WeftTest
  static class SourcedMethods {
    @BeforeEach
    void setUp(Scope own) {
      assertThat(own).isSameAs(Scope.current());
    }

    @ParameterizedTest(autoCloseArguments = false)
    @FieldSource(SOURCE)
    void indexed(Scope sourced, Scope own) {
      assertThat(sourced).isSameAs(SOURCED);
      assertThat(own).isSameAs(Scope.current()).isNotSameAs(SOURCED);
    }

    @ParameterizedTest(autoCloseArguments = false)
    @FieldSource(SOURCE)
    void aggregated(@AggregateWith(First.class) Scope sourced, Scope own) {
      indexed(sourced, own);
    }
  }

  @WeftTest
  @ParameterizedClass(autoCloseArguments = false)
  @FieldSource(SOURCE)
  static class SourcedClass extends SourcedMethods {
    SourcedClass(Scope sourced) {
      assertThat(sourced).isSameAs(SOURCED);
    }

    @BeforeParameterizedClassInvocation
    static void before(Scope sourced) {
      assertThat(sourced).isSameAs(SOURCED);
    }
  }

  @Test
  void aScopeThatASourceSuppliesIsLeftToIt() {
    assertPasses(2, SourcedMethods.class);
    assertPasses(2, SourcedClass.class);
  }

  @WeftTest
  static class SpareColumn {
    @ParameterizedTest
    @CsvSource("tea, spare")
    void sell(String item, Scope own) {
      assertThat(item).isEqualTo("tea");
    }
  }

  @WeftTest
  static class EmptySpareColumn {
    @ParameterizedTest
    @CsvSource("tea,")
    void sell(String item, Scope own) {
      assertThat(item).isEqualTo("tea");
    }
  }

  @Test
  void aSpareColumnDoesNotBecomeAScope() {
    assertThat(failureOf(EmptySpareColumn.class)).hasMessageContaining("competing");
    assertThat(failureOf(SpareColumn.class)).hasMessageContaining("competing ParameterResolvers");
  }
}
