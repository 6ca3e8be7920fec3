package dev.weft.internal.settings;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.internal.report.Report;
import dev.weft.internal.report.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The settings as one scope sees them: layered, switched by their conditions, and expanded. One
 * serves one request on one thread, and the limits of expansion count across its life.
 */
public final class VisibleSettings {
  private final Sources sources;
  private final Placeholders placeholders = new Placeholders(this);
  private final List<Condition> beingJudged = new ArrayList<>();
  private final Set<String> referredTo = new HashSet<>();
  private final Map<String, List<Layer<Setting>>> bestWriters = new HashMap<>();

  public VisibleSettings(Sources sources) {
    this.sources = sources;
  }

  /** The first condition that does not hold, or null if the registration is switched on. */
  public @Nullable Condition unmet(List<Condition> conditions) {
    for (Condition condition : conditions) {
      if (!holds(condition)) {
        return condition;
      }
    }
    return null;
  }

  private boolean holds(Condition condition) {
    if (beingJudged.contains(condition)) {
      throw new Report(
              ErrorCode.BAD_SETTING,
              "The setting "
                  + Text.quote(condition.key())
                  + " decides whether its own source counts")
          .fix("set it only in a source that does not depend on it")
          .toException();
    }
    beingJudged.add(condition);
    try {
      return condition.holdsIn(this);
    } finally {
      beingJudged.remove(condition);
    }
  }

  /** Says which setting switched a registration off, and where it was set. */
  public String explain(Condition unmet) {
    String off = "switched off by " + unmet;
    Section section = Section.ofAnySpelling(unmet.key(), this);
    List<Setting> values = section.plainElements();
    Setting deciding = values == null || values.isEmpty() ? section.value() : values.get(0);
    if (deciding != null) {
      return off + " in " + deciding.origin();
    }
    Setting near = nearest(unmet.key());
    return off + ", which is not set" + (near == null ? "" : " (but " + near + " is)");
  }

  /** The setting with its placeholders filled in, if this scope does that. */
  public Setting expand(Setting setting) {
    return sources.expandsPlaceholders() && setting.hasPlaceholders()
        ? placeholders.expand(setting)
        : setting;
  }

  /** A list of plain values as one setting, or null if no index or variable has a say in it. */
  public @Nullable Setting assembleList(String key) {
    Section section = Section.of(key, this);
    List<Setting> elements = section.plainElements();
    if (elements == null || elements.isEmpty()) {
      return null;
    }
    Setting whole = section.value();
    return whole != null && Setting.textsOf(whole.elements()).equals(Setting.textsOf(elements))
        ? null
        : Setting.listOf(key, elements);
  }

  /** The value of a placeholder's key. */
  @Nullable Setting findForPlaceholder(String key) {
    referredTo.addAll(Spelling.allOf(key));
    Layer<Setting> winner = winnerOf(candidatesFor(key));
    return winner == null ? null : expand(winner.content());
  }

  /** Whether a placeholder with this key would find something. */
  boolean isSet(String key) {
    return !bestOf(candidatesFor(key)).isEmpty();
  }

  private List<Layer<Setting>> candidatesFor(String key) {
    List<Layer<Setting>> candidates = new ArrayList<>();
    Spelling.allOf(key).forEach(spelling -> candidates.addAll(sources.listed(spelling)));
    candidates.removeIf(layer -> isOfReplacedList(layer, layer.content().name()));
    for (Layer<Environment> environment : sources.environments()) {
      Setting variable = environment.content().findForPlaceholder(key);
      if (variable != null) {
        candidates.add(environment.with(variable));
      }
    }
    return candidates;
  }

  /** Whether the start of a setting's key leads into a list that a better source gives whole. */
  boolean isOfReplacedList(Layer<Setting> layer, String start) {
    if (layer.content().isOfDocument()) {
      for (int end = start.indexOf('['); end > 0; end = start.indexOf('[', end + 1)) {
        List<Layer<Setting>> best = bestWritersOf(start.substring(0, end));
        if (!best.isEmpty() && best.get(0).compareTo(layer) < 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** Not by {@code computeIfAbsent}, since a list inside another asks for that one. */
  private List<Layer<Setting>> bestWritersOf(String list) {
    List<Layer<Setting>> best = bestWriters.get(list);
    if (best == null) {
      best = bestOf(Section.ofAnySpelling(list, this).writersOfList());
      bestWriters.put(list, best);
    }
    return best;
  }

  /** The keys that the placeholders of any setting lead to, as far as they can be followed. */
  Set<String> keysOfPlaceholders() {
    for (Layer<Setting> layer : sources.startingWith("")) {
      if (sources.expandsPlaceholders() && layer.content().hasPlaceholders()) {
        placeholders.follow(layer.content());
      }
    }
    return referredTo;
  }

  /** The best of those that are switched on. The conditions of worse ones are not judged. */
  List<Layer<Setting>> bestOf(List<Layer<Setting>> candidates) {
    List<Layer<Setting>> sorted = new ArrayList<>(candidates);
    Collections.sort(sorted);
    List<Layer<Setting>> best = new ArrayList<>();
    for (Layer<Setting> candidate : sorted) {
      if ((best.isEmpty() || candidate.compareTo(best.get(0)) == 0) && isOn(candidate)) {
        best.add(candidate);
      }
    }
    return best;
  }

  @Nullable Layer<Setting> winnerOf(List<Layer<Setting>> candidates) {
    List<Layer<Setting>> best = bestOf(candidates);
    if (best.size() > 1) {
      throw tie(best.get(0).content().name(), best);
    }
    return best.isEmpty() ? null : best.get(0);
  }

  static InjectionException tie(String key, List<Layer<Setting>> tied) {
    Report report =
        new Report(
            ErrorCode.AMBIGUOUS,
            "Setting "
                + Text.quote(key)
                + " is given more than once at priority "
                + tied.get(0).priority());
    report.withEach("candidates", tied.stream().map(layer -> layer.content().toString()).toList());
    // A better source that is a file or a map would give all of the list, not that element alone.
    boolean isElement = tied.stream().anyMatch(layer -> layer.content().isElementOfDocument());
    String fix =
        isElement
            ? "keep one, or write the whole list again, with replacing() or a lower priority number"
            : "keep one, or give one of the sources a lower priority number";
    return report.fix(fix).toException();
  }

  boolean isOn(Layer<?> layer) {
    return unmet(layer.conditions()) == null;
  }

  Sources sources() {
    return sources;
  }

  @Nullable Setting nearest(String key) {
    return nearest(key, key::equals);
  }

  /** The same, among the keys that are not known to be spelt right. */
  @Nullable Setting nearest(String key, Predicate<String> isSpeltRight) {
    return Spelling.nearest(
        key,
        sources.startingWith("").stream()
            .map(Layer::content)
            .filter(setting -> !setting.isEmptySection() && !isSpeltRight.test(setting.name()))
            .toList());
  }

  /** The advice for a key that is not set. */
  public String howToSet(String key) {
    StringJoiner advice = new StringJoiner(", or the variable ").add("add the setting");
    for (Layer<Environment> environment : sources.environments()) {
      advice.add(environment.content().namesFor(key).get(0));
    }
    return advice.toString();
  }
}
