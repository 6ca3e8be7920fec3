package dev.weft.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import dev.weft.Lifetime;
import dev.weft.woven.Woven;
import jakarta.inject.Inject;
import java.lang.instrument.ClassDefinition;
import java.util.concurrent.atomic.AtomicInteger;
import net.bytebuddy.agent.ByteBuddyAgent;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.tree.ClassNode;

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

  /** Its retention is the default, so the JVM drops it from a loaded class. */
  @interface Nullable {}

  @Component
  static class Lenient {
    @Inject @Nullable Runnable absent;
  }

  @Test
  void aLoadedComponentKeepsTheAnnotationsThatTheJvmDrops() throws Exception {
    assertThat(new Lenient().absent).isNull();
    ByteBuddyAgent.getInstrumentation().retransformClasses(Lenient.class);
    assertThat(Lenient.class.getAnnotation(Woven.class).value()).isEqualTo("1;fn/absent");
  }

  @Component
  static class Swapped {
    @Inject String first;
    String second;
    private String forgotten;
  }

  @Test
  void aHotSwapThatMovesAnInjectIsRefusedAndAnotherIsHarmless() throws Exception {
    assertThat(new Swapped().first).isEqualTo("injected");
    ClassNode edited = ClassFiles.parse(ClassFiles.bytesOf(Swapped.class));
    edited.fields.get(2).visitAnnotation("Ljava/lang/Deprecated;", true);
    hotSwap(edited);
    assertThat(new Swapped().first).isEqualTo("injected");

    edited.fields.get(1).visibleAnnotations = edited.fields.get(0).visibleAnnotations;
    edited.fields.get(0).visibleAnnotations = null;
    hotSwap(edited);

    assertThatThrownBy(Swapped::new)
        .hasStackTraceContaining("[UNSUPPORTED] " + Swapped.class.getName() + " was redefined");
  }

  private static void hotSwap(ClassNode edited) throws Exception {
    ByteBuddyAgent.getInstrumentation()
        .redefineClasses(new ClassDefinition(Swapped.class, ClassFiles.bytesOf(edited)));
  }

  @Test
  void theAgentAnnouncesItselfToTheRuntime() {
    assertThat(System.getProperty("dev.weft.agent")).isNotBlank();
  }
}
