package dev.weft.contract.fixes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.weft.InjectionException;
import dev.weft.Scope;

/** Runs a faulty program, then that program once for each thing that its error advises. */
final class Fixes {
  private Fixes() {}

  /** It gets an empty scope, and returns what it set out to get. */
  interface Program {
    Object run(Scope scope) throws Exception;
  }

  /** Some words of a {@code fix} line, and the program that does as they say. */
  record Way(String advice, Program program) {}

  static Way following(String advice, Program program) {
    return new Way(advice, program);
  }

  /** Asserts that each way gives a value, and that the error advises nothing else. */
  static void assertFixes(Program faulty, Way... ways) {
    InjectionException error = catchThrowableOfType(InjectionException.class, () -> run(faulty));
    assertThat(error).as("the error of the faulty program").isNotNull();
    String message = error.problems().get(0).message().replaceAll("\\w+\\.java:\\d+", "here");
    assertThat(message).contains("\n  fix ");
    String advice = message.substring(message.indexOf("\n  fix ") + "\n  fix ".length());
    String untried = advice;
    for (Way way : ways) {
      assertThat(advice).as(message).contains(way.advice());
      untried = untried.replace(way.advice(), "");
      try {
        assertThat(run(way.program())).as(way.advice()).isNotNull();
      } catch (Exception e) {
        throw new AssertionError("It does not help to " + way.advice() + ":\n" + message, e);
      }
    }
    assertThat(untried).as("the advice that was not followed in\n" + message).matches("(\\W|or)*");
  }

  private static Object run(Program program) throws Exception {
    try (Scope scope = Scope.create("app")) {
      return program.run(scope);
    }
  }
}
