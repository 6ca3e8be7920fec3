package dev.weft.contract.diagnostics;

import static dev.weft.ErrorCode.NOT_WOVEN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.ErrorCode;
import dev.weft.Scope;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GoldenMessagesTest {
  private final Scope app = Scope.create().child("app");

  @ParameterizedTest
  @EnumSource(ErrorCode.class)
  void everyCodeHasItsWholeMessageInAGoldenFile(ErrorCode code) throws Exception {
    String method =
        Pattern.compile("_(.)")
            .matcher(code.name().toLowerCase(Locale.ROOT))
            .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
    String message = code == NOT_WOVEN ? outputWithoutAgent() : messageFrom(method);
    assertThat(message).startsWith("[" + code + "] ");
    Golden.assertMatches(code + ".txt", Golden.withLinesCountedFrom(method, message));
  }

  @Test
  void severalProblemsAreNumbered() throws IOException {
    String message = messageFrom("validate");
    Golden.assertMatches("validate.txt", Golden.withLinesCountedFrom("validate", message));
  }

  @ParameterizedTest
  @EnumSource(ErrorCode.class)
  void theDocsShowEachMessageInTheSectionOfItsCode(ErrorCode code) throws IOException {
    assertThat(Golden.page("errors.md").split("\n#+ ", -1))
        .filteredOn(section -> section.startsWith(code + "\n"))
        .singleElement()
        .asString()
        .contains("```text\n" + Golden.read(code + ".txt") + "```");
  }

  @Test
  void theDocsShowTheMessageOfValidate() throws IOException {
    assertThat(Golden.page("errors.md"))
        .contains("```text\n" + Golden.read("validate.txt") + "```");
  }

  @Test
  void theReadmeShowsTheMessageOfMissing() throws IOException {
    assertThat(Golden.page("../README.md"))
        .contains("```text\n" + Golden.read("MISSING.txt") + "```");
  }

  private String messageFrom(String method) {
    return assertThrows(
            InvocationTargetException.class,
            () -> Main.class.getDeclaredMethod(method, Scope.class).invoke(null, app))
        .getCause()
        .getMessage();
  }

  private static String outputWithoutAgent() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), Main.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    // The JVM may announce options from the environment first.
    return output.substring(output.indexOf("[NOT_WOVEN]"));
  }
}
