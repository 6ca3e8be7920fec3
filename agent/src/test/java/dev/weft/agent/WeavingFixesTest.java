package dev.weft.agent;

import static dev.weft.agent.ClassFiles.SAMPLE;
import static dev.weft.agent.ClassFiles.STRING;
import static dev.weft.agent.ClassFiles.bytesOf;
import static dev.weft.agent.ClassFiles.callSuper;
import static dev.weft.agent.ClassFiles.component;
import static dev.weft.agent.ClassFiles.construct;
import static dev.weft.agent.ClassFiles.constructor;
import static dev.weft.agent.ClassFiles.load;
import static dev.weft.agent.ClassFiles.read;
import static dev.weft.agent.ClassFiles.weave;
import static dev.weft.agent.ClassFiles.withPlainConstructor;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;
import static org.objectweb.asm.Opcodes.V1_8;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/** The weaver's advice for a class file at one of the JVM's limits, or of an unusual shape. */
class WeavingFixesTest extends Attached {
  private static void assertFix(byte[] faulty, String advice, byte[]... mended) {
    assertThatThrownBy(() -> weave(faulty)).hasMessageEndingWith("fix: " + advice);
    for (byte[] classFile : mended) {
      assertThat(read(construct(load("shop.Sample", weave(classFile))), "f")).isEqualTo("injected");
    }
  }

  private static byte[] plain(String... fields) {
    return bytesOf(withPlainConstructor(component(fields)));
  }

  private static byte[] withVersion(int version) {
    byte[] classFile = plain("f");
    classFile[7] = (byte) version;
    return classFile;
  }

  @Test
  void aVersionThatIsTooOldOrTooNew() {
    assertFix(withVersion(50), "compile it for Java 8 or later", withVersion(V1_8));

    String advice = catchThrowable(() -> weave(withVersion(200))).getMessage();
    int release = Integer.parseInt(advice.replaceAll("(?s).*compile with --release ", ""));
    assertThat(weave(withVersion(V17 - 17 + release))).isNotNull();
  }

  @Test
  void aClassFileThatIsDamagedBeforeOrAfterWeaving() {
    byte[] sound = plain("f");
    assertFix(
        Arrays.copyOf(sound, sound.length - 1),
        "recompile it; if its class file is sound, report this as a bug in Weft",
        sound);

    byte[] damaged =
        new String(weave(sound), ISO_8859_1).replace("1;f/f", "1;f;f").getBytes(ISO_8859_1);
    assertThatThrownBy(() -> construct(load("shop.Sample", damaged)))
        .hasStackTraceContaining("compile the class and weave it again");
    assertThat(read(construct(load("shop.Sample", weave(sound))), "f")).isEqualTo("injected");
  }

  private static byte[] besideAFieldCalled(String name) {
    ClassNode type = withPlainConstructor(component("f"));
    type.fields.add(new FieldNode(0, name, "I", null, null));
    return bytesOf(type);
  }

  @Test
  void names() {
    assertFix(
        besideAFieldCalled("f"),
        "tell the obfuscator not to overload field names",
        besideAFieldCalled("g"));
    String name = "n".repeat(40_000);
    assertFix(
        plain("f", name + 1, name + 2),
        "split the class, or shorten the names",
        plain("f", name + 1),
        plain("f", "n1", "n2"));
  }

  private static byte[] withConstants(int count) {
    ClassReader reader = new ClassReader(plain("f"));
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(writer, 0);
    IntStream.range(reader.getItemCount(), count).forEach(writer::newConst);
    return writer.toByteArray();
  }

  @Test
  void aFullConstantPool() {
    assertFix(withConstants(65_530), "split the class", withConstants(65_530 / 2));
  }

  private static byte[] inTheConstructor(Consumer<MethodVisitor> work, String... fields) {
    return bytesOf(constructor(component(fields), "()V", work.andThen(ClassFiles::callSuper)));
  }

  private static byte[] inAMethod(Consumer<MethodVisitor> work, String... fields) {
    ClassNode type = component(fields);
    MethodVisitor method = type.visitMethod(ACC_STATIC, "work", "()V", null, null);
    work.accept(method);
    method.visitInsn(RETURN);
    method.visitMaxs(0, 0);
    return bytesOf(
        constructor(
            type,
            "()V",
            code -> {
              callSuper(code);
              code.visitMethodInsn(INVOKESTATIC, SAMPLE, "work", "()V", false);
            }));
  }

  @Test
  void aConstructorThatIsTooLarge() {
    Consumer<MethodVisitor> lengthy =
        code -> IntStream.range(0, 65_000).forEach(i -> code.visitInsn(NOP));
    String[] many =
        IntStream.range(0, 100).mapToObj(i -> i == 0 ? "f" : "f" + i).toArray(String[]::new);
    assertFix(
        inTheConstructor(lengthy, many),
        "move part of the constructor into a method, or inject fewer fields",
        inAMethod(lengthy, many),
        inTheConstructor(lengthy, "f"));

    Consumer<MethodVisitor> wide =
        code -> {
          code.visitInsn(ICONST_0);
          code.visitVarInsn(ISTORE, 65_534);
        };
    assertFix(
        inTheConstructor(wide, "f"),
        "move part of the constructor into a method",
        inAMethod(wide, "f"));
  }

  private static void assign(MethodVisitor code) {
    code.visitVarInsn(ALOAD, 0);
    code.visitLdcInsn("default");
    code.visitFieldInsn(PUTFIELD, SAMPLE, "f", STRING);
  }

  private static void callThis(MethodVisitor code) {
    code.visitVarInsn(ALOAD, 0);
    code.visitLdcInsn("default");
    code.visitMethodInsn(INVOKESPECIAL, SAMPLE, "<init>", "(" + STRING + ")V", false);
  }

  private static void callSuperAndAssign(MethodVisitor code) {
    callSuper(code);
    assign(code);
  }

  private static byte[] delegating(
      Consumer<MethodVisitor> first, Consumer<MethodVisitor> then, Consumer<MethodVisitor> called) {
    ClassNode type = constructor(component("f"), "()V", first.andThen(then));
    return bytesOf(constructor(type, "(" + STRING + ")V", called));
  }

  @Test
  void aWriteBeforeThis() {
    assertFix(
        delegating(WeavingFixesTest::assign, WeavingFixesTest::callThis, ClassFiles::callSuper),
        "assign it after this(...), or in the constructor that calls super(...)",
        delegating(WeavingFixesTest::callThis, WeavingFixesTest::assign, ClassFiles::callSuper),
        delegating(WeavingFixesTest::callThis, code -> {}, WeavingFixesTest::callSuperAndAssign));
  }

  @Test
  void aConstructorWithoutFrames() {
    ClassNode type =
        constructor(
            component("f"),
            "()V",
            code -> {
              Label next = new Label();
              code.visitJumpInsn(GOTO, next);
              code.visitLabel(next);
              callSuper(code);
            });
    ClassWriter withoutFrames = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(withoutFrames);

    assertFix(
        withoutFrames.toByteArray(),
        "compile it with a tool that writes them; under -noverify, use -javaagent, not attach()",
        bytesOf(type));
  }
}
