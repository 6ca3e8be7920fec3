package dev.weft.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForkedJvmTest {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  @TempDir Path folder;

  static class Hanging {
    public static void main(String[] arguments) throws InterruptedException {
      Thread.currentThread().join();
    }
  }

  @Test
  void aHangingJvmIsNamedInAWarningAndEndsWithAnInterruptedBuild() throws Exception {
    List<String> warnings = new ArrayList<>();
    List<ProcessHandle> running = new ArrayList<>();
    Log log =
        new SystemStreamLog() {
          @Override
          public void warn(CharSequence text) {
            warnings.add(text.toString());
            ProcessHandle.current().children().forEach(running::add);
            Thread.currentThread().interrupt();
          }
        };
    List<String> arguments =
        List.of("-cp", System.getProperty("java.class.path"), Hanging.class.getName());

    assertThatThrownBy(() -> new ForkedJvm(JAVA, folder.toFile(), log, 0).run(arguments))
        .isInstanceOf(InterruptedIOException.class);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(warnings.get(0)).contains("jstack " + running.get(0).pid());
    assertThat(running.get(0).onExit().get(1, TimeUnit.MINUTES).isAlive()).isFalse();
  }

  @Test
  void anArgumentThatTheLocaleCannotSpellIsRefused() {
    ForkedJvm jvm = new ForkedJvm(JAVA, folder.toFile(), new SystemStreamLog(), 30);

    // No charset encodes half of a surrogate pair.
    assertThatThrownBy(() -> jvm.run(List.of("-Dname=" + Character.MIN_HIGH_SURROGATE)))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("Build under one of UTF-8");
  }

  @Test
  void severalOptionsInOneElementAreRefusedButAValueMayHaveSpaces() throws MojoFailureException {
    assertThatThrownBy(() -> AbstractCheckMojo.jvmOptions(List.of("-Da=1 -Db=2")))
        .hasMessageContaining("each option in an element of its own");
    assertThat(AbstractCheckMojo.jvmOptions(List.of("-Da=one two"))).containsExactly("-Da=one two");
  }
}
