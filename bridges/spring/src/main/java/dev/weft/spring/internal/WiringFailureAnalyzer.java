package dev.weft.spring.internal;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.Problem;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** Reports a mistake in the wiring once, as Boot reports its own, and in Spring's terms. */
public final class WiringFailureAnalyzer extends AbstractFailureAnalyzer<InjectionException> {
  private static final Set<ErrorCode> MENDED_IN_SPRING =
      Set.of(ErrorCode.MISSING, ErrorCode.AMBIGUOUS, ErrorCode.BAD_SETTING);

  @Override
  protected @Nullable FailureAnalysis analyze(Throwable failure, InjectionException wiring) {
    // An analysis hides the stack trace, which is needed if the application's own code threw.
    boolean explained =
        wiring.getCause() == null
            && wiring.problems().stream().map(Problem::code).allMatch(MENDED_IN_SPRING::contains);
    return explained
        ? new FailureAnalysis(
            wiring.getMessage(),
            "To register a value, declare a bean; to choose among beans, use @Primary or @Named."
                + " A setting \"in a map\" is one of Spring's properties.",
            wiring)
        : null;
  }
}
