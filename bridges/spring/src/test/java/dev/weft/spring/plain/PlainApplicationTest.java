package dev.weft.spring.plain;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlainApplicationTest {
  private static final Pattern NEEDED =
      Pattern.compile(
          "test-classes|weft-(api|spring|servlet).*|classes|(jakarta\\.inject|commons-logging|micrometer|snakeyaml).*"
              + "|spring-(core|beans|context|aop|expression|boot|boot-autoconfigure)-\\d.*");

  @Test
  void itNeedsNoServletsTransactionsHibernateOrTestFramework(@TempDir Path folder)
      throws Exception {
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> NEEDED.matcher(new File(entry).getName()).matches())
            .collect(joining(File.pathSeparator));
    Path output = folder.resolve("output");

    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-javaagent:../../agent/target/weft-agent.jar",
                "-cp",
                classPath,
                PlainApplication.class.getName())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(java.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      java.destroyForcibly();
    }

    assertThat(Files.readString(output)).contains("greeted in it_IT").doesNotContain("WARN");
  }
}
