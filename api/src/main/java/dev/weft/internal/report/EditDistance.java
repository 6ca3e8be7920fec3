package dev.weft.internal.report;

import java.util.Arrays;
import java.util.Locale;

/** How far a name is from the one that may have been meant. */
public final class EditDistance {
  private EditDistance() {}

  /** The fewest characters to insert, delete or replace. Callers bound the lengths. */
  public static int ignoringCase(String one, String other) {
    String from = one.toLowerCase(Locale.ROOT);
    String to = other.toLowerCase(Locale.ROOT);
    int[] row = new int[to.length() + 1];
    Arrays.setAll(row, column -> column);
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= to.length(); j++) {
        int substituted = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(substituted, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
