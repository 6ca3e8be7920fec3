package dev.weft.internal.settings;

import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The spellings of a single value of each type. */
final class Conversion {
  private static final String DECIMAL =
      "a number such as 1.5 or 2e-3, with no comma or leading zero";
  private static final Map<Class<?>, String> FORMS =
      Map.ofEntries(
          Map.entry(String.class, "any text"),
          Map.entry(Boolean.class, "true or false, yes or no, on or off"),
          Map.entry(Character.class, "exactly one character"),
          Map.entry(Byte.class, wholeNumber(" from -128 to 127")),
          Map.entry(Short.class, wholeNumber(" from -32768 to 32767")),
          Map.entry(Integer.class, wholeNumber(" from -2147483648 to 2147483647")),
          Map.entry(Long.class, wholeNumber(" that fits in 64 bits")),
          Map.entry(BigInteger.class, wholeNumber("")),
          Map.entry(Float.class, DECIMAL + ", that fits in a float"),
          Map.entry(Double.class, DECIMAL + ", that fits in a double"),
          Map.entry(BigDecimal.class, DECIMAL),
          Map.entry(
              Duration.class, "a number with a unit (ns, us, ms, s, m, h, d), or ISO 8601: PT1M5S"),
          Map.entry(Path.class, "a path that this file system allows"),
          Map.entry(URI.class, "a URI, with spaces and other special characters percent-encoded"));

  // A leading zero is octal to some readers and decimal to others. The bounds keep parsing quick.
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?!0\\d)(\\d{1,1000}(\\.\\d{0,1000})?|\\.\\d{1,1000})([eE][+-]?\\d+)?");
  private static final Pattern AMOUNT_OF_TIME =
      Pattern.compile("(\\d{1,19}(?:\\.\\d{1,9})?) *(ns|us|ms|s|m|h|d) *");

  private Conversion() {}

  static boolean supports(Class<?> type) {
    return type.isEnum() || FORMS.containsKey(boxed(type));
  }

  /** What a user may write for a supported type. */
  static String formsOf(Class<?> type) {
    String forms = FORMS.get(boxed(type));
    return forms != null ? forms : "one of " + String.join(", ", constantsOf(type));
  }

  /** The value, or null if the text is not one of a supported type's forms. */
  static @Nullable Object convert(String text, Class<?> type) {
    Class<?> boxed = boxed(type);
    if (boxed == String.class) {
      return text;
    }
    String bare = text.strip();
    if (boxed == Character.class) {
      String character = bare.isEmpty() ? text : bare;
      return character.length() == 1 ? character.charAt(0) : null;
    }
    if (type.isEnum()) {
      return toConstant(bare, type);
    }
    try {
      return bare.isEmpty() ? null : parse(bare, boxed);
    } catch (IllegalArgumentException | ArithmeticException | DateTimeException quotesTheValue) {
      return null;
    }
  }

  private static @Nullable Object parse(String text, Class<?> type) {
    if (type == Boolean.class) {
      return switch (text.toLowerCase(Locale.ROOT)) {
        case "true", "yes", "on" -> true;
        case "false", "no", "off" -> false;
        default -> null;
      };
    }
    if (type == Duration.class) {
      return toDuration(text.toLowerCase(Locale.ROOT));
    }
    if (type == Path.class) {
      return Path.of(text);
    }
    if (type == URI.class) {
      return URI.create(text);
    }
    return NUMBER.matcher(text).matches() ? toNumber(text, type) : null;
  }

  private static @Nullable Number toNumber(String text, Class<?> type) {
    // Exporters write 8080.0 for a whole number, whereas 1.000 may mean a thousand.
    String whole = text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    if (type == Byte.class) {
      return Byte.valueOf(whole);
    }
    if (type == Short.class) {
      return Short.valueOf(whole);
    }
    if (type == Integer.class) {
      return Integer.valueOf(whole);
    }
    if (type == Long.class) {
      return Long.valueOf(whole);
    }
    if (type == BigInteger.class) {
      return new BigInteger(whole);
    }
    BigDecimal exact = new BigDecimal(text);
    if (type == BigDecimal.class) {
      return exact;
    }
    Number rounded = type == Float.class ? (Number) Float.valueOf(text) : Double.valueOf(text);
    double size = rounded.doubleValue();
    return Double.isInfinite(size) || (size == 0 && exact.signum() != 0) ? null : rounded;
  }

  private static @Nullable Duration toDuration(String text) {
    if (text.equals("0")) {
      return Duration.ZERO;
    }
    if (text.contains("p")) {
      return Duration.parse(text);
    }
    boolean negative = text.startsWith("-");
    Matcher amount = AMOUNT_OF_TIME.matcher(text);
    BigDecimal nanos = BigDecimal.ZERO;
    int position = negative ? 1 : 0;
    do {
      if (!amount.region(position, text.length()).lookingAt()) {
        return null;
      }
      nanos = nanos.add(new BigDecimal(amount.group(1)).multiply(nanosIn(amount.group(2))));
      position = amount.end();
    } while (position < text.length());
    BigDecimal[] parts = (negative ? nanos.negate() : nanos).divideAndRemainder(nanosIn("s"));
    return Duration.ofSeconds(parts[0].longValueExact(), parts[1].longValueExact());
  }

  private static BigDecimal nanosIn(String unit) {
    return BigDecimal.valueOf(
        switch (unit) {
          case "ns" -> 1L;
          case "us" -> 1_000L;
          case "ms" -> 1_000_000L;
          case "s" -> 1_000_000_000L;
          case "m" -> 60_000_000_000L;
          case "h" -> 3_600_000_000_000L;
          default -> 86_400_000_000_000L;
        });
  }

  /** The constant with exactly this name, else the only one that differs in case or hyphens. */
  private static @Nullable Object toConstant(String text, Class<?> type) {
    List<String> matches = new ArrayList<>();
    for (String name : constantsOf(type)) {
      if (name.equalsIgnoreCase(text.replace('-', '_'))) {
        matches.add(name);
      }
    }
    String wanted = matches.size() == 1 ? matches.get(0) : text;
    if (matches.contains(wanted)) {
      for (Object constant : type.getEnumConstants()) {
        if (((Enum<?>) constant).name().equals(wanted)) {
          return constant;
        }
      }
    }
    return null;
  }

  /** Reads the fields, since asking for the constants would initialize the class. */
  private static List<String> constantsOf(Class<?> type) {
    List<String> names = new ArrayList<>();
    for (Field field : type.getDeclaredFields()) {
      if (field.isEnumConstant()) {
        names.add(field.getName());
      }
    }
    return names;
  }

  private static String wholeNumber(String range) {
    return "a whole number" + range + ", with no separator or leading zero";
  }

  private static Class<?> boxed(Class<?> type) {
    return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
  }
}
