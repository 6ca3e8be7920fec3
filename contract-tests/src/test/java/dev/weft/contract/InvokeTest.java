package dev.weft.contract;

import static dev.weft.ErrorCode.CREATION_FAILED;
import static dev.weft.ErrorCode.MISSING;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Scope;
import jakarta.inject.Named;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InvokeTest {
  private final Scope scope = Scope.create();

  static class Base<T> {
    T echo(T value) {
      return value;
    }

    private String secret() {
      return "base";
    }

    static String hidden() {
      return "base";
    }

    Object replaced() {
      return "base";
    }
  }

  static class Jobs extends Base<Integer> {
    private String join(@Named("n") String text, int number, Optional<Locale> locale) {
      return text + number + locale;
    }

    private String secret() {
      return "own";
    }

    static String hidden() {
      return "own";
    }

    @Override
    String replaced() {
      return "own";
    }

    static Scope where() {
      return Scope.current();
    }

    static int count(Integer... numbers) {
      return numbers.length;
    }

    void fail(Exception failure) throws Exception {
      throw failure;
    }

    void nothing() {}
  }

  @Test
  void aMethodIsCalledWithInjectedParametersAndItsResultIsReturned() {
    scope.register("text").named("n");
    scope.register(7);
    assertThat(scope.invoke(new Jobs(), "join")).isEqualTo("text7Optional.empty");
    assertThat(scope.invoke(new Jobs(), "echo")).isEqualTo(7);
    assertThat(scope.invoke(Jobs.class, "count")).isEqualTo(1);
    assertThat(scope.invoke(new Jobs(), "nothing")).isNull();
  }

  @Test
  void theScopeIsCurrentWhileTheMethodRuns() {
    assertThat(scope.invoke(Jobs.class, "where")).isSameAs(scope);
    assertThat(Scope.current()).isSameAs(Scope.global());
  }

  @ParameterizedTest
  @ValueSource(strings = {"secret", "hidden", "replaced"})
  void aMethodThatIsNotInheritedIsNoOverload(String name) {
    assertThat(scope.invoke(new Jobs(), name)).isEqualTo("own");
  }

  @Test
  void anUncheckedExceptionPassesThroughAndACheckedOneIsTheCause() {
    Exception unchecked = new IllegalStateException();
    scope.register(unchecked);
    assertThatThrownBy(() -> scope.invoke(new Jobs(), "fail")).isSameAs(unchecked);
    scope.register(new IOException()).priority(-1);
    assertRefused(CREATION_FAILED, () -> scope.invoke(new Jobs(), "fail"))
        .hasCauseInstanceOf(IOException.class);
    assertThat(Scope.current()).isSameAs(Scope.global());
  }

  @Test
  void aMissingParameterIsNamed() {
    scope.register("text").named("n");
    assertRefused(MISSING, () -> scope.invoke(new Jobs(), "join"))
        .hasMessageContaining("Jobs.join(parameter 2)");
  }
}
