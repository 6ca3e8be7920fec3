package dev.weft.contract.diagnostics;

import static dev.weft.ErrorCode.TOO_DEEP;
import static dev.weft.contract.diagnostics.Messages.codesOf;
import static dev.weft.contract.diagnostics.Messages.failureOf;
import static dev.weft.contract.diagnostics.Messages.linesOf;
import static dev.weft.contract.diagnostics.Messages.messageOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.InjectionException;
import dev.weft.Key;
import dev.weft.Scope;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MessageLimitsTest {
  private static final int AROUND_THE_NAME =
      "[MISSING] No Store named \"\" in scope \"app\"".length();

  private final Scope app = Scope.create().child("app");

  interface Store {}

  private String headlineFor(String name) {
    return messageOf(() -> app.get(Store.class, name)).lines().findFirst().orElseThrow();
  }

  @Test
  void aLineOf500CharactersIsWhole() {
    String name = "x".repeat(500 - AROUND_THE_NAME);
    assertThat(headlineFor(name)).hasSize(500).contains(name);
  }

  @ParameterizedTest
  @ValueSource(ints = {501, 100_000})
  void aLongerLineKeepsBothEnds(int length) {
    assertThat(headlineFor("x".repeat(length - AROUND_THE_NAME)))
        .hasSizeBetween(490, 500)
        .matches("\\[MISSING] No Store named \"x+ \\.\\.\\. x+\" in scope \"app\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "x"})
  void clippingSplitsNoCharacter(String shift) {
    String headline = headlineFor(shift + Character.toString(0x1F600).repeat(500) + shift);
    assertThat(new String(headline.getBytes(UTF_8), UTF_8)).contains(" ... ").isEqualTo(headline);
  }

  @Test
  void aNameCannotAddALine() {
    assertThat(headlineFor("a\n  fix\r\u2028\"\\"))
        .isEqualTo("[MISSING] No Store named \"a\\n  fix\\r\\u2028\\\"\\\\\" in scope \"app\"");
  }

  private InjectionException failureToClose(int count) {
    for (int i = 0; i < count; i++) {
      app.register(Main.Journal.class).named("j" + i);
      app.get(Main.Journal.class, "j" + i);
    }
    return failureOf(app::close);
  }

  @Test
  void twentyProblemsAreAllPrinted() {
    assertThat(failureToClose(20).getMessage())
        .startsWith("20 problems\n")
        .contains("\n20) [")
        .doesNotContain("more in problems()");
  }

  @Test
  void furtherProblemsAreCountedAndKept() {
    InjectionException failure = failureToClose(21);
    assertThat(failure.problems()).hasSize(21);
    assertThat(failure.getMessage())
        .contains("\n20) [")
        .doesNotContain("\n21) [")
        .endsWith("... and 1 more in problems()");
  }

  private List<String> candidatesAmong(int count) {
    for (int i = 1; i <= count; i++) {
      app.register(new Store() {}).named("s" + i);
    }
    return linesOf("candidate", () -> app.get(Key.of(Store.class).anyQualifier()));
  }

  @Test
  void eightLinesUnderALabelAreAllPrinted() {
    assertThat(candidatesAmong(8)).hasSize(8).noneMatch(line -> line.contains("more"));
  }

  @Test
  void aLongerListKeepsBothEnds() {
    List<String> lines = candidatesAmong(9);
    assertThat(lines).hasSize(8).contains("... 2 more ...");
    assertThat(lines.get(0)).endsWith("\"s1\"");
    assertThat(lines.get(7)).endsWith("\"s9\"");
  }

  private List<String> stepsOfACycleOf(int length) {
    for (int i = 0; i < length; i++) {
      String next = "n" + ((i + 1) % length);
      app.register(Store.class, s -> s.get(Store.class, next)).named("n" + i);
    }
    return linesOf("cycle", () -> app.get(Store.class, "n0"));
  }

  @Test
  void aCycleOf32StepsIsWhole() {
    assertThat(stepsOfACycleOf(32)).hasSize(32).noneMatch(line -> line.contains("more"));
  }

  @Test
  void aLongerCycleIsAbridged() {
    assertThat(stepsOfACycleOf(33)).hasSize(32).contains("... 2 more ...");
  }

  @Test
  void validatePassesAChainAtTheDepthLimitAndRefusesOneLinkMore() {
    List<Class<?>> links = Chain.ofLength(1025);
    links.subList(1, links.size()).forEach(app::register);
    app.validate();
    app.register(links.get(0));
    assertThat(codesOf(app::validate)).containsExactly(TOO_DEEP);
  }
}
