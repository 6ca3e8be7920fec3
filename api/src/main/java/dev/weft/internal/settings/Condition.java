package dev.weft.internal.settings;

import static java.util.Objects.requireNonNull;

import dev.weft.When;
import dev.weft.internal.report.Report;
import dev.weft.internal.report.Text;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.List;

/** What a setting must be for a registration to count. {@link When} has the rules. */
public record Condition(String key, String wanted, boolean negated, boolean orAbsent) {
  public Condition {
    if (key.isBlank()) {
      throw Report.unsupported("A condition names no setting", "give the setting's key");
    }
  }

  public static List<Condition> on(AnnotatedElement element) {
    List<Condition> conditions = new ArrayList<>();
    for (When when : element.getDeclaredAnnotationsByType(When.class)) {
      conditions.add(new Condition(when.setting(), when.is(), when.not(), when.orAbsent()));
    }
    return List.copyOf(conditions);
  }

  /** The keys that it reads. */
  public List<String> spellings() {
    return Spelling.allOf(key);
  }

  boolean holdsIn(VisibleSettings settings) {
    Section section = Section.ofAnySpelling(key, settings);
    List<Setting> values = section.plainElements();
    if (values == null) {
      return negated || orAbsent;
    }
    if (wanted.equals("true") || wanted.equals("false")) {
      // A switch that is empty, or is set to 1 or to "ture", must not pass for one that is off.
      Setting value =
          switch (values.size()) {
            case 0 -> requireNonNull(section.value());
            case 1 -> values.get(0);
            default -> Setting.listOf(key, values);
          };
      return value.convertTo(Boolean.class).toString().equals(wanted) != negated;
    }
    List<String> texts = Setting.textsOf(values);
    boolean matches =
        texts.stream().anyMatch(this::matches)
            || String.join(",", texts).equals(wanted.replaceAll("\\s*,\\s*", ","));
    return matches != negated;
  }

  private boolean matches(String text) {
    Object truth = Conversion.convert(wanted, Boolean.class);
    return truth == null
        ? text.equals(wanted)
        : truth.equals(Conversion.convert(text, Boolean.class));
  }

  /** It leaves out the wanted text, which would tell what the setting's value is, or is not. */
  @Override
  public String toString() {
    return "the setting " + Text.quote(key);
  }
}
