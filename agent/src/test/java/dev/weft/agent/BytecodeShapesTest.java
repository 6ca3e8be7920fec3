package dev.weft.agent;

import static dev.weft.agent.ClassFiles.SAMPLE;
import static dev.weft.agent.ClassFiles.STRING;
import static dev.weft.agent.ClassFiles.bytesOf;
import static dev.weft.agent.ClassFiles.callSuper;
import static dev.weft.agent.ClassFiles.component;
import static dev.weft.agent.ClassFiles.construct;
import static dev.weft.agent.ClassFiles.constructor;
import static dev.weft.agent.ClassFiles.inject;
import static dev.weft.agent.ClassFiles.read;
import static dev.weft.agent.ClassFiles.weave;
import static dev.weft.agent.ClassFiles.weaveAndLoad;
import static dev.weft.agent.ClassFiles.withPlainConstructor;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Scope;
import dev.weft.agent.internal.weaver.Refusal;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** Constructors that other compilers and tools write. */
class BytecodeShapesTest extends Attached implements Opcodes {
  /** A component with the field {@code f}, a boolean parameter, and a call of finish. */
  private static Class<?> sample(Consumer<MethodVisitor> body) {
    ClassNode type = component("f");
    MethodVisitor ready = type.visitMethod(ACC_PUBLIC, "ready", "()V", null, null);
    ready.visitAnnotation("Ljakarta/annotation/PostConstruct;", true);
    ready.visitInsn(RETURN);
    return weaveAndLoad(constructor(type, "(Z)V", body));
  }

  private static void assign(MethodVisitor code, int receiver) {
    code.visitVarInsn(ALOAD, receiver);
    code.visitLdcInsn("own");
    code.visitFieldInsn(PUTFIELD, SAMPLE, "f", STRING);
  }

  private static void ifParameter(MethodVisitor code, Runnable then) {
    Label end = new Label();
    code.visitVarInsn(ILOAD, 1);
    code.visitJumpInsn(IFEQ, end);
    then.run();
    code.visitLabel(end);
  }

