package dev.weft.agent;

import static dev.weft.Scope.injected;
import static dev.weft.agent.ClassFiles.bytesOf;
import static dev.weft.agent.ClassFiles.load;
import static dev.weft.agent.ClassFiles.parse;
import static dev.weft.agent.ClassFiles.weave;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.woven.Woven;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

class WovenFormatTest {
  private static String manifestOf(byte[] classFile) {
    byte[] woven = weave(classFile);
    return load(parse(woven).name.replace('/', '.'), woven).getAnnotation(Woven.class).value();
  }

  private static Stream<AbstractInsnNode> wovenCodeOf(Class<?> type) {
    return parse(weave(bytesOf(type))).methods.stream()
        .flatMap(method -> Stream.of(method.instructions.toArray()));
  }

  private static List<String> runtimeCallsOf(Class<?> type) {
    return wovenCodeOf(type)
        .flatMap(at -> at instanceof MethodInsnNode call ? Stream.of(call) : Stream.empty())
        .filter(call -> call.owner.equals("dev/weft/woven/Weaving"))
        .map(call -> call.name)
        .toList();
  }

  private static List<String> membersOf(ClassNode type) {
    return Stream.of(
            type.interfaces.stream(),
            type.fields.stream().map(f -> f.access + f.name + f.desc),
            type.methods.stream().map(m -> m.access + m.name + m.desc))
        .flatMap(members -> members)
        .toList();
  }

  @Component
  static class Five implements Serializable {
    @Inject private final String a = injected();
    @Inject private final int b = injected();
    @Inject private long c = 1;
    @Inject private double d = 2;
    @Inject private String e = "e";

    @PostConstruct
    void ready() {}
  }

  @Test
  void noMemberIsAddedOrChanged() {
    byte[] original = bytesOf(Five.class);
    assertThat(membersOf(parse(weave(original)))).isEqualTo(membersOf(parse(original)));
  }

  @Test
  void theSerialVersionUidStays() throws Exception {
    ClassNode type = ClassFiles.withPlainConstructor(ClassFiles.component("f"));
    type.interfaces.add("java/io/Serializable");
    long woven = ObjectStreamClass.lookup(ClassFiles.weaveAndLoad(type)).getSerialVersionUID();
    // Without the annotation, an agent that other tests have attached leaves the class alone.
    type.visibleAnnotations.clear();
    Class<?> unwoven = load("shop.Sample", bytesOf(type));
    assertThat(woven).isEqualTo(ObjectStreamClass.lookup(unwoven).getSerialVersionUID());
  }

  @Test
  void aConstructorWithFiveFieldsIsSmallEnoughForTheJitToInline() {
    CodeSizeEvaluator size = new CodeSizeEvaluator(null);
    new ClassReader(weave(bytesOf(Five.class)))
        .accept(
            new ClassVisitor(Opcodes.ASM9) {
              @Override
              public MethodVisitor visitMethod(int a, String name, String d, String s, String[] e) {
                return name.equals("<init>") ? size : null;
              }
            },
            0);
    assertThat(size.getMaxSize()).isBetween(100, 324);
  }

  @Component
  static class Simple {
    @Inject private String first;
    @Inject private String second;

    Simple() {
      this(0);
    }

    Simple(int ignored) {}
  }

  @Test
  void fieldsAreSetByPutfield() {
    assertThat(wovenCodeOf(Simple.class).filter(at -> at.getOpcode() == Opcodes.PUTFIELD))
        .extracting(at -> ((FieldInsnNode) at).name)
        .containsExactly("first", "second");
  }

  @Test
  void aClassWithNothingToFinishMakesNoOtherCall() {
    assertThat(runtimeCallsOf(Simple.class)).containsExactly("isHot", "begin", "get", "get");
  }

  @Test
  void aWovenClassIsNotWovenAgain() {
    assertThat(weave(weave(bytesOf(Simple.class)))).isNull();
  }

  @Component
  interface Contract {}

  static class MentionsComponent {
    Component annotation;
  }

  @Test
  void interfacesAndClassesThatOnlyMentionTheAnnotationAreLeftAlone() {
    assertThat(weave(bytesOf(Contract.class))).isNull();
    assertThat(weave(bytesOf(MentionsComponent.class))).isNull();
  }

  @Component
  static class Flags {
    @Inject String plain;

    @Inject
    @Named("x")
    String named;

    @Inject @Nullable String nullable;
    @Inject List<@Nullable String> nullableElements;
    @Inject @Nullable String[] nullableArrayElements;
    private String forgotten;
    private String assigned;
    private String reflected;
    @Deprecated private String annotated;
    String visible;

    @PreDestroy
    void close() {
      assigned = "reflected";
    }
  }

  @Test
  void theManifestSaysWhatTheWeaverRead() {
    assertThat(manifestOf(bytesOf(Flags.class)))
        .isEqualTo(
            "1;m/;f/plain;fa/named;fn/nullable;f/nullableElements;f/nullableArrayElements"
                + ";u/forgotten");
  }

  @Test
  void everyFieldOfAKotlinClassIsFlaggedAndAnInvisibleNullableCounts() {
    ClassNode type = ClassFiles.component("f");
    type.visitAnnotation("Lkotlin/Metadata;", true);
    type.fields.get(0).visitAnnotation("Lorg/jetbrains/annotations/Nullable;", false);
    assertThat(manifestOf(bytesOf(type))).isEqualTo("1;fan/f");
  }

  @Component
  static class Built {
    private String name;

    static class Builder {
      void name(Built built) {
        built.name = "assigned from another class file";
      }
    }
  }

  @Test
  void whetherANestedClassAssignsAFieldIsLeftToTheRuntime() {
    assertThat(manifestOf(bytesOf(Built.class))).isEqualTo("1;u/name");
  }
}
