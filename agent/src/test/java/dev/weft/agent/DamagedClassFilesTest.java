package dev.weft.agent;

import static dev.weft.Scope.injected;
import static dev.weft.agent.ClassFiles.bytesOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.weft.Component;
import dev.weft.agent.internal.weaver.ConstantPool;
import dev.weft.agent.internal.weaver.Refusal;
import dev.weft.agent.internal.weaver.Weaver;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class DamagedClassFilesTest {
  @Component
  static class Victim extends Thread {
    @Inject private final long id = injected();
    @Inject private Runnable task = () -> {};
    @Inject private String text;
    private String unassigned;

    Victim() {
      this("", 1);
    }

    Victim(String name, int turns) {
      super(turns > 0 ? name : "none");
      try {
        for (int i = 0; i < turns; i++) {
          text =
              switch (i) {
                case 0, 1, 2 -> name;
                default -> text.trim();
              };
        }
      } catch (RuntimeException e) {
        return;
      }
      text = "default";
    }
  }

  private static final byte[] SOUND = bytesOf(Victim.class);

  @Example
  void everyTruncationThatStillNamesTheAnnotationIsRefused() {
    assertThat(ConstantPool.mentionsComponent(SOUND)).isTrue();
    for (int length = 0; length < SOUND.length; length++) {
      byte[] truncated = Arrays.copyOf(SOUND, length);
      if (ConstantPool.mentionsComponent(truncated)) {
        assertThatThrownBy(() -> Weaver.weave("Victim", truncated), "at %d bytes", length)
            .isInstanceOf(Refusal.class)
            .hasMessageContaining("Victim");
      } else {
        assertThat(Weaver.weave("Victim", truncated)).isNull();
      }
    }
  }

  /** Each number picks a byte and its new value. Some damage is harmless, and is woven. */
  @Property(tries = 2_000, seed = "20261221")
  void corruptionEndsInAClassOrARefusalAndNeverHangs(
      @ForAll @Size(min = 1, max = 6) List<@IntRange(max = 1 << 24) Integer> damage) {
    byte[] corrupted = SOUND.clone();
    for (int hit : damage) {
      int scattered = (hit * 0x9E3779B1) >>> 1;
      corrupted[(scattered >> 8) % corrupted.length] = (byte) scattered;
    }
    assertTimeoutPreemptively(
        Duration.ofSeconds(20),
        () -> {
          try {
            byte[] woven = Weaver.weave("Victim", corrupted);
            assertThat(woven).isNotEqualTo(corrupted);
          } catch (Refusal refusal) {
            assertThat(refusal).hasMessageContaining("fix: ");
            assertThat(Weaver.disable(corrupted, refusal)).isNotEmpty().isNotEqualTo(corrupted);
          }
        });
  }
}
