package dev.weft.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.instrument.ClassDefinition;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.bytebuddy.agent.ByteBuddyAgent;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Intercepted classes as they are loaded, redefined and unloaded. */
class InterceptedClassLoadingTest extends Attached {
  @Retention(RetentionPolicy.RUNTIME)
  public @interface Prefixed {
    String value();
  }

  @Component(intercept = Prefixed.class)
  public static class Greeter implements Supplier<String> {
    @Prefixed("Hello, ")
    @Override
    public String get() {
      return "Ada";
    }
  }

  public static class Program implements Runnable {
    @Override
    public void run() {
      try (Scope app = Scope.create()) {
        addPrefixes(app);
        app.run(() -> new Greeter().get());
      }
    }

    static void addPrefixes(Scope scope) {
      scope.intercept(Prefixed.class, (prefix, call) -> prefix.value() + call.proceed());
    }
  }

  @Test
  void aScopeThatHasInterceptedAClassDoesNotKeepItsLoaderAlive() {
    Program.addPrefixes(scope);
    WeakReference<ClassLoader> loader = greetInALoaderOfItsOwn();
    for (int i = 0; i < 20 && !loader.refersTo(null); i++) {
      System.gc();
    }
    assertThat(loader.get()).isNull();
  }

  private static WeakReference<ClassLoader> greetInALoaderOfItsOwn() {
    Class<?> type = ClassFiles.load(Greeter.class.getName(), ClassFiles.bytesOf(Greeter.class));
    assertThat(((Supplier<?>) ClassFiles.construct(type)).get()).isEqualTo("Hello, Ada");
    return new WeakReference<>(type.getClassLoader());
  }

  @Test
  void aHotSwapOfTheAnnotationTakesEffectAtTheNextCall() throws Exception {
    Program.addPrefixes(scope);
    Greeter greeter = new Greeter();
    assertThat(greeter.get()).isEqualTo("Hello, Ada");

    hotSwap(method -> method.visibleAnnotations.get(0).values.set(1, "Goodbye, "));
    assertThat(greeter.get()).isEqualTo("Goodbye, Ada");

    hotSwap(method -> method.visibleAnnotations = null);
    assertThat(greeter.get()).isEqualTo("Ada");

    hotSwap(method -> {});
    assertThat(greeter.get()).isEqualTo("Hello, Ada");
  }

  private static void hotSwap(Consumer<MethodNode> change) throws Exception {
    ClassNode type = ClassFiles.parse(ClassFiles.bytesOf(Greeter.class));
    type.methods.stream().filter(method -> method.name.equals("get")).forEach(change);
    ByteBuddyAgent.getInstrumentation()
        .redefineClasses(new ClassDefinition(Greeter.class, ClassFiles.bytesOf(type)));
  }

  @Test
  void aLoaderThatHidesWeftsClassFilesIsNamedAsTheCause() throws Exception {
    URL[] classPath =
        Stream.of(Scope.class, Inject.class, Program.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    try (URLClassLoader hiding =
        new URLClassLoader(classPath, ClassLoader.getPlatformClassLoader()) {
          @Override
          public URL findResource(String name) {
            return null;
          }
        }) {
      Runnable program = (Runnable) ClassFiles.construct(hiding.loadClass(Program.class.getName()));
      assertThatThrownBy(program::run)
          .hasStackTraceContaining("Greeter.get cannot be intercepted")
          .hasStackTraceContaining("gives class files as resources");
    }
  }
}
