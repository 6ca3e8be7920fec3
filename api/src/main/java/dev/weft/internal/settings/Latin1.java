package dev.weft.internal.settings;

import dev.weft.internal.report.Report;
import java.util.List;
import java.util.Locale;

/**
 * Judges a {@code .properties} file that is not Unicode and was decoded as Latin-1. Any bytes
 * decode that way, so only the letters that come out can tell that another code page was meant.
 */
final class Latin1 {
  /** The letters beyond ASCII of the languages that Latin-1 serves. */
  private static final List<String> ALPHABETS =
      List.of(
          "àâäæçéèêëîïôöœùûüÿß", "áàâãçéêíóôõúüñºª", "àèéìíîòóùú", "åäöæøéüõšžß", "áéíóúýþæöðø");

  private static final String PUNCTUATION = "‘’“”„«»–—…•·€£¥¢§°©®™´¿¡²³µ\u00a0";

  /** Letters in the code pages of Central Europe, Japan and DOS; never inside a Western word. */
  private static final String NEVER_IN_A_WORD = "¿¯¶ƒ‚„†‡ˆ‰";

  /** The same, except in something as short as a unit or a formula: m³h, a±b. */
  private static final String NEVER_IN_A_LONG_WORD = "³¹¾¼±";

  private Latin1() {}

  /** Refuses what is plainly another code page, and logs the guess if a setting depends on it. */
  static void check(String text, Source source) {
    int firstGuess = 0;
    boolean foreign = false;
    boolean continued = false;
    int number = 0;
    for (String line : text.split("\n", -1)) {
      number++;
      boolean comment = !continued && PropertiesFormat.holdsNoEntry(line);
      continued = !comment && line.stripTrailing().endsWith("\\");
      boolean guessed = !comment && line.chars().anyMatch(c -> c > 0x7F);
      boolean foreignLine = isForeign(line);
      if (guessed && foreignLine) {
        throw refuse(number, source);
      }
      foreign |= foreignLine;
      firstGuess = firstGuess == 0 && guessed ? number : firstGuess;
    }
    if (firstGuess == 0) {
      return;
    }
    if (foreign) {
      throw refuse(firstGuess, source);
    }
    Report.warn(
        source.origin(firstGuess)
            + " is not UTF-8 and was read as Latin-1 (code page 1252), which is a guess."
            + " Save the file as UTF-8.");
  }

  private static RuntimeException refuse(int line, Source source) {
    return source.refuse(
        line, "The text is neither UTF-8 nor Latin-1", "save the whole file as UTF-8");
  }

  private static boolean isForeign(String line) {
    int start = 0;
    for (int i = 0; i <= line.length(); i++) {
      if (i == line.length() || line.charAt(i) <= 0x7F) {
        if (i - start >= 3 && isForeignRun(line.substring(start, i))) {
          return true;
        }
        start = i + 1;
      } else if (isOutOfPlace(line, i)) {
        return true;
      }
    }
    return false;
  }

  /** Other scripts come out as runs of symbols, or of accents that no one language has. */
  private static boolean isForeignRun(String run) {
    if (isListOfLetters(run)) {
      return false;
    }
    StringBuilder rest = new StringBuilder();
    for (char c : run.toLowerCase(Locale.ROOT).toCharArray()) {
      if (PUNCTUATION.indexOf(c) < 0) {
        rest.append(c);
      }
    }
    for (String alphabet : ALPHABETS) {
      if (rest.chars().allMatch(c -> alphabet.indexOf(c) >= 0)) {
        return false;
      }
    }
    long different = rest.chars().distinct().count();
    return different >= 2 && (rest.length() >= 3 || run.length() >= 4);
  }

  /** Such as those that a name may have. Hardly a word is so long without repeating a letter. */
  private static boolean isListOfLetters(String run) {
    return run.length() >= 13
        && run.chars().filter(Character::isLetter).distinct().count() == run.length();
  }

  private static boolean isOutOfPlace(String line, int index) {
    boolean never = NEVER_IN_A_WORD.indexOf(line.charAt(index)) >= 0;
    if (!never && NEVER_IN_A_LONG_WORD.indexOf(line.charAt(index)) < 0) {
      return false;
    }
    int before = lettersBeside(line, index, -1);
    int after = lettersBeside(line, index, 1);
    return before > 0 && after > 0 && (never || before > 2 || after > 1);
  }

  private static int lettersBeside(String line, int index, int step) {
    int count = 0;
    for (int i = index + step;
        i >= 0 && i < line.length() && Character.isLetter(line.charAt(i));
        i += step) {
      count++;
    }
    return count;
  }
}
