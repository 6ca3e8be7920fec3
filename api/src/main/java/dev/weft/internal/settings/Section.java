package dev.weft.internal.settings;

import static java.util.Objects.requireNonNull;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.internal.report.Report;
import dev.weft.internal.report.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A key and all that lies under it, in every layer. */
final class Section {
  private static final Pattern INDEX = Pattern.compile("\\[(0|[1-9]\\d{0,8})](?=$|[.\\[])");

  /**
   * A setting, and what follows the section's key in its own: nothing, {@code .host} or {@code
   * [0].host}.
   */
  private record Entry(Layer<Setting> layer, String rest, boolean expanded) {
    Entry after(int length) {
      return new Entry(layer, rest.substring(length), expanded);
    }

    boolean isEmptySection() {
      return layer.content().isEmptySection();
    }

    /** Whether its list is the section, or lies around it, rather than further down. */
    boolean isOfListWrittenAsOne() {
      String list = layer.content().listKey();
      return list != null
          && list.length() <= sectionKey().length()
          && !(rest.isEmpty() && isEmptySection());
    }

    /** The section's key, as this setting spells it. */
    String sectionKey() {
      String name = layer.content().name();
      return name.substring(0, Math.max(0, name.length() - rest.length()));
    }

    boolean isOfDocument() {
      return layer.content().isOfDocument();
    }
  }

  private final String key;
  private final List<Entry> entries;
  private final List<Layer<Environment>> environments;
  private final VisibleSettings settings;

  private Section(
      String key,
      List<Entry> entries,
      List<Layer<Environment>> environments,
      VisibleSettings settings) {
    this.key = key;
    this.entries = entries;
    this.environments = environments;
    this.settings = settings;
  }

  static Section of(String key, VisibleSettings settings) {
    List<Entry> entries = new ArrayList<>();
    for (Layer<Setting> layer : settings.sources().startingWith(key)) {
      String rest = restOf(layer.content().name(), key);
      if (rest != null) {
        entries.add(new Entry(layer, rest, false));
      }
    }
    return new Section(key, entries, settings.sources().environments(), settings);
  }

  /** The same for a key that a record may read too, and so in either of its spellings. */
  static Section ofAnySpelling(String key, VisibleSettings settings) {
    List<Entry> entries = new ArrayList<>();
    Spelling.allOf(key).forEach(spelling -> entries.addAll(of(spelling, settings).entries));
    if (key.contains("[")) {
      entries.removeIf(entry -> settings.isOfReplacedList(entry.layer(), entry.sectionKey()));
    }
    return new Section(key, entries, settings.sources().environments(), settings);
  }

  /** What follows a prefix in a key, or null if the key is not under it. */
  static @Nullable String restOf(String key, String prefix) {
    if (prefix.isEmpty()) {
      return "." + key;
    }
    int end = prefix.length();
    return key.startsWith(prefix) && (key.length() == end || ".[".indexOf(key.charAt(end)) >= 0)
        ? key.substring(end)
        : null;
  }

  /** The length of the index that a rest starts with, or 0. */
  static int indexLength(String rest) {
    Matcher index = INDEX.matcher(rest);
    return index.lookingAt() ? index.end() : 0;
  }

  String key() {
    return key;
  }

  /** The setting that has the section's own key. */
  @Nullable Setting value() {
    Layer<Setting> winner = settings.winnerOf(withOwnKey());
    if (winner == null) {
      return null;
    }
    return entries.contains(new Entry(winner, "", true))
        ? winner.content()
        : settings.expand(winner.content());
  }

  /** Whether a source that is switched on has the key as {@code {}}. */
  boolean isWrittenEmpty() {
    return entries.stream()
        .anyMatch(
            entry ->
                entry.isEmptySection() && entry.rest().isEmpty() && settings.isOn(entry.layer()));
  }

  private List<Layer<Setting>> withOwnKey() {
    List<Layer<Setting>> layers = new ArrayList<>();
    for (Layer<Environment> environment : environments) {
      Setting variable = environment.content().find(key);
      if (variable != null) {
        layers.add(environment.with(variable));
      }
    }
    for (Entry entry : entries) {
      if (entry.rest().isEmpty() && !entry.isEmptySection()) {
        layers.add(entry.layer());
      }
    }
    return layers;
  }

  /** The section of a record's component. The first spelling is the one that messages use. */
  Section component(List<String> spellings) {
    List<Entry> found = new ArrayList<>();
    for (Entry entry : entries) {
      for (String spelling : spellings) {
        if (restOf(entry.rest(), "." + spelling) != null) {
          found.add(entry.after(spelling.length() + 1));
        }
      }
    }
    return new Section(keyOf(spellings.get(0)), found, environments, settings);
  }

  /** The sections of a map's entries, from every layer, in the order in which they were written. */
  Map<String, Section> members(ToIntFunction<String> endOfName) {
    Map<String, Section> members = new LinkedHashMap<>();
    for (Entry entry : entries) {
      if (entry.rest().startsWith(".") && settings.isOn(entry.layer())) {
        int end = endOfName.applyAsInt(entry.rest());
        members
            .computeIfAbsent(
                entry.rest().substring(1, end),
                name -> new Section(keyOf(name), new ArrayList<>(), environments, settings))
            .entries
            .add(entry.after(end));
      }
    }
    return members;
  }

