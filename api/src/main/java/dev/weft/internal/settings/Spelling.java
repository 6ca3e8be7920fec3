package dev.weft.internal.settings;

import dev.weft.internal.report.EditDistance;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways to spell a key, right and wrong. */
final class Spelling {
  private static final int MOST_TYPOS = 2;
  private static final int LONGEST_COMPARED = 200;
  private static final int MOST_SPELLINGS = 16;
  private static final Pattern HYPHEN = Pattern.compile("-(\\p{Ll})");
  private static final Pattern START_OF_WORD =
      Pattern.compile("(?<=[\\p{Ll}\\d])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})");

  private Spelling() {}

  /** {@code poolSize} as {@code pool-size}, and {@code baseURL} as {@code base-url}. */
  static String withHyphens(String name) {
    return START_OF_WORD.matcher(name).replaceAll("-").toLowerCase(Locale.ROOT);
  }

  /** The key, and the same with any of its parts as {@code pool-size} or as {@code poolSize}. */
  static List<String> allOf(String key) {
    if (key.length() > LONGEST_COMPARED || !withHyphens(key).contains("-")) {
      return List.of(key);
    }
    List<String> spellings = List.of("");
    for (String part : key.split("(?=\\.)", -1)) {
      String hyphens = withHyphens(part);
      List<String> forms =
          hyphens.contains("-") && spellings.size() < MOST_SPELLINGS
              ? Stream.of(part, hyphens, inCamelCase(hyphens)).distinct().toList()
              : List.of(part);
      spellings = spellings.stream().flatMap(start -> forms.stream().map(start::concat)).toList();
    }
    return spellings;
  }

  private static String inCamelCase(String hyphens) {
    return HYPHEN.matcher(hyphens).replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
  }

  /** The setting whose key is nearest to one that is not set, if any is near. */
  static @Nullable Setting nearest(String key, Iterable<Setting> settings) {
    Setting nearest = null;
    int fewest = MOST_TYPOS + 1;
    for (Setting setting : settings) {
      if (Math.abs(setting.name().length() - key.length()) < fewest) {
        int typos = typos(key, setting.name());
        if (typos < fewest) {
          nearest = setting;
          fewest = typos;
        }
      }
    }
    return nearest;
  }

  /** The candidate that is nearest to a key, if it is near, and nearer than a rival. */
  static @Nullable String nearerThan(String rival, String key, Set<String> candidates) {
    int tooMany = Math.min(typos(key, rival), MOST_TYPOS + 1);
    return candidates.stream()
        .filter(each -> Math.abs(each.length() - key.length()) < tooMany)
        .filter(each -> typos(key, each) < tooMany)
        .min(Comparator.<String>comparingInt(each -> typos(key, each)).thenComparing(each -> each))
        .orElse(null);
  }

  /** The edit distance, in which letter case is free. */
  static int typos(String one, String other) {
    if (Math.max(one.length(), other.length()) > LONGEST_COMPARED) {
      return one.equalsIgnoreCase(other) ? 0 : LONGEST_COMPARED;
    }
    return EditDistance.ignoringCase(one, other);
  }
}
