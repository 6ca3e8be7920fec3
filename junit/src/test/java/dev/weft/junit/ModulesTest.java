package dev.weft.junit;

import static dev.weft.junit.Samples.assertPasses;
import static dev.weft.junit.Samples.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Provides;
import dev.weft.Scope;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class ModulesTest {
  private static class First {
    @Provides
    String name() {
      return "first";
    }
  }

  static class Second {
    @Provides
    String name() {
      return "second";
    }
  }

  static class Third {
    @Provides
    String name() {
      return "third";
    }
  }

  @Retention(RetentionPolicy.RUNTIME)
  @WeftTest(modules = Second.class)
  @interface WithSecond {}

  @WeftTest(modules = First.class)
  abstract static class Base {}

  @WithSecond
  static class Outer extends Base {
    @Test
    void test(Scope scope) {
      assertThat(scope.all(String.class)).containsExactly("first", "second");
    }

    @Nested
    @WeftTest(modules = {Third.class, First.class})
    class Inner {
      @Test
      void test(Scope scope) {
        assertThat(scope.all(String.class)).containsExactly("first", "second", "third");
      }
    }
  }

  @Test
  void modulesOfSupertypesAnnotationsAndOuterClassesAddUpAndEachIsInstalledOnce() {
    assertPasses(2, Outer.class);
  }

  abstract static class NeverRuns {
    @Test
    void test() {
      throw new AssertionError("ran");
    }
  }

  record NeedsAPort(int port) {}

  @WeftTest(modules = NeedsAPort.class)
  static class WithoutConstructor extends NeverRuns {}

  @Test
  void aModuleThatNeedsArgumentsIsRefusedByName() {
    assertThat(failureOf(WithoutConstructor.class))
        .hasMessageContainingAll("NeedsAPort", "constructor without arguments");
  }

  static class Failing {
    static final List<Scope> createdIn = new ArrayList<>();

    Failing() throws IOException {
      createdIn.add(Scope.current());
      throw new IOException("no database");
    }
  }

  @WeftTest(modules = Failing.class)
  static class WithFailingModule extends NeverRuns {}

  @Test
  void aModulesOwnFailureFailsTheTestAndTheScopeIsClosed() {
    assertThat(failureOf(WithFailingModule.class))
        .isInstanceOf(IOException.class)
        .hasMessage("no database");
    assertThatThrownBy(Failing.createdIn.get(0)::child).hasMessageContaining("[CLOSED]");
  }
}
