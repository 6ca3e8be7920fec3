package dev.weft.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Lifetime;
import jakarta.inject.Inject;
import java.util.concurrent.atomic.AtomicInteger;
import net.bytebuddy.agent.ByteBuddyAgent;
import org.junit.jupiter.api.Test;

class AttachTest extends Attached {
  /** Test discovery loads this before any test has attached. */
  @Component
  static class LoadedEarly {
    @Inject Integer serial;
  }

  @Test
  void aLoadedComponentInjectsOnceAfterRepeatedAttachesAndRetransformations() throws Exception {
    AtomicInteger serials = new AtomicInteger();
    scope.register(Integer.class, s -> serials.incrementAndGet()).lifetime(Lifetime.PROTOTYPE);
    assertThat(new LoadedEarly().serial).isEqualTo(1);

    WeftAgent.attach();
    ByteBuddyAgent.getInstrumentation().retransformClasses(LoadedEarly.class);

    assertThat(new LoadedEarly().serial).isEqualTo(2);
  }

  @Test
  void theAgentAnnouncesItselfToTheRuntime() {
    assertThat(System.getProperty("dev.weft.agent")).isNotBlank();
  }
}
