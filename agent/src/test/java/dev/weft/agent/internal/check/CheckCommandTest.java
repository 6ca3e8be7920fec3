package dev.weft.agent.internal.check;

import static dev.weft.agent.internal.check.TinyProject.LIBRARIES;
import static dev.weft.agent.internal.check.TinyProject.WIRING;
import static dev.weft.agent.internal.check.TinyProject.command;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.agent.GeneratedJar;
import dev.weft.agent.internal.build.Command;
import dev.weft.agent.internal.check.TinyProject.Outcome;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

class CheckCommandTest {
  private static final String SOURCE =
      """
      package shop;
      class App {
        static void configure(dev.weft.Scope app) {}
        void notStatic(dev.weft.Scope app) {}
        static class Nested {
          private static void configure(dev.weft.Scope app) { app.register(new Gateway()); }
        }
        void sell() { new Receipt(); }
      }
      @dev.weft.Component class Receipt { @jakarta.inject.Inject Gateway gateway; }
      class Gateway {}
      """;

  @TempDir Path work;

  private Path classes(String... options) throws IOException {
    return TinyProject.compile(SOURCE, work, options).classes();
  }

  private static Outcome check(Path path, String wiring) {
    return command("check", "--wiring", wiring, "--class-path", LIBRARIES, path);
  }

