package dev.weft.agent.internal.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weft.Component;
import dev.weft.agent.ClassFiles;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

class LoadedComponentsTest {
  private final List<Class<?>> retransformed = new ArrayList<>();

  private static void retransform(Instrumentation jvm) {
    LoadedComponents.retransform(jvm, new Transformer());
  }

  /** A JVM with these classes, which fails any batch that holds the stubborn one. */
  private Instrumentation jvm(Class<?> stubborn, Class<?>... loaded) {
    return (Instrumentation)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {Instrumentation.class},
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "getAllLoadedClasses" -> loaded;
                  case "isModifiableClass" -> true;
                  default -> {
                    List<Class<?>> batch = List.of((Class<?>[]) arguments[0]);
                    if (batch.contains(stubborn)) {
                      throw new InternalError("invalid class");
                    }
                    yield retransformed.addAll(batch);
                  }
                });
  }

  /** An agent that other tests have attached skips names like this, so the class stays unwoven. */
  private static Class<?> unwovenComponent(String superclass) {
    ClassNode type = ClassFiles.component();
    type.superName = superclass;
    type.name = "dev/weft/agent/internal/Unwoven";
    return ClassFiles.load(type.name.replace('/', '.'), ClassFiles.bytesOf(type));
  }

  /** Its initializer fails, and with it that of every subclass. */
  public static class Broken {
    static final int NUMBER = Integer.parseInt("none");
  }

  @Component
  interface Contract {}

  @Test
  void onlyUnwovenComponentsAreRetransformed() {
    Class<?> unwoven = unwovenComponent("java/lang/Object");
    Class<?> woven = ClassFiles.weaveAndLoad(ClassFiles.component());
    retransform(jvm(Void.class, String.class, Test.class, Contract.class, woven, unwoven));
    assertThat(retransformed).containsExactly(unwoven);
  }

  @Test
  void aComponentThatStaysUnwovenIsNamedAndTheOthersAreWoven() {
    Class<?> stubborn = unwovenComponent("java/lang/Object");
    Class<?> other = unwovenComponent("java/lang/Object");
    assertThatIllegalStateException()
        .isThrownBy(() -> retransform(jvm(stubborn, stubborn, other)))
        .withMessageContainingAll(stubborn.getName(), "invalid class");
    assertThat(retransformed).containsExactly(other);
  }

  @Test
  void aFieldThatMayBeAConstantIsNamedIfThereIsNoClassFileToTell() {
    ClassNode type = ClassFiles.component("changeable");
    type.name = "dev/weft/agent/internal/Unwoven";
    ClassFiles.inject(type, "port", "I").access |= Opcodes.ACC_FINAL;
    Class<?> loaded = ClassFiles.load(type.name.replace('/', '.'), ClassFiles.bytesOf(type));
    List<String> reports = new ArrayList<>();

    LoadedComponents.retransform(
        jvm(Void.class, loaded),
        new Transformer() {
          @Override
          void report(String message) {
            reports.add(message);
          }
        });

    assertThat(reports).singleElement().asString().contains("If port is a compile-time constant");
    assertThat(retransformed).containsExactly(loaded);
  }

  @Test
  void aComponentThatCanNeverBeConstructedIsNoReasonToFail() {
    Class<?> broken = unwovenComponent(Broken.class.getName().replace('.', '/'));
    Class<?> other = unwovenComponent("java/lang/Object");
    retransform(jvm(broken, broken, other));
    assertThat(retransformed).containsExactly(other);
  }
}
