package dev.weft.junit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.junit.platform.testkit.engine.EngineTestKit;

/** Runs sample test classes in an engine of their own. Surefire skips them, as they are nested. */
final class Samples {
  static final Map<String, String> PARALLEL =
      Map.of(
          "junit.jupiter.execution.parallel.enabled", "true",
          "junit.jupiter.execution.parallel.mode.default", "concurrent",
          "junit.jupiter.execution.parallel.config.strategy", "fixed",
          "junit.jupiter.execution.parallel.config.fixed.parallelism", "4");

  private Samples() {}

  static void assertPasses(int tests, Class<?>... samples) {
    assertPasses(tests, Map.of(), samples);
  }

  static void assertPasses(int tests, Map<String, String> configuration, Class<?>... samples) {
    EngineExecutionResults results = run(configuration, samples);
    assertThat(failuresIn(results)).isEmpty();
    assertThat(results.testEvents().succeeded().count()).isEqualTo(tests);
  }

  static Throwable failureOf(Class<?> sample) {
    List<Throwable> failures = failuresIn(run(Map.of(), sample));
    assertThat(failures).hasSize(1);
    return failures.get(0);
  }

  static EngineExecutionResults run(Map<String, String> configuration, Class<?>... samples) {
    return EngineTestKit.engine("junit-jupiter")
        .configurationParameters(configuration)
        .selectors(
            Arrays.stream(samples)
                .map(DiscoverySelectors::selectClass)
                .toArray(DiscoverySelector[]::new))
        .execute();
  }

  static List<Throwable> failuresIn(EngineExecutionResults results) {
    return results.allEvents().failed().stream()
        .map(
            event ->
                event.getRequiredPayload(TestExecutionResult.class).getThrowable().orElseThrow())
        .toList();
  }
}
