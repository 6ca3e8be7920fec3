package dev.weft.agent.internal.weaver;

import static dev.weft.agent.ClassFiles.STRING;
import static dev.weft.agent.ClassFiles.bytesOf;
import static dev.weft.agent.ClassFiles.component;
import static dev.weft.agent.ClassFiles.withPlainConstructor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Scope;
import dev.weft.agent.ClassFiles;
import dev.weft.agent.Corpus;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.util.TraceClassVisitor;

class PlainClassTest {
  private static byte[] splice(byte[] classFile) {
    DeclaredClass type = new DeclaredClass(classFile);
    return PlainClass.weave(type, Manifest.of(type));
  }

  private static void assertSameAsTheGeneralWeave(byte[] classFile) {
    DeclaredClass type = new DeclaredClass(classFile);
    assertThat(textOf(splice(classFile))).isEqualTo(textOf(WovenClass.of(type, Manifest.of(type))));
  }

  private static void assertSameIndexLineAsInTheBuild(byte[] classFile) {
    DeclaredClass type = new DeclaredClass(classFile);
    assertThat(IndexLine.describe(type.file, Manifest.of(type)))
        .isEqualTo(IndexLine.describe(splice(classFile)));
  }

  /** Everything in a class file but the layout of its constant pool and frames. */
  private static String textOf(byte[] classFile) {
    StringWriter text = new StringWriter();
    new ClassReader(classFile)
        .accept(new TraceClassVisitor(new PrintWriter(text)), ClassReader.EXPAND_FRAMES);
    return text.toString();
  }

  private static byte[] asWritten(ClassNode type) {
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    return writer.toByteArray();
  }

  @Test
  void splicingWritesWhatTheGeneralWeaveDoesForEveryRealClassThatItTakes() throws Exception {
    int spliced = 0;
    for (byte[] original : Corpus.classFiles().values()) {
      ClassNode type = ClassFiles.parse(original);
      type.visitAnnotation(Names.COMPONENT, true);
      ClassFiles.inject(type, "addedText", STRING);
      ClassFiles.inject(type, "addedArray", "[[J");
      byte[] classFile = asWritten(type);
      if (new DeclaredClass(classFile).isComponent() && splice(classFile) != null) {
        assertSameAsTheGeneralWeave(classFile);
        assertSameIndexLineAsInTheBuild(classFile);
        spliced++;
      }
    }
    assertThat(spliced).isGreaterThan(1_000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"()V", "(I)V", "(ZBCSIJFD)V", "([[DLjava/lang/String;J[Ljava/util/List;)V"})
  void parametersOfEveryTypeKeepTheirPlaceInTheFrames(String descriptor) {
    byte[] classFile =
        bytesOf(ClassFiles.constructor(component("f"), descriptor, ClassFiles::callSuper));
    assertSameAsTheGeneralWeave(classFile);
    assertThat(ClassFiles.load("shop.Sample", splice(classFile)).getConstructors()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"größe", "名前", "\uD835\uDC00", "zero\0", "half\uD835", "what?"})
  void anyNameOfAFieldIsInjected(String name) {
    Class<?> type =
        ClassFiles.load("shop.Sample", splice(bytesOf(withPlainConstructor(component(name)))));
    try (Scope scope = Scope.create()) {
      scope.register("injected");
      assertThat(ClassFiles.read(scope.call(() -> ClassFiles.construct(type)), name))
          .isEqualTo("injected");
    }
  }

  @Test
  void upTo127FieldsAreSpliced() {
    assertSameAsTheGeneralWeave(withFields(127));
    assertThat(splice(withFields(128))).isNull();
  }

  private static byte[] withFields(int count) {
    String[] names = IntStream.range(0, count).mapToObj(i -> "f" + i).toArray(String[]::new);
    return bytesOf(withPlainConstructor(component(names)));
  }

  @Test
  void aSwitchIsNotMovedEvenWhenTheJvmHasDroppedItsFrames() {
    ClassNode type =
        ClassFiles.constructor(
            component("f"),
            "()V",
            code -> {
              Label end = new Label();
              ClassFiles.callSuper(code);
              code.visitInsn(Opcodes.ICONST_0);
              code.visitTableSwitchInsn(0, 0, end, end);
              code.visitLabel(end);
            });
    assertThat(splice(asWritten(type))).isNull();
  }

  @Test
  void aPlainOrWovenComponentIsHandledWithoutAsm() throws Exception {
    URL[] weaverAlone = {Weaver.class.getProtectionDomain().getCodeSource().getLocation()};
    try (URLClassLoader loader =
        new URLClassLoader(weaverAlone, ClassLoader.getPlatformClassLoader())) {
      var weave =
          loader.loadClass(Weaver.class.getName()).getMethod("weave", String.class, byte[].class);
      byte[] woven = (byte[]) weave.invoke(null, "shop.Sample", withFields(2));
      assertThat(Weaver.isWoven(woven)).isTrue();
      assertThat(weave.invoke(null, "shop.Sample", woven)).isNull();
    }
  }
}
