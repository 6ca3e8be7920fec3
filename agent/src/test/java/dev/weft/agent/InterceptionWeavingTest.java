package dev.weft.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.RETURN;

import dev.weft.Component;
import dev.weft.agent.internal.weaver.Refusal;
import jakarta.inject.Inject;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

class InterceptionWeavingTest extends Attached {
  @Retention(RetentionPolicy.RUNTIME)
  @Repeatable(Marks.class)
  public @interface Marked {}

  @Retention(RetentionPolicy.RUNTIME)
  public @interface Marks {
    Marked[] value();
  }

  @interface Forgetful {}

  @Component(intercept = Marked.class)
  static class OnStatic {
    @Marked
    static void run() {}
  }

  @Component(intercept = Marked.class)
  abstract static class OnAbstract {
    @Marked
    abstract void run();
  }

  @Component(intercept = Marked.class)
  static class OnNative {
    @Marked
    native void run();
  }

  @Component(intercept = Marked.class)
  static class OnConstructor {
    @Marked
    OnConstructor() {}
  }

  @Component(intercept = Marked.class)
  static class Twice {
    @Marked
    @Marked
    void run() {}
  }

  @Component(intercept = Forgetful.class)
  static class NotKept {
    @Forgetful
    void run() {}
  }

  record Case(Class<?> type, String reason) {}

  static Stream<Case> refused() {
    return Stream.of(
        new Case(OnStatic.class, "OnStatic.run(), which is static"),
        new Case(OnAbstract.class, "OnAbstract.run(), which is abstract"),
        new Case(OnNative.class, "OnNative.run(), which is native"),
        new Case(OnConstructor.class, "OnConstructor(), which is a constructor"),
        new Case(Twice.class, "Twice.run() repeats @Marked"),
        new Case(NotKept.class, "NotKept.run() has @Forgetful, which is not kept at run time"));
  }

  @ParameterizedTest
  @MethodSource("refused")
  void whatCannotBeInterceptedIsRefusedByName(Case refused) {
    assertThatThrownBy(() -> ClassFiles.weave(ClassFiles.bytesOf(refused.type())))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll(refused.reason(), "fix: ");
  }

  @Component(intercept = Marks.class)
  static class ListingTheContainer {
    @Marked
    @Marked
    int run() {
      return 0;
    }
  }

  @Test
  void repeatedAnnotationsAreInterceptedThroughTheirContainer() {
    scope.intercept(Marks.class, (marks, call) -> marks.value().length);
    assertThat(new ListingTheContainer().run()).isEqualTo(2);
  }

  @Component(intercept = Marked.class)
  static class Partly {
    @Marked
    void marked() {}

    int bare() {
      return 1;
    }
  }

  @Component(intercept = Marked.class)
  static class Supplying implements Supplier<String> {
    @Inject String value;

    @Marked
    @Override
    public String get() {
      return value;
    }
  }

  @Test
  void aHiddenClassThatWasWovenBeforehandIsInjectedAndIntercepted() throws Exception {
    byte[] woven = ClassFiles.weave(ClassFiles.bytesOf(Supplying.class));
    Class<?> hidden = MethodHandles.lookup().defineHiddenClass(woven, true).lookupClass();
    scope.intercept(Marked.class, (marked, call) -> "around " + call.proceed());

    Supplier<?> supplier = (Supplier<?>) hidden.getDeclaredConstructor().newInstance();

    assertThat(supplier.get()).isEqualTo("around injected");
  }

  @Component
  static class Unlisted {
    @Marked
    void marked() {}
  }

  @Test
  void onlyTheAnnotatedMethodsOfAListingClassChangeAndNoMemberIsAdded() {
    ClassNode compiled = ClassFiles.parse(ClassFiles.bytesOf(Partly.class));
    ClassNode woven = ClassFiles.parse(ClassFiles.weave(ClassFiles.bytesOf(Partly.class)));

    assertThat(woven.fields).isEmpty();
    assertThat(woven.methods).hasSameSizeAs(compiled.methods);
    assertThat(opcodesOf(woven, "bare")).isEqualTo(opcodesOf(compiled, "bare"));
    assertThat(codeOf(woven, "marked"))
        .filteredOn(InvokeDynamicInsnNode.class::isInstance)
        .extracting("name")
        .containsExactly("enter", "intercept");
    assertThat(manifestOf(woven)).isEqualTo("2;i/");
  }

