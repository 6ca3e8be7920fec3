package dev.weft.junit;

import static dev.weft.junit.Samples.assertPasses;
import static dev.weft.junit.Samples.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.junit.scanned.Greeter;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class AttributesTest {
  @WeftTest(
      scan = "dev.weft.junit.scanned",
      settingsFiles = "/base.properties",
      settings = "name = a=b")
  static class Greets {
    @Inject Greeter greeter;

    @Test
    void withTheSettingsOverTheFile() {
      assertThat(greeter.greet()).isEqualTo("hello a=b.");
    }

    @Nested
    @WeftTest(
        scan = "dev.weft.junit.scanned",
        settingsFiles = "override.properties",
        settings = "name=nested")
    class Inner {
      @Test
      void withItsOwnOverTheInheritedOnes() {
        assertThat(greeter.greet()).isEqualTo("hi nested.");
      }
    }
  }

  @Test
  void scannedComponentsAndSettingsAreThereWhenTheTestIsFilled() {
    assertPasses(2, Greets.class);
  }

  abstract static class Empty {
    @Test
    void neverRuns() {
      throw new AssertionError();
    }
  }

  @WeftTest(settings = {"a=1", "hunter2"})
  static class NoKey extends Empty {}

  @WeftTest(settings = {"a=1", "a=2"})
  static class Twice extends Empty {}

  @WeftTest(settingsFiles = "base.properties")
  static class NoFile extends Empty {}

  @Test
  void aBadAttributeFailsTheTestByName() {
    assertThat(failureOf(NoKey.class))
        .hasMessageContainingAll("NoKey", "setting 2", "key=value")
        .hasMessageNotContaining("hunter2");
    assertThat(failureOf(Twice.class)).hasMessageContaining("setting a is given twice");
    assertThat(failureOf(NoFile.class)).hasMessageContaining("no resource base.properties");
  }
}
