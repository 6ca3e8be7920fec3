package dev.weft.agent;

import static dev.weft.agent.ClassFiles.bytesOf;
import static dev.weft.agent.ClassFiles.component;
import static dev.weft.agent.ClassFiles.parse;
import static dev.weft.agent.ClassFiles.withPlainConstructor;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Scope;
import dev.weft.agent.internal.weaver.Weaver;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.jar.JarFile;
import net.bytebuddy.build.Plugin;
import net.bytebuddy.dynamic.ClassFileLocator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.tree.ClassNode;

/** Drives the plugin through the engine that Byte Buddy's Maven plugin uses. */
class WeftPluginTest {
  @TempDir Path classes;

  private Path compile(ClassNode type) throws IOException {
    Path file = Files.createDirectories(classes.resolve("shop")).resolve("Sample.class");
    return Files.write(file, bytesOf(withPlainConstructor(type)));
  }

  private void build() throws IOException {
    File root = classes.toFile();
    new Plugin.Engine.Default()
        .with(ClassFileLocator.ForClassLoader.of(getClass().getClassLoader()))
        .apply(
            root,
            root,
            new Plugin.Factory.UsingReflection(WeftPlugin.class)
                .with(
                    Plugin.Factory.UsingReflection.ArgumentResolver.ForType.of(File.class, root)));
  }

  @Test
  void weavesAComponentWithoutAddingAMemberAndMarksTheFolder() throws IOException {
    Path file = compile(component("f"));
    build();

    byte[] woven = Files.readAllBytes(file);
    assertThat(Weaver.isWoven(woven)).isTrue();
    assertThat(parse(woven).methods).extracting(method -> method.name).containsExactly("<init>");
    assertThat(parse(woven).fields).extracting(field -> field.name).containsExactly("f");
    assertThat(classes.resolve("META-INF/weft/woven")).isEmptyFile();
    try (Scope scope = Scope.create()) {
      scope.register("injected");
      Object sample = scope.call(() -> ClassFiles.construct(ClassFiles.load("shop.Sample", woven)));
      assertThat(ClassFiles.read(sample, "f")).isEqualTo("injected");
    }
  }

  @Test
  void aSecondBuildChangesNoClassAndRestoresTheMarker() throws IOException {
    Path file = compile(component("f"));
    build();
    byte[] first = Files.readAllBytes(file);
    Files.delete(classes.resolve("META-INF/weft/woven"));

    build();

    assertThat(file).hasBinaryContent(first);
    assertThat(classes.resolve("META-INF/weft/woven")).exists();
  }

  @Test
  void aJarIsWovenIntoAnotherAndStaysAsItWas(@TempDir Path work) throws IOException {
    Path source =
        new GeneratedJar()
            .add("shop/Sample.class", Files.readAllBytes(compile(component("f"))))
            .writeTo(work.resolve("source.jar"), new Random(0));
    byte[] original = Files.readAllBytes(source);
    File target = work.resolve("target.jar").toFile();

    buildInto(source.toFile(), target);

    assertThat(source).hasBinaryContent(original);
    try (JarFile jar = new JarFile(target)) {
      byte[] woven = jar.getInputStream(jar.getEntry("shop/Sample.class")).readAllBytes();
      assertThat(Weaver.isWoven(woven)).isTrue();
    }
  }

  @Test
  void aFolderThatIsWovenIntoAnotherIsNotMarkedAsWoven(@TempDir Path target) throws IOException {
    compile(component("f"));

    buildInto(classes.toFile(), target.toFile());

    assertThat(Weaver.isWoven(Files.readAllBytes(target.resolve("shop/Sample.class")))).isTrue();
    assertThat(classes.resolve("META-INF")).doesNotExist();
  }

  private void buildInto(File root, File target) throws IOException {
    new Plugin.Engine.Default()
        .with(ClassFileLocator.ForClassLoader.of(getClass().getClassLoader()))
        .apply(
            root,
            target,
            new Plugin.Factory.UsingReflection(WeftPlugin.class)
                .with(
                    Plugin.Factory.UsingReflection.ArgumentResolver.ForType.of(File.class, root)));
  }

  @Test
  void aFolderWithoutComponentsIsNotMarked() throws IOException {
    ClassNode plain = component("f");
    plain.visibleAnnotations.clear();
    compile(plain);
    build();
    assertThat(classes.resolve("META-INF")).doesNotExist();
  }

  @Test
  void aRefusedClassFailsTheBuild() throws IOException {
    ClassNode type = component("f");
    type.fields.get(0).value = "constant";
    Path file = compile(type);
    byte[] original = Files.readAllBytes(file);

    assertThatThrownBy(this::build).hasStackTraceContaining("shop.Sample.f is a compile-time");
    assertThat(file).hasBinaryContent(original);
  }
}
