package dev.weft.agent.internal.weaver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.agent.ClassFiles;
import dev.weft.agent.Corpus;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.Type;
import org.objectweb.asm.TypePath;
import org.objectweb.asm.TypeReference;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

class AnnotationsTest {
  private static List<String> namesOf(List<AnnotationNode> visible, List<AnnotationNode> others) {
    return Stream.of(visible, others)
        .filter(Objects::nonNull)
        .flatMap(List::stream)
        .map(annotation -> annotation.desc)
        .toList();
  }

  @Test
  void theAnnotationsOfRealClassesAreThoseThatAsmReads() throws Exception {
    for (byte[] classFile : Corpus.classFiles().values()) {
      ClassNode type = ClassFiles.parse(classFile);
      ClassFile file = new ClassFile(classFile);
      assertThat(Annotations.all(file, file.attributes))
          .isEqualTo(namesOf(type.visibleAnnotations, type.invisibleAnnotations));
      for (int i = 0; i < file.methods.length; i++) {
        MethodNode method = type.methods.get(i);
        assertThat(Annotations.all(file, file.attributesOf(file.methods[i])))
            .isEqualTo(namesOf(method.visibleAnnotations, method.invisibleAnnotations));
      }
    }
  }

  @Test
  void anAnnotationIsFoundBehindValuesOfEveryKind() {
    ClassNode type = ClassFiles.component();
    FieldNode field = new FieldNode(0, "f", ClassFiles.STRING, null, null);
    AnnotationVisitor first = field.visitAnnotation("LFirst;", true);
    first.visit("numbers", new long[] {1, 2});
    first.visit("type", Type.INT_TYPE);
    AnnotationVisitor nested = first.visitArray("nested").visitAnnotation(null, "LInner;");
    nested.visitEnum("choice", "LChoice;", "ONE");
    nested.visit("text", Names.JAVAX_INJECT);
    field.visitAnnotation(Names.JAKARTA_INJECT, true);
    type.fields.add(field);

    assertThat(Manifest.of(new DeclaredClass(ClassFiles.bytesOf(type)))).isEqualTo("1;fa/f");
  }

  @Test
  void aNullableInnerTypeIsFoundBehindAnAnnotatedTypeArgument() {
    ClassNode type = ClassFiles.component("f");
    int target = TypeReference.newTypeReference(TypeReference.FIELD).getValue();
    FieldNode field = type.fields.get(0);
    field.visitTypeAnnotation(target, TypePath.fromString(".0;*"), "LSize;", true).visit("max", 1);
    field.visitTypeAnnotation(target, TypePath.fromString("."), "LNullable;", true);

    assertThat(Manifest.of(new DeclaredClass(ClassFiles.bytesOf(type)))).isEqualTo("1;fan/f");
  }
}
