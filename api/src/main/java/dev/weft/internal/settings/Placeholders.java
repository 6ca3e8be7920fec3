package dev.weft.internal.settings;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.internal.report.Report;
import dev.weft.internal.report.Text;
import java.util.ArrayList;
import java.util.List;

/** Fills in {@code ${key}} and {@code ${key:default}}. What is filled in is not read again. */
final class Placeholders {
  private static final int MOST_LEVELS = 64;

  /** Counts what is read and what is copied, which bounds both time and memory. */
  private static final int MOST_CHARACTERS = 2_000_000;

  private final VisibleSettings settings;
  private final List<Setting> path = new ArrayList<>();
  private int level;
  private long characters;
  private boolean following;

  Placeholders(VisibleSettings settings) {
    this.settings = settings;
  }

  Setting expand(Setting setting) {
    int first = path.indexOf(setting);
    if (first >= 0) {
      Report loop = new Report(ErrorCode.BAD_SETTING, "Setting " + setting + " refers to itself");
      path.subList(first, path.size()).forEach(step -> loop.with("cycle", step.toString()));
      throw loop.fix("give one of these a value that does not lead back to it").toException();
    }
    path.add(setting);
    try {
      return setting.withEachText(this::expand);
    } finally {
      path.remove(path.size() - 1);
    }
  }

  /** Looks up every key that a setting may need, those in defaults too, and reports nothing. */
  void follow(Setting setting) {
    following = true;
    try {
      expand(setting);
    } catch (InjectionException reportedToWhatAsksForIt) {
      // The keys before the fault have been looked up.
    } finally {
      following = false;
    }
  }

  private String expand(String text) {
    level++;
    try {
      spend(text.length());
      StringBuilder expanded = new StringBuilder();
      int done = 0;
      for (int open = text.indexOf("${"); open >= 0; open = text.indexOf("${", done)) {
        if (open > done && text.charAt(open - 1) == '\\') {
          expanded.append(text, done, open - 1).append("${");
          done = open + 2;
        } else {
          int close = indexOutsideBraces(text, '}', open + 2);
          if (close < 0) {
            throw refuse("has a ${ with no }", "close it");
          }
          String value = valueOf(text.substring(open + 2, close));
          spend(value.length());
          expanded.append(text, done, open).append(value);
          done = close + 1;
        }
      }
      return expanded.append(text, done, text.length()).toString();
    } finally {
      level--;
    }
  }

  private String valueOf(String placeholder) {
    int colon = indexOutsideBraces(placeholder, ':', 0);
    String written = colon < 0 ? placeholder : placeholder.substring(0, colon);
    String key = expand(written).strip();
    if (key.isEmpty()) {
      throw refuse("has a placeholder with no key", "name a setting");
    }
    Setting found = settings.findForPlaceholder(key);
    checkListIsAsWritten(written.strip(), key);
    if (found != null && found.hasCommaInElement() && !following) {
      throw about(
              "refers to " + Text.quote(written.strip()) + ", a list with a comma in an element")
          .fix("write the list out here: a placeholder would join it by commas")
          .toException();
    }
    if (found == null && colon < 0 && !following) {
      throw unknown(written.strip(), key);
    }
    String fallback = "";
    if (colon >= 0 && (found == null || following)) {
      fallback = expand(placeholder.substring(colon + 1));
    }
    if (found == null && !following) {
      warnOfIgnoredVariable(written.strip(), key);
    }
    return found == null ? fallback : found.text();
  }

  /** Otherwise it would take its default, or a value that the other form overrides. */
  private void checkListIsAsWritten(String written, String key) {
    int index = key.endsWith("]") ? key.lastIndexOf('[') : -1;
    if (index > 0 && settings.isSet(key.substring(0, index))) {
      throw about("refers to " + Text.quote(written) + ", but that list is set as a whole")
          .fix("refer to the whole list, or set it only by index")
          .toException();
    }
    if (settings.isSet(key + "[0]")) {
      throw about("refers to " + Text.quote(written) + ", but that list is set by index")
          .fix("refer to its elements, or set it only as a whole")
          .toException();
    }
  }

  private void warnOfIgnoredVariable(String written, String key) {
    if (settings.sources().environments().isEmpty() && System.getenv().containsKey(key)) {
      Report.warn(
          "Setting "
              + current()
              + " takes its default although the variable "
              + Text.quote(written)
              + " is set. Call registerEnvironment to read it.");
    }
  }

  private static int indexOutsideBraces(String text, char wanted, int from) {
    int open = 0;
    for (int i = from; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == wanted && open == 0) {
        return i;
      }
      open += c == '{' ? 1 : c == '}' ? -1 : 0;
    }
    return -1;
  }

  private void spend(int length) {
    characters += length;
    if (level > MOST_LEVELS || characters > MOST_CHARACTERS) {
      String excess = level > MOST_LEVELS ? "64 levels" : "2,000,000 characters";
      throw new Report(
              ErrorCode.BAD_SETTING,
              "The placeholders of setting " + path.get(0) + " expand past " + excess)
          .fix("let fewer of them refer to one another")
          .toException();
    }
  }

  /** It names the key as it was written, since one that was put together holds a value. */
  private InjectionException unknown(String written, String key) {
    Report report = about("refers to " + Text.quote(written) + ", which is not set").ofAbsence();
    Setting near = written.equals(key) ? settings.nearest(key) : null;
    if (near != null) {
      report.with("near", near.toString());
    }
    report.fix("set it, or give a default after a colon");
    if (settings.sources().environments().isEmpty()) {
      report.fix("if it is a variable, call registerEnvironment");
    }
    return report.fix("if it is no placeholder, write \\${").toException();
  }

  private InjectionException refuse(String fault, String fix) {
    return about(fault).fix(fix + ", or write \\${ for the text itself").toException();
  }

  private Report about(String fault) {
    Report report = new Report(ErrorCode.BAD_SETTING, "Setting " + current() + " " + fault);
    path.subList(0, path.size() - 1).forEach(outer -> report.with("used by", outer.toString()));
    return report;
  }

  private Setting current() {
    return path.get(path.size() - 1);
  }
}