  private static void callInjected(MethodVisitor code) {
    code.visitMethodInsn(INVOKESTATIC, "dev/weft/Scope", "injected", "()Ljava/lang/Object;", true);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void eachBranchMayCallSuperForItself(boolean branch) {
    Class<?> type =
        sample(
            code -> {
              ifParameter(
                  code,
                  () -> {
                    callSuper(code);
                    code.visitInsn(RETURN);
                  });
              callSuper(code);
            });
    assertThat(read(construct(type, branch), "f")).isEqualTo("injected");
  }

  @Test
  void anExplicitWriteBeforeSuperWinsOnlyIfItRan() {
    Class<?> type =
        sample(
            code -> {
              ifParameter(code, () -> assign(code, 0));
              callSuper(code);
            });
    assertThat(read(construct(type, true), "f")).isEqualTo("own");
    assertThat(read(construct(type, false), "f")).isEqualTo("injected");
  }

  @Test
  void aDefaultBeforeSuperLosesToAnInjectedValueOnly() {
    Class<?> type =
        sample(
            code -> {
              assign(code, 0);
              callSuper(code);
            });
    assertThat(read(construct(type, true), "f")).isEqualTo("injected");
    assertThat(read(Scope.inert().call(() -> construct(type, true)), "f")).isEqualTo("own");
  }

  @Test
  void injectedMayComeBeforeSuper() {
    Class<?> type =
        sample(
            code -> {
              code.visitVarInsn(ALOAD, 0);
              callInjected(code);
              code.visitTypeInsn(CHECKCAST, "java/lang/String");
              code.visitFieldInsn(PUTFIELD, SAMPLE, "f", STRING);
              callSuper(code);
            });
    assertThat(read(construct(type, true), "f")).isEqualTo("injected");
  }

  @Test
  void aWriteBeforeThisIsRefusedSinceTheOtherConstructorWouldUndoIt() {
    ClassNode type = withPlainConstructor(component("f"));
    constructor(
        type,
        "(Z)V",
        code -> {
          assign(code, 0);
          code.visitVarInsn(ALOAD, 0);
          code.visitMethodInsn(INVOKESPECIAL, SAMPLE, "<init>", "()V", false);
        });
    assertThatThrownBy(() -> weave(bytesOf(type)))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("shop.Sample(boolean) assigns the injected field f before this(...)");
  }

  @Test
  void operandsMayWaitOnTheStackAcrossSuperADefaultAndAReturnInATryBlock() {
    Label start = new Label();
    Label handler = new Label();
    Class<?> type =
        sample(
            code -> {
              code.visitTryCatchBlock(start, handler, handler, null);
              code.visitInsn(LCONST_1);
              code.visitTypeInsn(NEW, "java/lang/StringBuilder");
              code.visitInsn(DUP);
              callSuper(code);
              assign(code, 0);
              code.visitMethodInsn(
                  INVOKESPECIAL, "java/lang/StringBuilder", "<init>", "()V", false);
              code.visitLabel(start);
              code.visitInsn(RETURN);
              code.visitLabel(handler);
            });
    assertThat(read(construct(type, true), "f")).isEqualTo("injected");
  }

  @Test
  void localZeroMayBeOverwritten() {
    Class<?> type =
        sample(
            code -> {
              code.visitVarInsn(ALOAD, 0);
              code.visitVarInsn(ASTORE, 2);
              code.visitInsn(ICONST_0);
              code.visitVarInsn(ISTORE, 0);
              ifParameter(code, () -> code.visitInsn(NOP));
              code.visitVarInsn(ALOAD, 2);
              code.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
              assign(code, 2);
            });
    assertThat(read(construct(type, true), "f")).isEqualTo("injected");
  }

  @Test
  void kotlinsNullCheckAndUnboxingOfInjectedAreUnderstood() {
    ClassNode kotlin = component();
    inject(kotlin, "port", "I");
    inject(kotlin, "boxed", "Ljava/lang/Integer;");
    constructor(
        kotlin,
        "()V",
        code -> {
          callSuper(code);
          checkedInjected(code, "java/lang/Number");
          code.visitMethodInsn(INVOKEVIRTUAL, "java/lang/Number", "intValue", "()I", false);
          code.visitFieldInsn(PUTFIELD, SAMPLE, "port", "I");
          checkedInjected(code, "java/lang/Integer");
          code.visitFieldInsn(PUTFIELD, SAMPLE, "boxed", "Ljava/lang/Integer;");
        });
    Class<?> type = weaveAndLoad(kotlin);
    scope.register(8080);
    assertThat(read(construct(type), "port")).isEqualTo(8080);
    assertThat(read(Scope.inert().call(() -> construct(type)), "boxed")).isNull();
  }

  private static void checkedInjected(MethodVisitor code, String type) {
    code.visitVarInsn(ALOAD, 0);
    callInjected(code);
    code.visitInsn(DUP);
    code.visitLdcInsn("injected(...)");
    code.visitMethodInsn(
        INVOKESTATIC,
        "kotlin/jvm/internal/Intrinsics",
        "checkNotNullExpressionValue",
        "(Ljava/lang/Object;Ljava/lang/String;)V",
        false);
    code.visitTypeInsn(CHECKCAST, type);
  }

  @Test
  void mockitosMockedPathInjectsNothingAndLeavesDefaultsDefaults() {
    Class<?> type =
        sample(
            code -> {
              Label real = new Label();
              String dispatcher = Type.getInternalName(MockMethodDispatcher.class);
              code.visitVarInsn(ILOAD, 1);
              code.visitMethodInsn(INVOKESTATIC, dispatcher, "isConstructorMock", "(Z)Z", false);
              code.visitInsn(ICONST_0);
              code.visitJumpInsn(IF_ICMPEQ, real);
              callSuper(code);
              code.visitInsn(RETURN);
              code.visitLabel(real);
              callSuper(code);
              assign(code, 0);
            });
    assertThat(read(construct(type, true), "f")).isNull();
    assertThat(read(construct(type, false), "f")).isEqualTo("injected");
  }

  @Test
  void aJumpThatWeavingStretchesPastSixteenBitsStillVerifies() {
    Class<?> type =
        sample(
            code -> {
              ifParameter(
                  code,
                  () -> {
                    callSuper(code);
                    for (int i = 0; i < Short.MAX_VALUE - 20; i++) {
                      code.visitInsn(NOP);
                    }
                    code.visitInsn(RETURN);
                  });
              callSuper(code);
            });
    assertThat(read(construct(type, false), "f")).isEqualTo("injected");
  }
}
