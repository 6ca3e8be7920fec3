package dev.weft.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.Problem;
import java.util.List;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Assertions about calls that must end in an {@link InjectionException}. */
final class Refusals {
  private Refusals() {}

  static InjectionException refusalOf(ThrowingCallable call) {
    InjectionException refusal = catchThrowableOfType(InjectionException.class, call);
    assertThat(refusal).as("the InjectionException of the call").isNotNull();
    return refusal;
  }

  static List<ErrorCode> codesOf(ThrowingCallable call) {
    return refusalOf(call).problems().stream().map(Problem::code).toList();
  }

  /** Asserts that the call fails with exactly one problem, of the given kind. */
  static AbstractThrowableAssert<?, InjectionException> assertRefused(
      ErrorCode code, ThrowingCallable call) {
    InjectionException refusal = refusalOf(call);
    assertThat(refusal.problems()).extracting(Problem::code).containsExactly(code);
    assertThat(refusal.code()).isEqualTo(code);
    return assertThat(refusal).hasMessageStartingWith("[" + code + "] ");
  }
}
