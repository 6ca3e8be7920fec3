package dev.weft.agent;

import static dev.weft.Scope.injected;
import static dev.weft.agent.ClassFiles.bytesOf;
import static dev.weft.agent.ClassFiles.component;
import static dev.weft.agent.ClassFiles.construct;
import static dev.weft.agent.ClassFiles.load;
import static dev.weft.agent.ClassFiles.parse;
import static dev.weft.agent.ClassFiles.read;
import static dev.weft.agent.ClassFiles.weave;
import static dev.weft.agent.ClassFiles.weaveAndLoad;
import static dev.weft.agent.ClassFiles.withPlainConstructor;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.agent.internal.weaver.Refusal;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

@SuppressWarnings("AssignmentExpression")
class RefusalsTest extends Attached {
  private static final int MOST_FIELDS = 4_688;

  private static void assertRefused(byte[] classFile, String... message) {
    assertThatThrownBy(() -> weave(classFile))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll(message)
        .hasMessageContaining("fix: ");
  }

  private static byte[] withVersion(ClassNode type, int version) {
    byte[] classFile = bytesOf(withPlainConstructor(type));
    classFile[7] = (byte) version;
    return classFile;
  }

  private static ClassNode withFields(int count) {
    String[] names = IntStream.range(0, count).mapToObj(i -> "f" + i).toArray(String[]::new);
    return withPlainConstructor(component(names));
  }

  @Component
  static class Constant {
    @Inject final int port = 80;
  }

  @Test
  void aRefusedClassLoadsButDoesNotConstruct() {
    assertThatThrownBy(Constant::new)
        .hasMessageContainingAll("Constant.port", "compile-time constant", "injected()")
        .isInstanceOfSatisfying(
            InjectionException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.UNSUPPORTED));
  }

  @Component
  record Injected(@Inject String name) {}

  @Test
  void aRecordsFieldIsRefused() {
    assertRefused(bytesOf(Injected.class), "Injected.name", "record");
  }

  interface Misuses {
    @Component
    class WithoutInject {
      final String f = injected();
    }

    @Component
    class AsAnArgument {
      @Inject String f = String.valueOf((Object) injected());
    }

    @Component
    class OnOneBranch {
      @Inject String f = Boolean.getBoolean("unset") ? "own" : injected();
    }

    @Component
    class ForTwoFields {
      @Inject String f;
      @Inject String g = f = injected();
    }

    @Component
    class Discarded {
      Discarded() {
        String unused = injected();
      }
    }

    @Component
    class ForAnotherInstance {
      @Inject String f;

      ForAnotherInstance(ForAnotherInstance other) {
        other.f = injected();
      }
    }
  }

  static Class<?>[] misuses() {
    return Misuses.class.getClasses();
  }

  @ParameterizedTest
  @MethodSource("misuses")
  void anyOtherUseOfInjectedIsRefused(Class<?> type) {
    assertRefused(bytesOf(type), type.getName(), "uses injected()");
  }

  @ParameterizedTest
  @ValueSource(ints = {51, 52, 55, 61, 65, 69})
  void classFilesFromJava7To25AreWovenAndKeepTheirVersion(int version) {
    assertThat(parse(weave(withVersion(component("f"), version))).version).isEqualTo(version);
  }

  @ParameterizedTest
  @ValueSource(ints = {45, 50, 73, 200})
  void olderAndFutureComponentsAreRefused(int version) {
    assertRefused(withVersion(component("f"), version), "shop.Sample", "version " + version);
  }

  @Test
  void aFutureClassThatIsNoComponentIsLeftAlone() {
    ClassNode type = component();
    type.visibleAnnotations.clear();
    type.visitField(0, "annotation", "Ldev/weft/Component;", null, null);
    assertThat(weave(withVersion(type, 200))).isNull();
  }

  @Test
  void aJava6ComponentDoesNotConstruct() {
    Class<?> type = load("shop.Sample", withVersion(component("f"), 50));
    assertThatThrownBy(() -> construct(type)).hasMessageContainingAll("shop.Sample", "version 50");
  }

  @Test
  void aComponentThatCannotEvenBeDisabledFailsToLoadByName() {
    byte[] whole = bytesOf(withPlainConstructor(component("f")));
    for (byte[] classFile :
        new byte[][] {withVersion(component("f"), 46), Arrays.copyOf(whole, whole.length - 9)}) {
      assertThatThrownBy(() -> load("shop.Sample", classFile))
          .isInstanceOf(ClassFormatError.class)
          .hasMessageContaining("shop/Sample");
    }
  }

  @Test
  void asManyFieldsAsFitInAConstructorAreInjected() {
    Object sample = construct(weaveAndLoad(withFields(MOST_FIELDS)));
    assertThat(read(sample, "f0")).isEqualTo("injected");
    assertThat(read(sample, "f" + (MOST_FIELDS - 1))).isEqualTo("injected");
  }

  @Test
  void oneFieldMoreIsRefusedAndDoesNotConstruct() {
    byte[] classFile = bytesOf(withFields(MOST_FIELDS + 1));
    assertRefused(classFile, "shop.Sample()", "65535 bytes of code");
    assertThatThrownBy(() -> construct(load("shop.Sample", classFile)))
        .isInstanceOf(InjectionException.class)
        .hasMessageContaining("65535 bytes of code");
  }

  @Test
  void aManifestMayFillAConstantButNotPassIt() {
    String longest = "n".repeat(65_535 - "1;f/".length());
    assertThat(weave(bytesOf(component(longest)))).isNotNull();
    assertRefused(bytesOf(component(longest + 'n')), "shop.Sample", "manifest");
    assertRefused(bytesOf(component(longest.substring(1) + 'é')), "shop.Sample", "manifest");
  }

  @Test
  void aFullConstantPoolIsRefused() {
    ClassReader reader = new ClassReader(bytesOf(withPlainConstructor(component("f"))));
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(writer, 0);
    for (int i = reader.getItemCount(); i < 65_530; i++) {
      writer.newConst(i);
    }
    assertRefused(writer.toByteArray(), "shop.Sample", "65535 constants");
  }

  @Test
  void aConstructorTooLargeToAnalyzeIsRefused() {
    ClassNode type =
        ClassFiles.constructor(
            component("f"),
            "()V",
            code -> {
              ClassFiles.callSuper(code);
              for (int i = 0; i < 200; i++) {
                code.visitVarInsn(Opcodes.ALOAD, 0);
                code.visitInsn(Opcodes.ACONST_NULL);
                code.visitFieldInsn(Opcodes.PUTFIELD, ClassFiles.SAMPLE, "f", ClassFiles.STRING);
              }
              code.visitInsn(Opcodes.ICONST_0);
              code.visitVarInsn(Opcodes.ISTORE, 60_000);
            });
    assertRefused(bytesOf(type), "shop.Sample()", "too large");
  }

  @Test
  void twoFieldsOfOneNameAreRefused() {
    ClassNode type = component("f");
    type.fields.add(0, new FieldNode(0, "f", "I", null, null));
    assertRefused(bytesOf(type), "shop.Sample.f", "shares its name");
  }
}
