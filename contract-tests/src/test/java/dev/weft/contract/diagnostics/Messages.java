package dev.weft.contract.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.Problem;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.function.Executable;

/** What a failing call says. */
final class Messages {
  private Messages() {}

  static InjectionException failureOf(Executable call) {
    return assertThrows(InjectionException.class, call);
  }

  static List<ErrorCode> codesOf(Executable call) {
    return failureOf(call).problems().stream().map(Problem::code).toList();
  }

  /** The message without the places of registrations, which {@link GoldenMessagesTest} checks. */
  static String messageOf(Executable call) {
    return withoutPlaces(failureOf(call).getMessage());
  }

  /** The lines that the call's only problem has under a label. */
  static List<String> linesOf(String label, Executable call) {
    List<Problem> problems = failureOf(call).problems();
    assertThat(problems).hasSize(1);
    List<String> lines = new ArrayList<>();
    String current = "";
    for (String line : withoutPlaces(problems.get(0).message()).lines().skip(1).toList()) {
      String margin = line.substring(0, 13).strip();
      current = margin.isEmpty() ? current : margin;
      if (current.equals(label)) {
        lines.add(line.substring(13));
      }
    }
    return lines;
  }

  static String withoutPlaces(String text) {
    return text.replaceAll(", registered at \\w+\\.java:\\d+", "");
  }
}