  @Test
  void aClassThatListsNothingIsWovenInFormat1() {
    ClassNode woven = ClassFiles.parse(ClassFiles.weave(ClassFiles.bytesOf(Unlisted.class)));
    assertThat(opcodesOf(woven, "marked")).containsExactly(RETURN);
    assertThat(manifestOf(woven)).isEqualTo("1");
  }

  @Test
  void aListingClassThatAnOlderWeaverWoveIsRefusedByAScopeWithTheInterceptor() {
    ClassNode old = ClassFiles.withPlainConstructor(ClassFiles.component());
    addMarkedMethod(old, "()V", 0);
    old = ClassFiles.parse(ClassFiles.weave(ClassFiles.bytesOf(old)));
    listMarked(old);
    Class<?> type = ClassFiles.load("shop.Sample", ClassFiles.bytesOf(old));
    scope.intercept(Marked.class, (marked, call) -> call.proceed());

    assertThatThrownBy(() -> ClassFiles.construct(type))
        .hasMessageContaining("weave it with a weft-agent as new as weft-api");
  }

  @Test
  void aMethodMayHave250SlotsOfParameters() throws Exception {
    Class<?> type = ClassFiles.weaveAndLoad(withMethod("(" + "I".repeat(250) + ")V", 0));
    Object[] arguments = IntStream.range(0, 250).boxed().toArray();
    scope.intercept(
        Marked.class,
        (marked, call) -> {
          scope.register(call.arguments()[249]).named("last");
          return call.proceed();
        });
    Method run = type.getDeclaredMethods()[0];

    run.invoke(ClassFiles.construct(type), arguments);

    assertThat(scope.get(Integer.class, "last")).isEqualTo(249);
    assertThatThrownBy(() -> ClassFiles.weaveAndLoad(withMethod("(I" + "J".repeat(125) + ")V", 0)))
        .hasMessageContaining("more than 250 parameters")
        .hasMessageEndingWith("pass some of them in one object");
    assertThat(ClassFiles.weaveAndLoad(withMethod("(I[J)V", 0))).isNotNull();
  }

  @Test
  void aMethodThatThePrologueMakesTooLongIsRefused() {
    assertThat(ClassFiles.weaveAndLoad(withMethod("()V", 65_500))).isNotNull();
    assertThatThrownBy(() -> ClassFiles.weaveAndLoad(withMethod("()V", 65_530)))
        .hasMessageContaining("shop.Sample.run() would pass the JVM's limit");
  }

  private static ClassNode withMethod(String descriptor, int length) {
    ClassNode type = ClassFiles.withPlainConstructor(ClassFiles.component());
    addMarkedMethod(type, descriptor, length);
    listMarked(type);
    return type;
  }

  private static void listMarked(ClassNode type) {
    AnnotationVisitor listed = type.visibleAnnotations.get(0).visitArray("intercept");
    listed.visit(null, Type.getType(Marked.class));
  }

  private static void addMarkedMethod(ClassNode type, String descriptor, int length) {
    MethodVisitor code = type.visitMethod(ACC_PUBLIC, "run", descriptor, null, null);
    code.visitAnnotation(Type.getDescriptor(Marked.class), true);
    for (int i = 0; i < length; i++) {
      code.visitInsn(NOP);
    }
    code.visitInsn(RETURN);
    code.visitMaxs(0, 0);
  }

  private static Object manifestOf(ClassNode woven) {
    List<AnnotationNode> annotations = woven.visibleAnnotations;
    return annotations.get(annotations.size() - 1).values.get(1);
  }

  private static List<AbstractInsnNode> codeOf(ClassNode type, String name) {
    MethodNode method =
        type.methods.stream().filter(each -> each.name.equals(name)).findAny().orElseThrow();
    return Arrays.asList(method.instructions.toArray());
  }

  private static List<Integer> opcodesOf(ClassNode type, String name) {
    return codeOf(type, name).stream()
        .map(AbstractInsnNode::getOpcode)
        .filter(o -> o >= 0)
        .toList();
  }
}
