package dev.weft.agent.internal.weaver;

import static dev.weft.Scope.injected;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.weft.Component;
import dev.weft.agent.ClassFiles;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.lang.annotation.AnnotationFormatError;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.Attribute;
import org.objectweb.asm.ByteVector;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/** Seeded mutations of class files. Run more of them with {@code -Dweft.mutants=N}. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FuzzTest {
  private static final int MUTANTS = Integer.getInteger("weft.mutants", 3_000);
  private static final long MAX_ALLOCATED_BYTES = 128 << 20;
  private static final int[] EDGES = {
    0, 1, 0x7F, 0xFF, 0x7FFF, 0xFFFF, 1 << 28, 0x7FFFFFF0, -1, -8
  };
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  @Retention(RetentionPolicy.RUNTIME)
  @interface Weighed {
    long[] steps() default {};

    Named label() default @Named;

    RetentionPolicy policy() default RetentionPolicy.CLASS;
  }

  @Component
  static class Simple {
    @Inject @Nullable List<@Nullable String> names;

    @Inject
    @Named("größe \0 \uD83E\uDDF5")
    String text;

    private String forgotten;
  }

  @Component(priority = 3, intercept = Weighed.class)
  static class Elaborate extends Thread {
    @Inject private final long id = injected();
    @Inject private Supplier<String> source = () -> "own";

    @Inject
    Elaborate(@Named("turns") int turns) {
      try {
        switch (turns) {
          case 0, 1, 2 -> setName("few");
          default -> source = this::getName;
        }
      } catch (RuntimeException e) {
        setDaemon(true);
      }
    }

    @PostConstruct
    @Weighed(steps = 1, label = @Named("x"), policy = RetentionPolicy.SOURCE)
    synchronized double weigh() {
      return switch (getPriority()) {
        case 1, 1000 -> id;
        default -> 0.5;
      };
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {Simple.class, Elaborate.class})
  void aMutantIsWovenOrRefusedOrNoComponentToTheJvm(Class<?> fixture) {
    byte[] sound = ClassFiles.bytesOf(fixture);
    assertThat(ClassFiles.weave(sound)).isNotNull();
    int refused = 0;
    for (int seed = 0; seed < MUTANTS; seed++) {
      byte[] mutant = mutate(sound, new Random(seed * 0x9E3779B97F4A7C15L));
      refused += isRefusedWithinTheCap(fixture, mutant, "seed " + seed) ? 1 : 0;
    }
    assertThat(refused).isBetween(MUTANTS / 10, MUTANTS * 9 / 10);
  }

  /** An attribute that no reader knows is copied whole, at the length that it claims. */
  @Test
  void aHugeLengthAnywhereAllocatesNothingOfThatSize() {
    String sound = new String(ClassFiles.bytesOf(Elaborate.class), StandardCharsets.ISO_8859_1);
    byte[] foreign =
        sound.replace("LineNumberTable", "SomethingUnread").getBytes(StandardCharsets.ISO_8859_1);
    for (int at = new ClassFile(foreign).poolEnd; at < foreign.length - 4; at++) {
      byte[] mutant = ByteBuffer.wrap(foreign.clone()).putInt(at, 1 << 28).array();
      isRefusedWithinTheCap(Elaborate.class, mutant, "offset " + at);
    }
  }

  @Test
  void annotationsNestedDeeperThanTheStackAreRefused() {
    ClassNode type = ClassFiles.withPlainConstructor(ClassFiles.component("f"));
    type.fields.get(0).visibleAnnotations = null;
    type.fields.get(0).visitAttribute(new NestedArrays());

    assertThatThrownBy(() -> ClassFiles.weave(ClassFiles.bytesOf(type)))
        .isInstanceOf(Refusal.class)
        .hasMessageStartingWith("shop.Sample could not be woven");
  }

  @Test
  void theRefusalSaysWhatTheDamageIs() {
    byte[] sound = ClassFiles.bytesOf(Simple.class);

    assertThatThrownBy(() -> ClassFiles.weave(Arrays.copyOf(sound, sound.length - 1)))
        .hasMessageContaining("its class file is damaged: an attribute reaches past the end");
  }

  private static boolean isRefusedWithinTheCap(Class<?> fixture, byte[] mutant, String label) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    try {
      boolean refused = isRefused(fixture.getName(), mutant);
      assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(MAX_ALLOCATED_BYTES);
      return refused;
    } catch (RuntimeException | Error failure) {
      throw new AssertionError(label, failure);
    }
  }

  private static boolean isRefused(String name, byte[] mutant) {
    try {
      if (Weaver.weave(name, mutant, null, new LoadHistory()) != null) {
        // The build's doors go on to ask these of a file that was not refused.
        assertThat(Weaver.internalNameOf(mutant)).isNotNull();
      } else if (!Weaver.isWoven(mutant)) {
        assertThat(isComponentToTheJvm(name, mutant)).as("left unwoven").isFalse();
      }
      return false;
    } catch (Refusal refusal) {
      assertThat(refusal).hasMessageContaining("\n  fix: ");
      assertThat(Weaver.disable(mutant, refusal)).isNotEmpty().isNotEqualTo(mutant);
      return true;
    }
  }

  private static boolean isComponentToTheJvm(String name, byte[] classFile) {
    try {
      Class<?> type = ClassFiles.load(name, classFile);
      return !type.isInterface() && type.isAnnotationPresent(Component.class);
    } catch (LinkageError | AnnotationFormatError | IllegalArgumentException rejected) {
      return false;
    }
  }

  private static byte[] mutate(byte[] sound, Random random) {
    byte[] bytes = sound.clone();
    int poolEnd = new ClassFile(sound).poolEnd;
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      // Most of a pool is text, where damage changes little.
      int at = random.nextInt(random.nextInt(4) == 0 ? 0 : poolEnd, bytes.length - 4);
      int edge = EDGES[random.nextInt(EDGES.length)];
      switch (random.nextInt(7)) {
        case 0 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
        case 1 -> bytes[at] = (byte) random.nextInt();
        case 2 -> bytes[at]++;
        case 3 -> ByteBuffer.wrap(bytes).putShort(at, (short) edge);
        case 4 -> ByteBuffer.wrap(bytes).putInt(at, edge);
        case 5 -> System.arraycopy(bytes, at + 1, bytes, at, bytes.length - at - 1);
        default -> System.arraycopy(sound, random.nextInt(sound.length - 4), bytes, at, 4);
      }
    }
    return bytes;
  }

  /** One annotation whose value is an array in an array, and so on. */
  private static final class NestedArrays extends Attribute {
    NestedArrays() {
      super(Annotations.VISIBLE);
    }

    @Override
    protected ByteVector write(ClassWriter type, byte[] code, int length, int stack, int locals) {
      ByteVector content = new ByteVector().putShort(1).putShort(type.newUTF8("LDeep;"));
      content.putShort(1).putShort(type.newUTF8("value"));
      for (int depth = 0; depth < 200_000; depth++) {
        content.putByte('[').putShort(1);
      }
      return content.putByte('[').putShort(0);
    }
  }
}
