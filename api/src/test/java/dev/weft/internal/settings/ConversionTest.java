package dev.weft.internal.settings;

import static dev.weft.internal.settings.SettingsFiles.SECRET;
import static dev.weft.internal.settings.SettingsFiles.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ConversionTest {
  private static final AtomicBoolean WATCHED_WAS_INITIALIZED = new AtomicBoolean();

  enum Mode {
    READ_ONLY,
    Mb,
    MB
  }

  enum Watched {
    ONE;

    static {
      WATCHED_WAS_INITIALIZED.set(true);
    }
  }

  interface Wanted {
    List<Integer> integers();

    Set<DayOfWeek> days();

    Collection<? extends Duration> durations();

    List<?> anything();

    List<List<String>> lists();

    Map<String, String> map();
  }

  static Type wanted(String name) throws NoSuchMethodException {
    return Wanted.class.getMethod(name).getGenericReturnType();
  }

  private static Object convert(Object value, Type type) {
    return Settings.of(Map.of("the.key", value)).get(0).convertTo(type);
  }

  static Stream<Arguments> spellings() throws NoSuchMethodException {
    return Stream.of(
        arguments(" a, b ", String.class, " a, b "),
        arguments("TRUE", boolean.class, true),
        arguments("Off ", Boolean.class, false),
        arguments(" ", char.class, ' '),
        arguments("-128", byte.class, (byte) -128),
        arguments("+300", short.class, (short) 300),
        arguments(" 8080 ", int.class, 8080),
        arguments("8080.0", Integer.class, 8080),
        arguments("9007199254740993", long.class, 9007199254740993L),
        arguments(".5", float.class, 0.5f),
        arguments("2e-3", double.class, 0.002),
        arguments("0.10", BigDecimal.class, new BigDecimal("0.10")),
        arguments("18446744073709551616", BigInteger.class, BigInteger.ONE.shiftLeft(64)),
        arguments("read-only", Mode.class, Mode.READ_ONLY),
        arguments("Mb", Mode.class, Mode.Mb),
        arguments("30s", Duration.class, Duration.ofSeconds(30)),
        arguments("PT30S", Duration.class, Duration.ofSeconds(30)),
        arguments("250 MS", Duration.class, Duration.ofMillis(250)),
        arguments("-1.5s", Duration.class, Duration.ofMillis(-1500)),
        arguments("1d 2h3m4us5ns", Duration.class, Duration.parse("P1DT2H3M0.000004005S")),
        arguments("0", Duration.class, Duration.ZERO),
        arguments("a b/c", Path.class, Path.of("a b/c")),
        arguments("jdbc:h2:mem:a", URI.class, URI.create("jdbc:h2:mem:a")),
        arguments("a,b", char[].class, new char[] {'a', ',', 'b'}),
        arguments("1, 2", long[].class, new long[] {1, 2}),
        arguments("1,2,1", wanted("integers"), List.of(1, 2, 1)),
        arguments("", wanted("integers"), List.of()),
        arguments("1s", wanted("durations"), List.of(Duration.ofSeconds(1))));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void aTextConvertsToTheTypeThatAsks(String text, Type type, Object expected) {
    assertThat(Setting.convertsTo(type)).isTrue();
    assertThat(convert(text, type)).isEqualTo(expected);
  }

  static Stream<Arguments> slips() throws NoSuchMethodException {
    return Stream.of(
        arguments(SECRET, int.class, "a whole number"),
        arguments("", int.class, "a whole number"),
        arguments("010", int.class, "leading zero"),
        arguments("1.000", int.class, "separator"),
        arguments("2147483648", int.class, "to 2147483647"),
        arguments("1,5", double.class, "no comma"),
        arguments("1d", double.class, "a number"),
        arguments("NaN", double.class, "a number"),
        arguments("1e39", float.class, "fits in a float"),
        arguments("1e-400", double.class, "fits in a double"),
        arguments(SECRET, boolean.class, "true or false"),
        arguments(SECRET, char.class, "one character"),
        arguments(SECRET, Mode.class, "one of READ_ONLY, Mb, MB"),
        arguments("mb", Mode.class, "one of"),
        arguments("30", Duration.class, "with a unit"),
        arguments("1m30", Duration.class, "with a unit"),
        arguments("0.5ns", Duration.class, "with a unit"),
        arguments("9999999999999999999d", Duration.class, "with a unit"),
        arguments("P" + SECRET, Duration.class, "ISO 8601"),
        arguments(SECRET + "\0", Path.class, "a path"),
        arguments("", Path.class, "a path"),
        arguments("a:// " + SECRET, URI.class, "percent-encoded"),
        arguments("1," + SECRET, wanted("integers"), "element 2 as a whole number"),
        arguments("1,000", wanted("integers"), "List<Integer>"),
        arguments(SECRET + ",,b", String[].class, "element 2 is empty"),
        arguments(List.of(1), int.class, "it is a list"),
        arguments(SECRET, Thread.class, "ask for a String"));
  }

  @ParameterizedTest
  @MethodSource("slips")
  void aRefusalNamesTheKeyItsOriginAndWhatToWrite(Object value, Type type, String advice) {
    assertThat(refusal(() -> convert(value, type))).contains("\"the.key\" in a map", advice);
  }

  @Test
  void collectionsKeepTheirOrderAndCannotBeChanged() throws NoSuchMethodException {
    assertThat(List.<Object>copyOf((Set<?>) convert("friday, monday, FRIDAY", wanted("days"))))
        .containsExactly(DayOfWeek.FRIDAY, DayOfWeek.MONDAY);
    assertThat((Set<?>) convert("friday", wanted("days"))).isUnmodifiable();
    assertThat((List<?>) convert("1", wanted("integers"))).isUnmodifiable();
  }

  @Test
  void otherTypesAreNoTargets() throws NoSuchMethodException {
    assertThat(
            List.of(Object.class, Number.class, Enum.class, void.class, List.class, int[][].class))
        .noneMatch(Setting::convertsTo);
    assertThat(List.of(wanted("anything"), wanted("lists"), wanted("map")))
        .noneMatch(Setting::convertsTo);
  }

  @Test
  void anEnumIsInitializedOnlyToHandOutAConstant() {
    refusal(() -> convert("two", Watched.class));
    assertThat(WATCHED_WAS_INITIALIZED).isFalse();

    convert("one", Watched.class);
    assertThat(WATCHED_WAS_INITIALIZED).isTrue();
  }
}
