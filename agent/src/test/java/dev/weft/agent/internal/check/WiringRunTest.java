package dev.weft.agent.internal.check;

import static dev.weft.agent.internal.check.TinyProject.LIBRARIES;
import static dev.weft.agent.internal.check.TinyProject.WIRING;
import static dev.weft.agent.internal.check.TinyProject.command;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.agent.internal.check.TinyProject.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.ModuleVisitor;
import org.objectweb.asm.Opcodes;

/** How the wiring is found, loaded and traced. */
class WiringRunTest {
  @TempDir Path work;

  private Path compile(String source, String... options) throws IOException {
    return TinyProject.compile("package shop; import dev.weft.*;\n" + source, work, options)
        .classes();
  }

  private static Outcome check(Path path) {
    return command("check", "--wiring", WIRING, "--class-path", LIBRARIES, path);
  }

  @Test
  void itMayBeInherited() throws IOException {
    Path classes =
        compile(
            """
            class Base { static void configure(Scope app) { app.register(1); } }
            class App extends Base { int one(Scope app) { return app.get(Integer.class); } }
            """);

    assertThat(check(classes).output()).endsWith("no errors.\n");
  }

  @Test
  void theSystemClassLoaderHasTheProgramsResources() throws IOException {
    Path classes =
        compile(
            """
            class App {
              static void configure(Scope app) throws Exception {
                app.register(ClassLoader.getSystemResource("motto").getPath().length());
                app.register(ClassLoader.getSystemResourceAsStream("motto").readAllBytes());
                app.register(ClassLoader.getSystemResources("motto").nextElement());
                app.register(ClassLoader.getSystemClassLoader().loadClass("shop.App").getName());
              }
            }
            """);
    Files.writeString(classes.resolve("motto"), "Plain new works");

    assertThat(check(classes).output()).endsWith("no errors.\n");
  }

  @Test
  void aServiceLoaderFindsWhatAModuleProvides() throws IOException {
    Path classes =
        compile(
            """
            public class App implements Runnable {
              static void configure(Scope app) {
                java.util.ServiceLoader.load(Runnable.class).forEach(app::register);
              }
              public void run() { Scope.current().get(App.class); }
            }
            class Maker { public static Runnable provider() { return () -> {}; } }
            """);
    assertThat(check(classes).output()).contains("[MISSING] No App");
    ClassWriter descriptor = new ClassWriter(0);
    descriptor.visit(Opcodes.V17, Opcodes.ACC_MODULE, "module-info", null, null, null);
    ModuleVisitor module = descriptor.visitModule("shop", 0, null);
    module.visitRequire("java.base", Opcodes.ACC_MANDATED, null);
    module.visitProvide("java/lang/Runnable", "shop/App", "shop/Maker");
    Files.write(classes.resolve("module-info.class"), descriptor.toByteArray());

    assertThat(check(classes).output()).endsWith("no errors.\n");
  }

  @Test
  void aComponentWhoseLibraryIsAbsentIsAFindingOnlyIfItIsUsed() throws IOException {
    String components =
        """
        class Broker {}
        @Component class Sender { @jakarta.inject.Inject Broker broker; }
        @Component class Relay extends Broker {}
        """;
    Path classes = compile(components + "class App { static void configure(Scope app) {} }");
    Files.delete(classes.resolve("shop/Broker.class"));
    assertThat(check(classes).output()).endsWith("no errors.\n");

    compile(components + "class App { static void configure(Scope app) { new Sender(); } }");
    Files.delete(classes.resolve("shop/Broker.class"));
    assertThat(check(classes).output()).contains("The members of shop.Sender cannot be read");
  }

  @Test
  void aFunctionsClassMayHaveMembersOfAnAbsentLibrary() throws IOException {
    Path classes =
        compile(
            """
            class Broker {}
            class Counter implements Factory<Long>, java.util.function.Consumer<Object> {
              public Long create(Scope scope) { return 1L; }
              public void accept(Object closed) {}
              public void reportTo(Broker broker) {}
            }
            class Ticker implements Factory<Short> {
              Broker broker;
              public Short create(Scope scope) { return 1; }
            }
            class App {
              static void configure(Scope app) {
                app.register(Long.class, new Counter());
                app.register(Short.class, new Ticker());
                app.register("shop").onClose(new Counter());
              }
            }
            """);
    Files.delete(classes.resolve("shop/Broker.class"));

    assertThat(check(classes).output()).endsWith("no errors.\n");
  }

  @Test
  void factoriesAreToldApartWithoutLineNumbers() throws IOException {
    Path classes =
        compile(
            """
            class App {
              static void configure(Scope app) {
                app.register(Byte.class, s -> s.get(Short.class).byteValue());
                app.register(Short.class, s -> s.get(Byte.class).shortValue());
                app.register(Long.class, s -> s.get(Long.class, "off")).when("a", "b");
              }
            }
            """,
            "-g:none");

    assertThat(check(classes).output())
        .contains("[CYCLE] Byte -> Short -> Byte")
        .endsWith("1 error.\n");
  }

  @Test
  void aMethodThatIsTooLargeToTraceIsStillChecked() throws IOException {
    Path classes =
        compile(
            """
            @Component class Receipt { @jakarta.inject.Inject Long number; }
            class App {
              static void configure(Scope app) { %s app.register(new Receipt()); }
            }
            """
                .formatted("new Object();".repeat(7000)));

    assertThat(check(classes).output()).contains("[MISSING] No Long").endsWith("1 error.\n");
  }

  @Test
  void anotherThreadMayCloseTheScope() throws IOException {
    Path classes =
        compile(
            """
            class App {
              static void configure(Scope app) {
                java.util.concurrent.CompletableFuture.runAsync(app::close).join();
              }
            }
            """);

    assertThat(check(classes).output()).endsWith("no errors.\n");
  }

  @Test
  void itsPackageHasTheVersionOfItsJar() throws IOException {
    Path classes =
        compile(
            """
            class App {
              static void configure(Scope app) {
                throw new Error("at " + App.class.getPackage().getImplementationVersion());
              }
            }
            """);
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.IMPLEMENTATION_VERSION, "4.2");
    Path jar = work.resolve("app.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
      out.putNextEntry(new JarEntry("shop/App.class"));
      Files.copy(classes.resolve("shop/App.class"), out);
    }

    assertThat(check(jar).output()).contains("The wiring threw java.lang.Error: at 4.2");
  }
}
