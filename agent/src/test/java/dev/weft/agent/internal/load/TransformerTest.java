package dev.weft.agent.internal.load;

import static dev.weft.agent.ClassFiles.SAMPLE;
import static dev.weft.agent.ClassFiles.bytesOf;
import static dev.weft.agent.ClassFiles.component;
import static dev.weft.agent.ClassFiles.withPlainConstructor;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.weft.agent.internal.weaver.Weaver;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.tree.ClassNode;

class TransformerTest {
  private static final byte[] COMPONENT = bytesOf(withPlainConstructor(component("f")));

  private final List<String> reports = new ArrayList<>();
  private final Transformer transformer =
      new Transformer() {
        @Override
        void report(String message) {
          reports.add(message);
        }
      };

  private byte[] transform(String name, byte[] classFile) {
    return transformer.transform(
        getClass().getModule(), getClass().getClassLoader(), name, null, null, classFile);
  }

  private static byte[] plainClass() {
    ClassNode plain = component("f");
    plain.visibleAnnotations.clear();
    return bytesOf(plain);
  }

  @Test
  void unrelatedWovenAndJdkClassesAreLeftAloneInSilence() {
    assertThat(transform(SAMPLE, plainClass())).isNull();
    assertThat(transform(SAMPLE, transform(SAMPLE, COMPONENT))).isNull();
    assertThat(transformer.transform(Object.class.getModule(), null, SAMPLE, null, null, COMPONENT))
        .isNull();
    assertThat(reports).isEmpty();
  }

  @Test
  void passingOverAnUnrelatedClassAsksTheAgentsLoaderForNothing() throws Throwable {
    List<String> requests = new ArrayList<>();
    URL[] agent = {Transformer.class.getProtectionDomain().getCodeSource().getLocation()};
    try (URLClassLoader loader =
        new URLClassLoader(agent, ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            requests.add(name);
            return super.findClass(name);
          }
        }) {
      Class<?> type = loader.loadClass(Transformer.class.getName());
      var lookup = MethodHandles.privateLookupIn(type, MethodHandles.lookup());
      var fresh =
          (ClassFileTransformer)
              lookup.findConstructor(type, MethodType.methodType(void.class)).invoke();
      requests.clear();

      assertThat(
              fresh.transform(loader.getUnnamedModule(), loader, SAMPLE, null, null, plainClass()))
          .isNull();
      assertThat(requests).isEmpty();
    }
  }

  @Test
  void aClassDefinedWithoutANameIsWoven() {
    assertThat(Weaver.isWoven(transform(null, COMPONENT))).isTrue();
  }

  @Test
  void aRefusalIsReported() {
    ClassNode constant = component("f");
    constant.fields.get(0).value = "constant";
    assertThat(transform(SAMPLE, bytesOf(constant))).isNotNull();
    assertThat(reports).singleElement().asString().contains("refused: shop.Sample.f", "fix: ");
  }

  @Test
  void verboseNamesWhatIsWovenAndWhatLacksTheAnnotation() {
    transformer.add(Options.parse("verbose"));
    transform(SAMPLE, transform(SAMPLE, COMPONENT));
    transform(SAMPLE, plainClass());
    transform("java/lang/Object", bytesOf(Object.class));
    assertThat(reports)
        .containsExactly(
            "woven shop.Sample [f]",
            "already woven shop.Sample [f]",
            "shop.Sample has @Inject fields [f] but no @Component");
  }

  @Test
  void dumpSavesWhatTheJvmGetsAndASecondAgentAddsItsOptions(@TempDir Path folder) {
    transformer.add(Options.parse("dump=" + folder.resolve("with space")));
    transformer.add(Options.parse("verbose"));
    byte[] woven = transform(SAMPLE, COMPONENT);
    assertThat(folder.resolve("with space/shop/Sample.class")).hasBinaryContent(woven);
    assertThat(reports).containsExactly("woven shop.Sample [f]");
  }

  @Test
  void aDumpThatFailsIsReportedAndTheClassIsStillWoven(@TempDir Path folder) throws IOException {
    transformer.add(Options.parse("dump=" + Files.createFile(folder.resolve("file"))));
    assertThat(Weaver.isWoven(transform(SAMPLE, COMPONENT))).isTrue();
    assertThat(reports).singleElement().asString().startsWith("could not dump shop/Sample");
  }

  @ParameterizedTest
  @ValueSource(strings = {"verbos", "dump", "dump=", "verbose=true"})
  void anUnknownOptionIsNamedWithTheValidOnes(String option) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Options.parse("verbose," + option))
        .withMessageContainingAll('"' + option + '"', "verbose ", "dump=DIR");
  }
}
