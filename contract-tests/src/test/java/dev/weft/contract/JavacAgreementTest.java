package dev.weft.contract;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.util.JavacTask;
import dev.weft.InjectionException;
import dev.weft.Key;
import dev.weft.Scope;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A registration matches a request if, and only if, javac assigns it without a warning. */
class JavacAgreementTest {
  private static final String DECLARATIONS =
      "import java.io.Serializable; import java.util.*; interface Box<T> {} interface Pair<A, B>"
          + " extends Box<B> {} interface Same<T> extends Pair<T, T> {} interface Numbers<N extends"
          + " Number> extends Box<N> {} interface Both<T extends Number & Comparable<T>> extends"
          + " Box<T> {} interface Chain<A, B extends A> extends Pair<A, B> {} interface Lists<T>"
          + " extends Box<List<T>> {} interface Many<T> extends Box<T[]> {} interface Texts extends"
          + " Box<String> {} interface Ints extends Numbers<Integer> {}"
          + " @SuppressWarnings(\"rawtypes\") interface Raw extends Box {} class Outer<T> { class"
          + " Inner<U> implements Pair<T, U> {} class Plain implements Box<T> {} }";

  private static final List<String> ARGUMENTS =
      List.of(
          "Object",
          "String",
          "Number",
          "Integer",
          "Serializable",
          "Comparable<?>",
          "Comparable<Integer>",
          "List",
          "List<?>",
          "List<String>",
          "List<? extends Number>",
          "List<Integer>",
          "ArrayList<String>",
          "Object[]",
          "String[]",
          "int[]",
          "List<String>[]",
          "Texts",
          "Raw",
          "Box<?>",
          "Box<String>",
          "Numbers<?>",
          "Box<? extends Number>",
          "Lists<?>",
          "Box<? extends List<?>>");

  private static final List<String> OTHERS =
      List.of(
          "Box<?>",
          "Texts",
          "Ints",
          "Raw",
          "Numbers<?>",
          "Numbers<Integer>",
          "Numbers<? super Integer>",
          "Numbers<? super Number>",
          "Numbers<? extends Number>",
          "Numbers<? extends Comparable<Integer>>",
          "Both<?>",
          "Both<Integer>",
          "Same<?>",
          "Same<String>",
          "Same<? extends Number>",
          "Pair<?, ?>",
          "Pair<String, String>",
          "Pair<? extends Number, ? extends Number>",
          "Pair<String, Integer>",
          "Chain<Number, ?>",
          "Chain<? extends Number, ?>",
          "Lists<?>",
          "Lists<String>",
          "Lists<? extends Number>",
          "Many<?>",
          "Many<String>",
          "Outer<String>.Inner<Integer>",
          "Outer<?>.Inner<Integer>",
          "Outer<? extends Number>.Inner<?>",
          "Outer<String>.Plain",
          "Outer<?>.Plain",
          "Outer<Integer>.Plain");

  @TempDir Path folder;

  @Test
  void everyPairOfTypesMatchesAsJavacAssignsIt() throws Exception {
    List<String> types = new ArrayList<>(OTHERS);
    for (String argument : ARGUMENTS) {
      for (String bound : List.of("", "? extends ", "? super ")) {
        types.add("Box<" + bound + argument + ">");
      }
    }
    // Reflection cannot tell it from Box<?>.
    types.remove("Box<? extends Object>");
    Set<Long> rejectedLines = linesThatJavacRejects(types);
    List<Key<?>> keys = keysOf(types);

    List<String> disagreements = new ArrayList<>();
    long line = 2;
    for (int offered = 0; offered < types.size(); offered++) {
      try (Scope scope = Scope.create()) {
        scope.register(
            keys.get(offered),
            s -> {
              throw new Chosen();
            });
        for (int wanted = 0; wanted < types.size(); wanted++) {
          boolean assignable = !rejectedLines.contains(line++);
          if (matches(scope, keys.get(wanted)) != assignable) {
            disagreements.add(
                types.get(wanted) + (assignable ? " takes " : " refuses ") + types.get(offered));
          }
        }
      }
    }

    assertThat(disagreements).isEmpty();
    assertThat(types.size() * types.size() - rejectedLines.size()).isBetween(500, 3_000);
  }

  private static class Chosen extends RuntimeException {}

  private static boolean matches(Scope scope, Key<?> wanted) {
    try {
      return scope.find(wanted).isPresent();
    } catch (InjectionException e) {
      assertThat(e).hasCauseInstanceOf(Chosen.class);
      return true;
    }
  }

  private Set<Long> linesThatJavacRejects(List<String> types) throws Exception {
    StringBuilder source = new StringBuilder(DECLARATIONS + " class Assignments {\n");
    int count = 0;
    for (String offered : types) {
      for (String wanted : types) {
        source.append("void m%d(%s o) { %s w = o; }\n".formatted(count++, offered, wanted));
      }
    }
    Path file = Files.writeString(folder.resolve("Assignments.java"), source.append('}'));
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    List<String> options =
        List.of("-proc:none", "-Xlint:unchecked", "-Xmaxerrs", "99999", "-Xmaxwarns", "99999");
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, null)) {
      ((JavacTask)
              javac.getTask(
                  null, files, diagnostics, options, null, files.getJavaFileObjects(file)))
          .analyze();
    }
    Set<Long> lines = new HashSet<>();
    for (var diagnostic : diagnostics.getDiagnostics()) {
      assertThat(diagnostic.getCode()).endsWith("prob.found.req");
      lines.add(diagnostic.getLineNumber());
    }
    return lines;
  }

  private List<Key<?>> keysOf(List<String> types) throws Exception {
    String keys =
        types.stream().map(type -> "new dev.weft.Key<" + type + ">() {}").collect(joining(", "));
    Path classes = folder.resolve("classes");
    Javac.compile(
        classes, DECLARATIONS + " class Keys { static final Object[] ALL = {" + keys + "}; }");
    // It stays open, since the types' bounds are loaded when they are first compared.
    ClassLoader loader =
        new URLClassLoader(new URL[] {classes.toUri().toURL()}, getClass().getClassLoader());
    var field = loader.loadClass("Keys").getDeclaredField("ALL");
    field.setAccessible(true);
    List<Key<?>> all = new ArrayList<>();
    for (Object key : (Object[]) field.get(null)) {
      all.add((Key<?>) key);
    }
    return all;
  }
}
