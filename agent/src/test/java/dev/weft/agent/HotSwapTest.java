package dev.weft.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.lang.instrument.ClassDefinition;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import net.bytebuddy.agent.ByteBuddyAgent;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

class HotSwapTest extends Attached {
  @Component
  static class Swapped {
    @Inject
    @Named("a")
    String first;

    @Inject
    @Named("b")
    String second;

    @Inject List<String> all;

    @Inject
    void accept(@Named("a") String value) {}

    @PostConstruct
    void ready() {}

    void other() {}
  }

  @BeforeEach
  void useTheClass() throws Exception {
    scope.register("A").named("a");
    scope.register("B").named("b");
    hotSwap(type -> {});
    assertThat(new Swapped().first).isEqualTo("A");
  }

  static Stream<Consumer<ClassNode>> changes() {
    return Stream.of(
        type -> type.fields.get(0).visibleAnnotations.get(1).values.set(1, "b"),
        type -> type.fields.get(0).visibleAnnotations.remove(1),
        type -> {
          type.fields.get(0).visibleAnnotations.get(1).values.set(1, "b");
          type.fields.get(1).visibleAnnotations.get(1).values.set(1, "a");
        },
        type -> type.fields.get(2).signature = "Ljava/util/List<Ljava/lang/Long;>;",
        type -> method(type, "accept").visibleParameterAnnotations = null,
        type -> {
          method(type, "other").visibleAnnotations = method(type, "ready").visibleAnnotations;
          method(type, "ready").visibleAnnotations = null;
        });
  }

  @ParameterizedTest
  @MethodSource("changes")
  void aChangeToWhatIsInjectedIsRefusedUntilItIsUndone(Consumer<ClassNode> change)
      throws Exception {
    hotSwap(change);
    assertThatThrownBy(Swapped::new)
        .hasStackTraceContaining("[UNSUPPORTED] " + Swapped.class.getName() + " was redefined");

    hotSwap(type -> {});
    assertThat(new Swapped().second).isEqualTo("B");
  }

  @Test
  void aRestartAcceptsTheChange() throws Exception {
    ClassNode type = ClassFiles.withPlainConstructor(ClassFiles.component("f"));
    Class<?> running = ClassFiles.load("shop.Sample", ClassFiles.bytesOf(type));
    assertThat(ClassFiles.read(ClassFiles.construct(running), "f")).isEqualTo("injected");
    type.fields.get(0).visitAnnotation("Ljakarta/inject/Named;", true).visit("value", "b");
    byte[] edited = ClassFiles.bytesOf(type);
    ByteBuddyAgent.getInstrumentation().redefineClasses(new ClassDefinition(running, edited));

    assertThatThrownBy(() -> ClassFiles.construct(running))
        .hasStackTraceContaining("restart the program");

    Class<?> restarted = ClassFiles.load("shop.Sample", edited);
    assertThat(ClassFiles.read(ClassFiles.construct(restarted), "f")).isEqualTo("B");
  }

  @Test
  void otherChangesAreHarmless() throws Exception {
    hotSwap(
        type -> {
          method(type, "other").visitAnnotation("Ljava/lang/Deprecated;", true);
          Collections.reverse(type.methods);
        });
    assertThat(new Swapped().second).isEqualTo("B");
  }

  private static MethodNode method(ClassNode type, String name) {
    return type.methods.stream().filter(method -> method.name.equals(name)).findAny().orElseThrow();
  }

  private static void hotSwap(Consumer<ClassNode> change) throws Exception {
    ClassNode type = ClassFiles.parse(ClassFiles.bytesOf(Swapped.class));
    change.accept(type);
    ByteBuddyAgent.getInstrumentation()
        .redefineClasses(new ClassDefinition(Swapped.class, ClassFiles.bytesOf(type)));
  }
}
