package dev.weft.internal.settings;

import dev.weft.ErrorCode;
import dev.weft.internal.report.Report;
import dev.weft.internal.report.Text;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Environment variables as settings. Values are asked for by key, and never listed. */
public final class Environment {
  public static final int PRIORITY = -100;

  private static final Pattern SEPARATORS = Pattern.compile("[^\\p{L}\\p{N}_]+");
  private static final Pattern INDEX = Pattern.compile("_(\\d{1,9})(_|$)");

  private final String prefix;
  private final Map<String, String> variables;

  public Environment(String prefix, Map<String, String> variables) {
    if (!prefix.matches("\\w*")) {
      throw new Report(
              ErrorCode.BAD_SETTING, Text.quote(prefix) + " cannot start the name of a variable")
          .fix("use letters, digits and underscores, as in \"SHOP_\", or \"\" for no prefix")
          .toException();
    }
    this.prefix = prefix.isEmpty() || prefix.endsWith("_") ? prefix : prefix + "_";
    this.variables = variables;
  }

  /** The variable that sets a key, if there is one. */
  public @Nullable Setting find(String key) {
    List<String> names = namesFor(key);
    String set = null;
    for (String name : names) {
      String value = variables.get(name);
      if (value != null && set != null && !value.equals(variables.get(set))) {
        throw new Report(
                ErrorCode.BAD_SETTING,
                "The variables "
                    + set
                    + " and "
                    + name
                    + " differ, and both set "
                    + Text.quote(key))
            .fix("unset one of them")
            .toException();
      }
      set = set == null && value != null ? name : set;
    }
    return set == null ? null : read(key, set);
  }

  /** The same for a placeholder, whose key may also be a variable's own name. */
  @Nullable Setting findForPlaceholder(String key) {
    Setting variable = read(key, key);
    return variable != null ? variable : find(key);
  }

  /** The numbers that follow a key in the names of variables, and so may be indexes of its list. */
  SortedSet<Integer> indexesUnder(String key) {
    SortedSet<Integer> indexes = new TreeSet<>();
    for (String list : namesFor(key)) {
      for (String name : variables.keySet()) {
        if (name.startsWith(list)) {
          Matcher index = INDEX.matcher(name).region(list.length(), name.length());
          if (index.lookingAt()) {
            indexes.add(Integer.parseInt(index.group(1)));
          }
        }
      }
    }
    return indexes;
  }

  private @Nullable Setting read(String key, String name) {
    String value = variables.get(name);
    if (value == null) {
      return null;
    }
    // What the JVM puts for bytes that its locale does not decode.
    if (value.indexOf('\uFFFD') >= 0) {
      throw new Report(
              ErrorCode.BAD_SETTING, "The variable " + name + " is not text in the JVM's locale")
          .fix("write it in UTF-8, and launch with LC_ALL=C.UTF-8")
          .toException();
    }
    return new Setting(key, "the variable " + name, Setting.Kind.VARIABLE, value, null);
  }

  /** The variables that set a key: with its words apart, and joined if that is another name. */
  public List<String> namesFor(String key) {
    String apart = variableFor(Spelling.withHyphens(key));
    String joined = variableFor(key.replace("-", ""));
    return apart.equals(joined) ? List.of(apart) : List.of(apart, joined);
  }

  private String variableFor(String key) {
    String bare = key.endsWith("]") ? key.substring(0, key.length() - 1) : key;
    return prefix + SEPARATORS.matcher(bare).replaceAll("_").toUpperCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    return prefix.isEmpty() ? "the environment" : "the environment under " + prefix;
  }
}
