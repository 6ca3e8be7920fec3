package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jars;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.Kotlin;
import dev.weft.it.harness.Memo;
import dev.weft.it.harness.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/** Each place where Kotlin can put {@code @Inject}, a qualifier, a {@code ?} or a default. */
class KotlinIT {
  private static final Memo<Jdk, Outcome> RUN =
      new Memo<>(jdk -> Kotlin.launch(jdk).run("placements.MainKt"));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fields                      | [visa]
          setters                     | [visa]
          value class                 | shop-7
          namesakes                   | cash
          companion                   | [visa, visa]
          object                      | visa
          top level                   | visa
          value class parameter       | [shop-7, visa]
          provided property           | voucher
          nullable members            | [null]
          nullable in a component     | null
          nullable parameters         | [null, cash]
          nullable overload           | null
          defaults                    | cash, near cash, 8080, [a]
          defaults of a hot prototype | [cash, near cash, 8080, [a]]
          JvmOverloads                | Hull
          value class default         | default
          method default              | [Hull]
          provider method default     | Hull
          34 defaults                 | [31, cash, 33]
          keys as parameters          | [[a], {web=[80]}, 4, [(x, y)]]
          key as a lookup             | [a]
          defaults of settings        | [10, public, null, {ssl=on}, 7, true, h2/10]
          settings over defaults      | [0, , null, {a=b}, 3, false, h2/0]
          object in two scopes        | [first, second]
          diamond                     | narrow
          shadowed parameter          | [plain, smtp]
          synthetic method            | smtp
          qualified defaults          | smtp:25
          plain defaults              | null
          inherited provisions        | [weave, 4]
          conditions                  | [[a], [a], []]
          inherited method            | [smtp]
          provided durations          | [30s, 1m 30s]
          bound duration              | 1s
          patched function            | hello from desk by smtp, 2 stamps
          patched generic function    | card of 7 g
          patched sole default        | the clerk at A
          implementation of a field   | [winner, loser]
          """)
  void aPointGetsTheValueThatItsDeclarationMeans(String place, String value) {
    assertThat(RUN.get(Jdk.any()).fact(place)).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          parameter and field | UNSUPPORTED | only the constructor's parameter is named
          getter              | UNSUPPORTED | a getter takes no value
          delegate            | UNSUPPORTED | is final
          one of two          | UNSUPPORTED | OneOfTwo.second is named
          parameter's getter  | UNSUPPORTED | put the qualifier on the parameter
          not retained        | UNSUPPORTED | cannot be seen at run time
          repeated            | UNSUPPORTED | has two qualifiers
          qualified type      | UNSUPPORTED | in its type
          duration            | UNSUPPORTED | use java.time.Duration
          required            | MISSING     | Inventory
          required overload   | MISSING     | Inventory
          nullable elements   | MISSING     | Inventory
          KClass              | MISSING     | register Unregistered::class.java
          bad setting         | BAD_SETTING | Db.poolSize
          wrapped duration    | UNSUPPORTED | use java.time.Duration
          nullable duration   | BAD_SETTING | cannot become a Duration
          """)
  void aPointThatCannotHaveItFailsByName(String place, String code, String reason) {
    assertThat(RUN.get(Jdk.any()).fact(place))
        .startsWith("InjectionException [" + code + "]")
        .contains(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          parameter and field | put @Inject on the constructor instead                | visa
          getter              | write @Inject without get:                            | cash
          delegate            | inject a lateinit var, and let the delegate read that | cash
          parameter's getter  | put the qualifier on the parameter                    | visa
          qualified type      | put it before the declaration, and allow that         | amex
          duration            | convert it with toKotlinDuration()                    | 30s
          duration setting    | convert it with toKotlinDuration()                    | 30s
          value class setting | wrap it in a function of the record                   | 4
          no record           | make it a data class with @JvmRecord                  | h2
          nested class        | make it a data class with @JvmRecord                  | 3
          """)
  void followingTheAdviceGivesTheValue(String place, String advice, String value) {
    assertThat(RUN.get(Jdk.any()).fact(place)).contains(advice);
    assertThat(RUN.get(Jdk.any()).fact("mended " + place)).isEqualTo(value);
  }

  @Test
  void aClassWhoseAnnotationMethodsAShrinkerRemovedIsRefusedUntilTheyAreKept() throws IOException {
    Path shrunk = Folders.fresh("shrunk").resolve("classes");
    Folders.copy(Kotlin.classes(), shrunk);
    for (Path file : Folders.filesIn(shrunk.resolve("placements"), ".class")) {
      ClassNode type = new ClassNode();
      new ClassReader(Files.readAllBytes(file)).accept(type, 0);
      type.methods.removeIf(method -> method.name.endsWith("$annotations"));
      ClassWriter writer = new ClassWriter(0);
      type.accept(writer);
      Files.write(file, writer.toByteArray());
    }

    Outcome run =
        Jdk.any()
            .toolJvm()
            .withAgent()
            .withApplication(shrunk)
            .withClassPath(Jars.all("kotlin-stdlib"))
            .run("placements.MainKt");

    assertThat(run.fact("fields"))
        .startsWith("InjectionException [UNSUPPORTED]")
        .contains("have a shrinker keep its metadata and its $annotations methods");
    assertThat(RUN.get(Jdk.any()).fact("fields")).isEqualTo("[visa]");
  }
}
