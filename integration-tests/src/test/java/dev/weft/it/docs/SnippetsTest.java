package dev.weft.it.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Folders;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.commonmark.node.FencedCodeBlock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The code in the docs is code that the build compiles and runs. */
class SnippetsTest {
  private static final Pattern MODULE = Pattern.compile("<module>(.*?)</module>");
  private static final Pattern IMPORTS_AND_SPACE = Pattern.compile("(?m)^ *import [\\w.* ]+;|\\s");

  @ParameterizedTest
  @CsvSource({"java, .java", "kotlin, .kt", "xml, pom.xml"})
  void everyBlockIsInAFileOfTheBuild(String language, String suffix) {
    List<String> sources = builtFiles(suffix).stream().map(Folders::read).toList();

    assertThat(strays(Page.all(), language, sources))
        .as("blocks that are in no %s file of a module", suffix)
        .isEmpty();
  }

  @Test
  void aBlockMayDifferInImportsAndSpaceButInNothingElse(@TempDir Path folder) {
    String text =
        """
        ```java
        import dev.weft.Scope;
        int port=80;
        ```
        - In a list:
          ```java
          int port = 81;
          ```
        ```text
        int port = 82;
        ```
        """;
    Page page = new Page(Folders.write(folder.resolve("page.md"), text));

    assertThat(strays(List.of(page), "java", List.of("class A {\n  int port = 80;\n}")))
        .containsExactly("page.md:6");
  }

  private static List<String> strays(List<Page> pages, String language, List<String> sources) {
    List<String> known = sources.stream().map(SnippetsTest::essence).toList();
    List<String> strays = new ArrayList<>();
    for (Page page : pages) {
      for (FencedCodeBlock block : page.find(FencedCodeBlock.class)) {
        String code = essence(block.getLiteral());
        if (block.getInfo().startsWith(language)
            && known.stream().noneMatch(source -> source.contains(code))) {
          strays.add(page.placeOf(block));
        }
      }
    }
    return strays;
  }

  private static List<Path> builtFiles(String suffix) {
    return filesOf(Folders.PROJECT).stream()
        .filter(file -> file.toString().endsWith(suffix))
        .toList();
  }

  private static List<Path> filesOf(Path module) {
    Path pom = module.resolve("pom.xml");
    List<Path> files = new ArrayList<>(List.of(pom));
    for (Path folder : Folders.childrenOf(module.resolve("src"))) {
      files.addAll(Folders.filesIn(folder, ""));
    }
    MODULE
        .matcher(Folders.read(pom))
        .results()
        .forEach(name -> files.addAll(filesOf(module.resolve(name.group(1)))));
    return files;
  }

  private static String essence(String code) {
    return IMPORTS_AND_SPACE.matcher(code).replaceAll("");
  }
}
