package dev.weft.spring.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.weft.Scope;
import dev.weft.Settings;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WiringFailureAnalyzerTest {
  private final WiringFailureAnalyzer analyzer = new WiringFailureAnalyzer();
  private final Scope scope = Scope.create();

  @Settings("pool")
  record Pool(int size) {
    Pool {
      if (size < 1) {
        throw new IllegalArgumentException("too small");
      }
    }
  }

  @Test
  void aMissingValueIsExplainedHoweverItIsWrapped() {
    Throwable missing = catchThrowable(() -> scope.get(Locale.class));

    assertThat(analyzer.analyze(new IllegalStateException(missing)).getDescription())
        .startsWith("[MISSING] No Locale");
  }

  @Test
  void whatTheApplicationThrewKeepsItsStackTrace() {
    scope.registerSettings(Map.of("pool.size", 0));
    scope.register(Pool.class);
    Throwable refused = catchThrowable(() -> scope.get(Pool.class));

    assertThat(refused).hasMessageStartingWith("[BAD_SETTING]");
    assertThat(analyzer.analyze(refused)).isNull();
  }
}
