package dev.weft.contract;

import static dev.weft.ErrorCode.UNSUPPORTED;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Implementation;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code @Implementation} on the field that a parameter fills, where Lombok leaves it. */
class ImplementationPlacementTest {
  private final Scope scope = Scope.create();

  @BeforeEach
  void registerAWinnerAndALoser() {
    scope.register(1L).priority(-1);
    scope.register(2);
  }

  static class ByConstructor implements Supplier<Number> {
    @Implementation(Integer.class)
    final Number number;

    ByConstructor(Number number) {
      this.number = number;
    }

    @Override
    public Number get() {
      return number;
    }
  }

  static class BySetter implements Supplier<Number> {
    @Implementation(Integer.class)
    Number number;

    @Inject
    void setNumber(Number number) {
      this.number = number;
    }

    @Override
    public Number get() {
      return number;
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {ByConstructor.class, BySetter.class})
  void itLimitsTheParameter(Class<? extends Supplier<Number>> type) {
    scope.register(type);

    assertThat(scope.get(type).get()).isEqualTo(2);
  }

  static class Unclear {
    @Implementation(Integer.class)
    final Number limited;

    final Number any;

    Unclear(Number first, Number second) {
      this.any = first;
      this.limited = second;
    }
  }

  static class Copied {
    @Implementation(Integer.class)
    final Number limited;

    final Number any;

    Copied(Number first, @Implementation(Integer.class) Number second) {
      this.any = first;
      this.limited = second;
    }
  }

  @Test
  void betweenTwoParametersItIsRefusedUntilOneHasIt() {
    assertRefused(UNSUPPORTED, () -> scope.register(Unclear.class))
        .hasMessageContainingAll("Unclear.limited", "put it on the parameter");

    scope.register(Copied.class);

    Copied made = scope.get(Copied.class);
    assertThat(List.of(made.any, made.limited)).containsExactly(1L, 2);
  }

  static class Base {
    final Number any;

    Base(Number any) {
      this.any = any;
    }
  }

  static class SetLater extends Base {
    @Implementation(Integer.class)
    Number limited;

    SetLater(Number any) {
      super(any);
    }

    @Inject
    void setLimited(Number value) {
      limited = value;
    }
  }

  @Test
  void aFieldThatASetterFillsDoesNotLimitTheConstructor() {
    scope.register(SetLater.class);

    SetLater made = scope.get(SetLater.class);
    assertThat(List.of(made.any, made.limited)).containsExactly(1L, 2);
  }
}
