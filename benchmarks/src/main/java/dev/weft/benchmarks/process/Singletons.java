package dev.weft.benchmarks.process;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The source of a graph of singletons. {@code S0} is the root of a binary tree, and every class of
 * that tree also depends on the last class. A class counts its instances and its subtree, so a
 * program that has wired each once prints the size twice.
 */
record Singletons(int size) {
  String expectedOutput() {
    return size + " " + size;
  }

  /** For the peers: {@code @Singleton} classes with {@code @Inject} constructors. */
  Map<String, String> withConstructors(String createRoot) {
    return sources(
        index ->
            """
            @jakarta.inject.Singleton
            public class S%1$d {
              %2$s
              @jakarta.inject.Inject
              public S%1$d(%3$s) { %4$s Count.created++; }
              %5$s
            }
            """
                .formatted(
                    index,
                    eachNeed(index, "private final S# s#;", " "),
                    eachNeed(index, "S# s#", ", "),
                    eachNeed(index, "this.s# = s#;", " "),
                    sizeMethod(index)),
        createRoot);
  }

  /** For Weft: components with private fields. */
  Map<String, String> withFields(String componentMembers, String createRoot) {
    return sources(
        index ->
            """
            @dev.weft.Component(%2$s)
            public class S%1$d {
              %3$s
              public S%1$d() { Count.created++; }
              %4$s
            }
            """
                .formatted(
                    index,
                    componentMembers,
                    eachNeed(index, "@jakarta.inject.Inject private S# s#;", " "),
                    sizeMethod(index)),
        createRoot);
  }

  /** Statements that construct the graph by hand, leaves first. */
  String wiringByHand() {
    return IntStream.iterate(size - 1, index -> index >= 0, index -> index - 1)
        .mapToObj(i -> "S%1$d s%1$d = new S%1$d(%2$s);".formatted(i, eachNeed(i, "s#", ", ")))
        .collect(joining("\n"));
  }

  /** The template once for each class, with its number in place of {@code #}. */
  String eachClass(String template, String separator) {
    return fill(IntStream.range(0, size), template, separator);
  }

  private Map<String, String> sources(IntFunction<String> classSource, String createRoot) {
    Map<String, String> sources = new HashMap<>();
    for (int index = 0; index < size; index++) {
      sources.put("S" + index, classSource.apply(index));
    }
    sources.put("Count", "class Count { static int created; }");
    sources.put(
        "Main",
        """
        public class Main {
          public static void main(String[] arguments) throws Exception {
            %s
            System.out.print(s0.size() + 1);
            System.out.print(' ');
            System.out.println(Count.created);
          }
        }
        """
            .formatted(createRoot));
    return sources;
  }

  private String sizeMethod(int index) {
    String terms = fill(childrenOf(index), " + s#.size()", "");
    String shared = index == size - 1 ? "" : " s%d.size();".formatted(size - 1);
    return "int size() {" + shared + " return 1" + terms + "; }";
  }

  private IntStream childrenOf(int index) {
    return IntStream.of(2 * index + 1, 2 * index + 2).filter(child -> child < size - 1);
  }

  private String eachNeed(int index, String template, String separator) {
    IntStream shared = index == size - 1 ? IntStream.empty() : IntStream.of(size - 1);
    return fill(IntStream.concat(childrenOf(index), shared), template, separator);
  }

  private static String fill(IntStream numbers, String template, String separator) {
    List<String> parts = numbers.mapToObj(n -> template.replace("#", "" + n)).toList();
    return String.join(separator, parts);
  }
}