  private String keyOf(String name) {
    return key.isEmpty() ? name : key + "." + name;
  }

  /**
   * The sections of a list's elements, or null if nothing sets it. The best layer that writes the
   * list gives all of it. Variables and secrets set single keys in it, and better ones may add
   * elements.
   */
  @Nullable List<Section> elements(Shape shape) {
    List<Layer<Setting>> base = settings.bestOf(writersOfList());
    refuseTwoWholeLists(base);
    Map<Integer, List<Entry>> written = new HashMap<>();
    Layer<Setting> whole = wholeListAmong(base);
    if (whole != null) {
      for (Setting element : settings.expand(whole.content()).elements()) {
        written.put(
            written.size(), new ArrayList<>(List.of(new Entry(whole.with(element), "", true))));
      }
    }
    int length = written.size();
    for (Entry entry : entries) {
      int end = indexLength(entry.rest());
      int rank = base.isEmpty() ? -1 : entry.layer().compareTo(base.get(0));
      if (end > 0 && (rank == 0 || !entry.isOfDocument()) && settings.isOn(entry.layer())) {
        int index = Integer.parseInt(entry.rest().substring(1, end - 1));
        written.computeIfAbsent(index, unused -> new ArrayList<>()).add(entry.after(end));
        length = rank <= 0 ? Math.max(length, index + 1) : length;
      }
    }
    List<Layer<Environment>> better = new ArrayList<>(environments);
    better.removeIf(environment -> !base.isEmpty() && environment.compareTo(base.get(0)) > 0);
    List<Section> elements = new ArrayList<>();
    for (int index = 0; ; index++) {
      String elementKey = key + "[" + index + "]";
      boolean listed = index < length && written.containsKey(index);
      if (!listed && !shape.isSet(new Section(elementKey, List.of(), better, settings))) {
        if (index < length) {
          Entry last = requireNonNull(written.get(length - 1)).get(0);
          throw gap(elementKey, "Setting " + last.layer().content());
        }
        refuseVariablesAfter(index, shape, better);
        return base.isEmpty() && elements.isEmpty() ? null : elements;
      }
      elements.add(
          new Section(elementKey, written.getOrDefault(index, List.of()), environments, settings));
    }
  }

  /** Their keys may differ, and would then be spliced into a list that nobody wrote. */
  private void refuseTwoWholeLists(List<Layer<Setting>> base) {
    Map<Object, Layer<Setting>> lists = new LinkedHashMap<>();
    for (Entry entry : entries) {
      if (!base.isEmpty()
          && entry.layer().compareTo(base.get(0)) == 0
          && entry.isOfListWrittenAsOne()
          && settings.isOn(entry.layer())) {
        lists.putIfAbsent(entry.layer().content().listIdentity(), entry.layer());
      }
    }
    if (lists.size() > 1) {
      throw VisibleSettings.tie(key, List.copyOf(lists.values()));
    }
  }

  private void refuseVariablesAfter(int absent, Shape shape, List<Layer<Environment>> layers) {
    for (Layer<Environment> layer : layers) {
      for (int index : layer.content().indexesUnder(key).tailSet(absent + 1)) {
        String later = key + "[" + index + "]";
        if (shape.isSet(new Section(later, List.of(), layers, settings))) {
          throw gap(key + "[" + absent + "]", "The variable for " + Text.quote(later));
        }
      }
    }
  }

  /** The values of a list, or the one value that is none; null if it is unset or holds keys. */
  @Nullable List<Setting> plainElements() {
    List<Section> elements = elements(new Shape.Plain(String.class));
    if (elements == null) {
      return null;
    }
    List<Setting> values = new ArrayList<>();
    for (Section element : elements) {
      Setting value = element.value();
      if (value == null) {
        return null;
      }
      values.add(value);
    }
    return values;
  }

  List<Layer<Setting>> writersOfList() {
    List<Layer<Setting>> writers = withOwnKey();
    for (Entry entry : entries) {
      if (entry.isOfDocument() && indexLength(entry.rest()) > 0) {
        writers.add(entry.layer());
      }
    }
    return writers;
  }

  /** The setting that has the whole list as its value, unless the best layer has indexes alone. */
  private @Nullable Layer<Setting> wholeListAmong(List<Layer<Setting>> base) {
    List<Layer<Setting>> whole = withOwnKey();
    whole.removeIf(layer -> base.isEmpty() || layer.compareTo(base.get(0)) != 0);
    return settings.winnerOf(whole);
  }

  /** Refuses a value where only keys beneath it have a meaning. */
  void checkHasNoValue(String exampleRest) {
    Setting plain = value();
    if (plain != null && !plain.text().isEmpty()) {
      throw new Report(ErrorCode.BAD_SETTING, "Setting " + plain + " has a value in place of keys")
          .fix("write keys under it, such as " + Text.quote(key + exampleRest))
          .toException();
    }
  }

  private static InjectionException gap(String absent, String later) {
    return new Report(ErrorCode.BAD_SETTING, later + " follows a gap: " + absent + " is not set")
        .fix("number the elements from 0, and leave none out")
        .toException();
  }
}
