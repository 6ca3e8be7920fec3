package dev.weft.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.agent.internal.weaver.Refusal;
import dev.weft.agent.internal.weaver.Weaver;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jacoco.core.instr.Instrumenter;
import org.jacoco.core.runtime.OfflineInstrumentationAccessGenerator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Turns the classes of real libraries into components, and has the JVM verify them woven. */
class CorpusTest {
  private static final Map<String, byte[]> originals = new TreeMap<>();
  private static final Map<String, byte[]> components = new TreeMap<>();
  private static final Map<String, byte[]> woven = new TreeMap<>();

  @BeforeAll
  static void weaveTheLibraries() throws Exception {
    originals.putAll(Corpus.classFiles());
    originals.forEach(
        (name, classFile) -> {
          ClassNode type = ClassFiles.parse(classFile);
          if (isEligible(type)) {
            components.put(name, asComponent(type));
            woven.put(name, Weaver.weave(name, components.get(name)));
          }
        });
  }

  private static boolean isEligible(ClassNode type) {
    return !type.superName.equals("java/lang/Record")
        && (type.version & 0xFFFF) >= Opcodes.V1_7
        && constructorsOf(type) > 0;
  }

  private static long constructorsOf(ClassNode type) {
    return type.methods.stream().filter(method -> method.name.equals("<init>")).count();
  }

  /** The class's own fields are injected too, so that real writes go through the analysis. */
  private static byte[] asComponent(ClassNode type) {
    type.visitAnnotation("Ldev/weft/Component;", true);
    for (FieldNode field : type.fields) {
      if ((field.access & Opcodes.ACC_STATIC) == 0 && field.value == null) {
        field.visitAnnotation("Ljakarta/inject/Inject;", true);
      }
    }
    ClassFiles.inject(type, "addedByTheTest", "J");
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    return writer.toByteArray();
  }

  @Test
  void thousandsOfRealConstructorsVerifyOnceWoven() throws Exception {
    CorpusLoader before = new CorpusLoader(Map.of());
    CorpusLoader after = new CorpusLoader(woven);
    int classes = 0;
    long constructors = 0;
    for (String name : woven.keySet()) {
      try {
        after.verify(name);
        classes++;
        constructors += constructorsOf(ClassFiles.parse(woven.get(name)));
      } catch (NoClassDefFoundError needsAnOptionalLibrary) {
        assertThatThrownBy(() -> before.verify(name)).isInstanceOf(NoClassDefFoundError.class);
      }
    }
    System.out.printf("Verified %d constructors of %d classes%n", constructors, classes);
    assertThat(constructors).isGreaterThan(4_000);
  }

  @Test
  void thousandsOfRealMethodsVerifyOnceIntercepted() throws Exception {
    Map<String, byte[]> intercepted = new TreeMap<>();
    List<String> refusals = new ArrayList<>();
    for (String name : components.keySet()) {
      try {
        intercepted.put(name, Weaver.weave(name, intercepting(originals.get(name))));
      } catch (Refusal refusal) {
        refusals.add(refusal.getMessage());
      }
    }
    CorpusLoader before = new CorpusLoader(Map.of());
    CorpusLoader after = new CorpusLoader(intercepted);
    long methods = 0;
    for (String name : intercepted.keySet()) {
      try {
        after.verify(name);
        methods += prologuesIn(intercepted.get(name));
      } catch (NoClassDefFoundError needsAnOptionalLibrary) {
        assertThatThrownBy(() -> before.verify(name)).isInstanceOf(NoClassDefFoundError.class);
      }
    }
    System.out.printf("Verified %d methods; refused %d classes%n", methods, refusals.size());
    assertThat(methods).isGreaterThan(20_000);
    assertThat(refusals).allMatch(reason -> reason.matches("(?s).*is (a suspend|inline).*"));
  }

  private static byte[] intercepting(byte[] classFile) {
    ClassNode type = ClassFiles.parse(classFile);
    type.visitAnnotation("Ldev/weft/Component;", true)
        .visitArray("intercept")
        .visit(null, Type.getType("Lshop/Timed;"));
    for (MethodNode method : type.methods) {
      int bodiless = Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE;
      if ((method.access & (Opcodes.ACC_STATIC | bodiless)) == 0 && !method.name.equals("<init>")) {
        method.visitAnnotation("Lshop/Timed;", true);
      }
    }
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    return writer.toByteArray();
  }

  private static long prologuesIn(byte[] classFile) {
    return ClassFiles.parse(classFile).methods.stream()
        .flatMap(method -> Stream.of(method.instructions.toArray()))
        .filter(
            at ->
                at instanceof InvokeDynamicInsnNode site && site.bsm.getName().equals("linkEnter"))
        .count();
  }

  @Test
  void theCheckCatchesAConstructorThatDoesNotVerify() {
    ClassNode broken = ClassFiles.constructor(ClassFiles.component(), "()V", noSuperCall -> {});
    CorpusLoader loader = new CorpusLoader(Map.of("shop.Sample", ClassFiles.bytesOf(broken)));
    assertThatThrownBy(() -> loader.verify("shop.Sample")).isInstanceOf(VerifyError.class);
  }

  @Test
  void coverageProbesChangeNoVerdictOnWhatIsADefault() throws Exception {
    Instrumenter jacoco = new Instrumenter(new OfflineInstrumentationAccessGenerator());
    for (String name : components.keySet()) {
      byte[] probed = Weaver.weave(name, jacoco.instrument(components.get(name), name));
      assertThat(runtimeCallsOf(probed)).as(name).isEqualTo(runtimeCallsOf(woven.get(name)));
    }
  }

  private static List<String> runtimeCallsOf(byte[] classFile) {
    return ClassFiles.parse(classFile).methods.stream()
        .flatMap(method -> Stream.of(method.instructions.toArray()))
        .flatMap(at -> at instanceof MethodInsnNode call ? Stream.of(call) : Stream.empty())
        .filter(call -> call.owner.equals("dev/weft/woven/Weaving"))
        .map(call -> call.name)
        .toList();
  }

  private static final class CorpusLoader extends ClassLoader {
    private final Map<String, byte[]> replacements;

    CorpusLoader(Map<String, byte[]> replacements) {
      super(CorpusTest.class.getClassLoader());
      this.replacements = replacements;
    }

    /** Reflection links the class, which verifies it and runs none of it. */
    void verify(String name) throws ClassNotFoundException {
      assertThat(loadClass(name).getDeclaredConstructors()).isNotEmpty();
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      byte[] classFile = replacements.getOrDefault(name, originals.get(name));
      if (classFile == null) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : defineClass(name, classFile, 0, classFile.length);
    }
  }
}
