package dev.weft.agent.internal.weaver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Scope;
import dev.weft.agent.ClassFiles;
import dev.weft.agent.Corpus;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.tree.ClassNode;

class ClassFileTest {
  private static void assertReadsAsAsmDoes(byte[] classFile) {
    ClassNode type = ClassFiles.parse(classFile);
    ClassFile file = new ClassFile(classFile);
    assertThat(file.name()).isEqualTo(type.name);
    assertThat(file.superName()).isEqualTo(type.superName);
    assertThat(file.end).isEqualTo(classFile.length);
    assertThat(Arrays.stream(file.fields).mapToObj(at -> file.nameOf(at) + file.descriptorOf(at)))
        .isEqualTo(type.fields.stream().map(field -> field.name + field.desc).toList());
    assertThat(Arrays.stream(file.methods).mapToObj(at -> file.nameOf(at) + file.descriptorOf(at)))
        .isEqualTo(type.methods.stream().map(method -> method.name + method.desc).toList());
  }

  @Test
  void theNamesInRealClassesAreThoseThatAsmReads() throws Exception {
    Corpus.classFiles().values().forEach(ClassFileTest::assertReadsAsAsmDoes);
  }

  /** Modified UTF-8 differs from UTF-8 in the null character and in surrogates. */
  @ParameterizedTest
  @ValueSource(strings = {"größe", "名前", "a\0b", "\uD835\uDC65", "lone\uD835", "\uFFFD", "a b!"})
  void aFieldOfAnyNameIsReadAndInjected(String name) {
    ClassNode type = ClassFiles.withPlainConstructor(ClassFiles.component(name));
    assertReadsAsAsmDoes(ClassFiles.bytesOf(type));

    try (Scope scope = Scope.create()) {
      scope.register("injected");
      Object made = scope.call(() -> ClassFiles.construct(ClassFiles.weaveAndLoad(type)));
      assertThat(ClassFiles.read(made, name)).isEqualTo("injected");
    }
  }
}
