package dev.weft.internal.classfile;

import static dev.weft.internal.classfile.MemberAnnotation.NO_PARAMETER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.TypePath;
import org.objectweb.asm.TypeReference;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeAnnotationNode;

/** Holds the reader to what ASM reads, and to refusing damage. */
class ClassFileTest {
  /** Modified UTF-8 writes a NUL and a supplementary character as UTF-8 does not. */
  private static final String ODD_NAME = "gr\u00f6\u00dfe\0\uD835\uDCB3";

  @Test
  void annotationsAndWritesAreThoseThatAsmFindsInKotlinsLibrary() throws IOException {
    int annotations = 0;
    for (byte[] bytes : Corpus.around(kotlin.Unit.class).values()) {
      annotations += assertReadAsAsmDoes(bytes);
    }
    assertThat(annotations).isGreaterThan(5_000);
  }

  @Test
  void namesAreDecodedAsTheJvmDoes() throws IOException {
    assertThat(assertReadAsAsmDoes(oddClass(3))).isEqualTo(5);
    assertThat(read(oddClass(3)).assigns("Odd", ODD_NAME)).isTrue();
    assertThat(read(oddClass(3)).assigns("Odd", "other")).isFalse();
    assertThat(read(oddClass(3)).assigns("Other", ODD_NAME)).isFalse();
  }

  @Test
  void annotationsNestedWithoutEndAreRefused() {
    assertThatThrownBy(() -> read(oddClass(20_000)).annotations())
        .isInstanceOf(MalformedException.class)
        .hasMessageContaining("nested");
  }

  @Test
  @Timeout(120)
  void damagedFilesAreReadOrRefusedInLittleMemory() throws IOException {
    List<byte[]> seeds = new ArrayList<>(List.of(oddClass(3)));
    seeds.add(Corpus.around(kotlin.Unit.class).get("kotlin.Pair"));
    Random random = new Random(10);
    int refused = 0;
    for (int i = 0; i < 20_000; i++) {
      ClassFile file = read(Mutations.of(seeds.get(i % seeds.size()), random));
      long before = Mutations.allocatedBytes();
      try {
        file.assigns("Odd", ODD_NAME);
        file.annotations();
      } catch (MalformedException refusal) {
        refused++;
      }
      assertThat(Mutations.allocatedBytes() - before).isLessThan(4 << 20);
    }
    assertThat(refused).isBetween(5_000, 19_000);
  }

  private static int assertReadAsAsmDoes(byte[] bytes) throws IOException {
    ClassNode type = new ClassNode();
    new ClassReader(bytes).accept(type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    ClassFile file = read(bytes);
    List<MemberAnnotation> expected = new ArrayList<>();
    for (FieldNode field : type.fields) {
      add(expected, field.name, field.desc, NO_PARAMETER, field.invisibleAnnotations);
      add(expected, field.name, field.desc, NO_PARAMETER, field.invisibleTypeAnnotations);
    }
    for (MethodNode method : type.methods) {
      add(expected, method.name, method.desc, NO_PARAMETER, method.invisibleAnnotations);
      add(expected, method.name, method.desc, NO_PARAMETER, method.invisibleTypeAnnotations);
      List<AnnotationNode>[] parameters = method.invisibleParameterAnnotations;
      for (int i = 0; parameters != null && i < parameters.length; i++) {
        add(expected, method.name, method.desc, i, parameters[i]);
      }
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof FieldInsnNode write && write.getOpcode() == Opcodes.PUTFIELD) {
          assertThat(file.assigns(write.owner, write.name)).as(type.name).isTrue();
        }
      }
    }
    assertThat(sorted(file.annotations())).as(type.name).isEqualTo(sorted(expected));
    return expected.size();
  }

  private static List<String> sorted(List<MemberAnnotation> annotations) {
    return annotations.stream().map(Object::toString).sorted().toList();
  }

  private static void add(
      List<MemberAnnotation> all,
      String member,
      String descriptor,
      int parameter,
      List<? extends AnnotationNode> nodes) {
    for (AnnotationNode node : nodes == null ? List.<AnnotationNode>of() : nodes) {
      if (node instanceof TypeAnnotationNode onType) {
        TypeReference target = new TypeReference(onType.typeRef);
        boolean inside = onType.typePath != null && !onType.typePath.toString().matches("\\.*");
        if (target.getSort() == TypeReference.METHOD_FORMAL_PARAMETER) {
          all.add(
              new MemberAnnotation(
                  member, descriptor, target.getFormalParameterIndex(), inside, node.desc));
        } else if (List.of(TypeReference.FIELD, TypeReference.METHOD_RETURN)
            .contains(target.getSort())) {
          all.add(new MemberAnnotation(member, descriptor, NO_PARAMETER, inside, node.desc));
        }
      } else {
        all.add(new MemberAnnotation(member, descriptor, parameter, false, node.desc));
      }
    }
  }

  private static byte[] oddClass(int nesting) {
    ClassWriter writer = new ClassWriter(0);
    writer.visit(Opcodes.V17, 0, "Odd", null, "java/lang/Object", null);
    writer.newConst(1L);
    var field = writer.visitField(0, ODD_NAME, "I", null, null);
    AnnotationVisitor value = field.visitAnnotation("L" + ODD_NAME + ";", false);
    for (int i = 0; i < nesting; i++) {
      value.visitEnum("e", "LE;", "A");
      AnnotationVisitor inner = value.visitAnnotation("nested", "LNested;");
      value.visitEnd();
      value = inner;
    }
    value.visitEnd();
    int ofField = TypeReference.newTypeReference(TypeReference.FIELD).getValue();
    field.visitTypeAnnotation(ofField, TypePath.fromString("."), "LInner;", false).visitEnd();
    field.visitTypeAnnotation(ofField, TypePath.fromString("0;"), "LArgument;", false).visitEnd();
    MethodVisitor method = writer.visitMethod(0, "set", "(II)V", null, null);
    method.visitParameterAnnotation(1, "LParameter;", false).visitEnd();
    int second = TypeReference.newFormalParameterReference(1).getValue();
    method.visitTypeAnnotation(second, null, "LType;", false).visitEnd();
    int thrown = TypeReference.newExceptionReference(0).getValue();
    method.visitTypeAnnotation(thrown, null, "LThrown;", false).visitEnd();
    method.visitFieldInsn(Opcodes.PUTFIELD, "Odd", ODD_NAME, "I");
    method.visitInsn(Opcodes.RETURN);
    method.visitMaxs(2, 3);
    return writer.toByteArray();
  }

  private static ClassFile read(byte[] bytes) throws IOException {
    return new ClassFile(new ByteArrayInputStream(bytes));
  }
}