  @Test
  void withoutSourcesAFindingHasTheFilesNameAndTheLineOfTheCode() throws IOException {
    Outcome outcome = check(classes(), WIRING);

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.output()).startsWith("App.java:8: error: [MISSING] No Gateway");
  }

  @Test
  void withoutDebugInformationAFindingIsAtTheFirstLine() throws IOException {
    assertThat(check(classes("-g:none"), WIRING).output())
        .startsWith("App.java:1: error: [MISSING]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"shop.App.Nested#configure", "shop.App$Nested#configure"})
  void theWiringMayBePrivateAndInANestedClass(String wiring) throws IOException {
    assertThat(check(classes(), wiring))
        .isEqualTo(new Outcome(0, "Checked 4 classes against " + wiring + ": no errors.\n"));
  }

  @Test
  void aJarIsCheckedAgainstAFolderOfLibrariesAndIsNotChanged() throws IOException {
    Path shop = classes().resolve("shop");
    Path jar = pack(shop, "app.jar", "App", "Receipt");
    pack(shop, "lib/gateway.jar", "Gateway", "App$Nested");
    byte[] before = Files.readAllBytes(jar);
    String classPath = LIBRARIES + File.pathSeparator + work.resolve("lib") + "/*";

    Outcome outcome =
        command("check", jar, "--class-path", classPath, "--wiring", "shop.App.Nested#configure");

    assertThat(outcome.output()).startsWith("Checked 2 classes").endsWith("no errors.\n");
    assertThat(jar).hasBinaryContent(before);
  }

  @Test
  void whatOnlyAnotherContainerUnderstandsPassesUntilTheCodeNamesWeft() throws IOException {
    String foreign =
        """
        package shop;
        interface Task { @jakarta.inject.Inject Runnable getLayout(); }
        class Producer { @jakarta.inject.Inject private Runnable neverRead; }
        class App { Object make() { return new Producer(); } }
        """;
    String ofWeft = foreign + "@dev.weft.Component class Receipt {}";

    assertThat(TinyProject.compile(foreign, work.resolve("foreign")).check().output())
        .endsWith("no errors.\n");
    assertThat(TinyProject.compile(ofWeft, work.resolve("of Weft")).check().output())
        .contains("no effect on Task.getLayout", "would not inject Producer.neverRead");
  }

  @Test
  void anObjectPassesIfALibraryMayHaveItInjected() throws IOException {
    String source =
        """
        package shop;
        import dev.weft.Scope;
        class App {
          void run(Scope app, Router router, Shelf shelf) {
            router.add(new Handler());
            Router.bind(app, Handler.class, Handler::new);
            shelf.item = Shelf.same(new Handler());
            new Queue().add(new Handler());
            java.util.List.of(new Handler()).forEach(new Logged<Handler>(app::wire));
          }
        }
        class Handler { @jakarta.inject.Inject String name; }
        class Router {
          final java.util.List<Object> handlers = new java.util.ArrayList<>();
          void add(Object handler) { handlers.add(handler); }
          void start(Scope app) { handlers.forEach(app::wire); }
          static <T> void bind(Scope app, Class<T> type, java.util.function.Supplier<T> maker) {
            app.register(type, s -> maker.get());
          }
        }
        class Shelf {
          Object item;
          static Object same(Object item) { return item; }
        }
        class Queue {
          Object last;
          void add(Object task) { last = task; }
          void run(Scope app) { app.child().run(last::toString); }
        }
        record Logged<T>(java.util.function.Consumer<T> inner)
            implements java.util.function.Consumer<T> {
          public void accept(T each) { inner.accept(each); }
        }
        """;
    Path shop = TinyProject.compile(source, work).classes().resolve("shop");
    Path app = pack(shop, "app.jar", "App", "Handler");
    Path library = pack(shop, "library.jar", "Router", "Shelf", "Queue", "Logged");

    assertThat(
            command("check", "--class-path", LIBRARIES + File.pathSeparator + library, app)
                .output())
        .startsWith("App.java:7: error: [NOT_WOVEN]")
        .contains("App.java:8: error: [NOT_WOVEN]")
        .endsWith(": 2 errors.\n");
  }

  private Path pack(Path shop, String file, String... names) throws IOException {
    GeneratedJar jar = new GeneratedJar();
    for (String name : names) {
      jar.add("shop/" + name + ".class", Files.readAllBytes(shop.resolve(name + ".class")));
    }
    return jar.writeTo(work.resolve(file), new Random(0));
  }

  @ParameterizedTest
  @CsvSource({
    "shop.Absent#configure, the wiring's class shop.Absent is not in the paths",
    "shop.App#absent, shop.App has no static method absent(dev.weft.Scope)",
    "shop.App#notStatic, shop.App has no static method notStatic(dev.weft.Scope)"
  })
  void aWiringThatIsNotThereIsNamed(String wiring, String message) throws IOException {
    Outcome outcome = check(classes(), wiring);

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.output()).startsWith("weft: " + message);
  }

  @Test
  void aClassThatTheClassPathLacksIsAFinding() throws IOException {
    Path classes = classes();
    Path library = pack(classes.resolve("shop"), "gateway.jar", "Gateway");
    Files.delete(classes.resolve("shop/Gateway.class"));

    Outcome outcome = check(classes, WIRING);

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.output()).contains("error: [UNSUPPORTED]", "shop/Gateway", "class path");

    String classPath = LIBRARIES + File.pathSeparator + library;
    String wiring = "shop.App.Nested#configure";
    assertThat(command("check", "--wiring", wiring, "--class-path", classPath, classes).output())
        .endsWith("no errors.\n");
  }

  @Test
  void withoutTheApiAWiringIsRefusedAndTheRestIsCheckedWithAWarning() throws IOException {
    Path classes = classes();
    String released = Path.of("../released/1.0.0/weft-api.jar").toString();

    assertThat(command("check", "--wiring", WIRING, "--class-path", released, classes))
        .isEqualTo(
            new Outcome(1, "weft: --wiring needs weft-api 1.1 or later on the class path\n"));
    assertThat(command("check", classes).output())
        .startsWith("weft: warning: ")
        .endsWith("no errors.\n");
  }

  @Test
  void anApiThatLacksWhatTheCommandCallsIsNamedAndNotSkipped() throws IOException {
    String offer = "void offer(dev.weft.Scope app) { app.child().register(new Gateway()); }";
    Path classes =
        TinyProject.compile(SOURCE.replace("void sell()", offer + " void sell()"), work).classes();
    String older = runtimeWithout("offer") + File.pathSeparator + LIBRARIES;

    assertThat(command("check", "--wiring", WIRING, "--class-path", older, classes))
        .isEqualTo(
            new Outcome(
                1,
                "weft: weft-api is older than weft-agent\n  fix: use the same release of both\n"));
  }

  private Path runtimeWithout(String method) throws IOException {
    ClassNode runtime = new ClassNode();
    new ClassReader(RuntimeCheck.CLASS).accept(runtime, 0);
    assertThat(runtime.methods.removeIf(each -> each.name.equals(method))).isTrue();
    ClassWriter writer = new ClassWriter(0);
    runtime.accept(writer);
    Path file = work.resolve("older").resolve(runtime.name + ".class");
    Files.createDirectories(file.getParent());
    Files.write(file, writer.toByteArray());
    return work.resolve("older");
  }

  @Test
  void withoutTheApiNoAgentIsRefusedSinceNothingWouldTellAnUnwovenComponent() throws IOException {
    assertThat(command("check", "--no-agent", classes()))
        .isEqualTo(
            new Outcome(1, "weft: --no-agent needs weft-api 1.1 or later on the class path\n"));
  }

  @Test
  void aSourcePathGetsAWarningOnlyIfNoEntryIsAFolder() throws IOException {
    Path classes = classes();
    Path absent = work.resolve("absent");
    String summary = "Checked 4 classes without a wiring: no errors.\n";
    String warning = "weft: warning: no entry of --source-path is a folder: [" + absent + "]\n";

    assertThat(checkWithSources(classes, absent)).isEqualTo(new Outcome(0, warning + summary));
    assertThat(checkWithSources(classes, absent + File.pathSeparator + work.resolve("src")))
        .isEqualTo(new Outcome(0, summary));
    assertThat(checkWithSources(classes, "")).isEqualTo(new Outcome(0, summary));
  }

  private static Outcome checkWithSources(Path classes, Object sourcePath) {
    return command("check", "--class-path", LIBRARIES, "--source-path", sourcePath, classes);
  }

  @Test
  void aPathThatWouldCheckNothingFails() throws IOException {
    Path empty = Files.createDirectory(work.resolve("empty"));
    Path text = Files.writeString(work.resolve("text.jar"), "no jar");
    classes();

    assertFails(work.resolve("absent"), "no such file or folder");
    assertFails(empty, "there is no class file in");
    assertFails(text, "it is neither a folder nor a readable jar");
    assertFails(work, "name the folder or jar that holds the packages");
  }

  @Test
  void anUnrelatedClassFileAmongTheResourcesIsPassedOver() throws IOException {
    Path classes = classes();
    Files.copy(classes.resolve("shop/Gateway.class"), classes.resolve("sample.class"));

    assertThat(check(classes, "shop.App.Nested#configure").output())
        .startsWith("Checked 4 classes")
        .endsWith("no errors.\n");
  }

  @Test
  void aMisplacedComponentOrAFileThatIsNoClassIsPassedOverWithAWarning() throws IOException {
    Path classes = classes();
    Path samples = Files.createDirectory(classes.resolve("samples"));
    Files.copy(classes.resolve("shop/Receipt.class"), samples.resolve("Receipt.class"));
    Files.writeString(samples.resolve("Torn.class"), "no class");

    Outcome outcome = check(classes, "shop.App.Nested#configure");

    assertThat(outcome.status()).isZero();
    assertThat(outcome.output())
        .startsWith("weft: warning: passed over " + samples.resolve("Receipt.class"))
        .contains("no class loader would find shop.Receipt there (and 1 more)\nChecked 4 classes");
  }

  @Test
  void aVersionedClassInAFolderIsPassedOverWithAWarning() throws IOException {
    Path classes = classes();
    Path versioned = Files.createDirectories(classes.resolve("META-INF/versions/17/shop"));
    Files.copy(classes.resolve("shop/Receipt.class"), versioned.resolve("Receipt.class"));

    Outcome outcome = check(classes, "shop.App.Nested#configure");

    assertThat(outcome.status()).isZero();
    assertThat(outcome.output())
        .startsWith("weft: warning: passed over " + versioned.resolve("Receipt.class"))
        .contains("checked only in the jar\nChecked 4 classes");
  }

  @Test
  void aConstructorThatWasAddedAfterWeavingIsReported() throws IOException {
    Path classes = classes();
    command("weave", classes);
    assertThat(check(classes, "shop.App.Nested#configure").status()).isZero();
    Path file = classes.resolve("shop/Receipt.class");
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    new ClassReader(Files.readAllBytes(file)).accept(writer, 0);
    MethodVisitor added = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "(J)V", null, null);
    added.visitVarInsn(Opcodes.ALOAD, 0);
    added.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    added.visitInsn(Opcodes.RETURN);
    added.visitMaxs(0, 0);
    Files.write(file, writer.toByteArray());

    assertThat(check(classes, "shop.App.Nested#configure").output())
        .contains("error: [NOT_WOVEN] Receipt got a constructor after weaving", ": 1 error.");
  }

  @Test
  void anEmptyClassFileIsDamaged() throws IOException {
    Path classes = classes();
    Files.write(classes.resolve("shop/Receipt.class"), new byte[0]);

    assertFails(classes, "the class file is damaged");
  }

  @Test
  void theSummaryHasTheSameDigitsInEveryLocale() throws IOException {
    Path classes = classes();
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    try {
      assertThat(check(classes, "shop.App.Nested#configure").output()).startsWith("Checked 4 ");
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void withNoAgentAComponentOfALibraryMustBeWoven() throws Exception {
    Path shop = classes().resolve("shop");
    Path app = pack(shop, "app.jar", "App", "App$Nested", "Gateway");
    Path library = pack(shop, "library.jar", "Receipt");
    String classPath = LIBRARIES + File.pathSeparator + library;

    assertThat(command("check", "--class-path", classPath, app).status()).isZero();
    assertThat(checkWithNoAgent(app, classPath).output())
        .startsWith(
            "App.java:8: error: [NOT_WOVEN] shop.Receipt is a @Component that was not woven")
        .endsWith("1 error.\n");

    command("weave", library);

    assertThat(checkWithNoAgent(app, classPath))
        .isEqualTo(new Outcome(0, "Checked 3 classes without a wiring: no errors.\n"));
  }

  /** In a JVM of its own, since another test attaches the agent to this one. */
  private static Outcome checkWithNoAgent(Path path, String classPath) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder launch =
        new ProcessBuilder(
            java,
            Command.class.getName(),
            "check",
            "--no-agent",
            "--class-path",
            classPath,
            path.toString());
    launch.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    Process process = launch.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Outcome(process.waitFor(), output.replace(System.lineSeparator(), "\n"));
  }

  private static void assertFails(Path path, String message) {
    Outcome outcome = command("check", path);
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.output()).startsWith("weft: ").contains(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "--wiring", "--wiring App x", "--wiring a#b --wiring a#b x", "--force x"})
  void misuseShowsTheUsage(String line) {
    Outcome outcome = command((Object[]) ("check " + line).strip().split(" "));

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.output()).startsWith("weft: ").contains("Usage:");
  }

  @Test
  void aClassThatTheJvmRefusesIsToBeCompiledAgain() throws IOException {
    String source = Files.readString(Path.of("src/test/projects/foreign-annotations/App.java"));
    TinyProject project = TinyProject.compile(source, work.resolve("damaged"));
    Path file = project.classes().resolve("shop/Receipt.class");
    byte[] bytes = Files.readAllBytes(file);
    int illegal = Opcodes.ACC_ABSTRACT | Opcodes.ACC_FINAL;
    ByteBuffer.wrap(bytes).putShort(new ClassReader(bytes).header, (short) illegal);
    Files.write(file, bytes);

    assertThat(project.check().output()).contains("ClassFormatError", "compile it again");
    assertThat(TinyProject.compile(source, work.resolve("compiled again")).check().output())
        .doesNotContain("ClassFormatError");
  }

  @Test
  void aDamagedClassIsCheckedOrNamedAndNeverThrows() throws IOException {
    String source = Files.readString(Path.of("src/test/projects/valid-handed-to-a-scope/App.java"));
    Path classes = TinyProject.compile(source, work).classes();
    Path file = classes.resolve("shop/App.class");
    byte[] original = Files.readAllBytes(file);
    int refused = 0;
    for (int seed = 0; seed < 500; seed++) {
      Random random = new Random(seed);
      byte[] damaged = original.clone();
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
      Files.write(file, damaged);

      String output = command("check", classes).output();

      assertThat(output).as("seed %d", seed).containsAnyOf("Checked ", "weft: ");
      refused += output.startsWith("weft: ") ? 1 : 0;
    }
    assertThat(refused).isGreaterThan(20);
  }
}
