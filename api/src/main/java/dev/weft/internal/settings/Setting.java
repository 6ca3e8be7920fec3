package dev.weft.internal.settings;

import dev.weft.ErrorCode;
import dev.weft.internal.report.Report;
import dev.weft.internal.report.Text;
import java.lang.reflect.Array;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A named value, kept as it was written. Only {@link #convertTo} gives it to other packages. */
public final class Setting {
  /** Where a setting comes from. */
  enum Kind {
    FILE,
    MAP,
    SECRET,
    /** A secret's file that is not text, such as a key store. It fails only what asks for it. */
    BINARY,
    VARIABLE,
    /**
     * A key of a file or map that is written as {@code {}}. It has no value, but records see it.
     */
    EMPTY_SECTION,
    /** A list of elements from several keys, whose placeholders are filled in already. */
    ASSEMBLED;

    /** Whether someone wrote it as part of a whole, with lists and placeholders. */
    boolean isDocument() {
      return this == FILE || this == MAP || this == EMPTY_SECTION;
    }
  }

  private final String name;
  private final String origin;
  private final Kind kind;
  private final String text;

  /** The elements if the source had a list, in which case the text joins them by commas. */
  private final @Nullable List<String> elements;

  /** The outermost list that its source wrote around it. A key that spells its index has none. */
  private final @Nullable EnclosingList list;

  /** One list of one source, and so equal to no other. */
  static final class EnclosingList {
    final String key;

    EnclosingList(String key) {
      this.key = key;
    }
  }

  Setting(String name, String origin, Kind kind, String text, @Nullable List<String> elements) {
    this(name, origin, kind, text, elements, null);
  }

  Setting(
      String name,
      String origin,
      Kind kind,
      String text,
      @Nullable List<String> elements,
      @Nullable EnclosingList list) {
    this.list = list;
    this.name = name;
    this.origin = origin;
    this.kind = kind;
    this.text = text;
    this.elements = elements;
  }

  static Setting listOf(String name, List<Setting> elements) {
    List<String> texts = textsOf(elements);
    List<String> origins = elements.stream().map(Setting::origin).distinct().toList();
    return new Setting(
        name, String.join(" and ", origins), Kind.ASSEMBLED, String.join(",", texts), texts);
  }

  static List<String> textsOf(List<Setting> settings) {
    return settings.stream().map(Setting::text).toList();
  }

  public String name() {
    return name;
  }

  /** Where the setting was written: {@code app.yaml:12}, or {@code a map}. */
  public String origin() {
    return origin;
  }

  /**
   * The key of the list that its source writes as one, around it or as its value; else null. An
   * empty text is an empty list.
   */
  public @Nullable String listKey() {
    boolean isList = elements != null || (text.isEmpty() && kind.isDocument() && !isEmptySection());
    return list != null ? list.key : isList ? name : null;
  }

  /** Equal for the settings of one list that is written as one. */
  Object listIdentity() {
    return list != null ? list : this;
  }

  /** Whether it has the list's key, or that and an index. */
  public boolean isPartOfList(String key) {
    String rest = Section.restOf(name, key);
    return rest != null && (rest.isEmpty() || Section.indexLength(rest) > 0);
  }

  /** Whether it is from a file or a map. A secret or a variable sets one key of another's list. */
  public boolean isOfDocument() {
    return kind.isDocument();
  }

  boolean isElementOfDocument() {
    return isOfDocument() && name.endsWith("]");
  }

  Kind kind() {
    return kind;
  }

  public boolean isEmptySection() {
    return kind == Kind.EMPTY_SECTION;
  }

  String text() {
    checkIsText();
    return text;
  }

  public boolean hasTheValueOf(Setting other) {
    return text.equals(other.text) && Objects.equals(elements, other.elements);
  }

  /** Whether a scope that expands placeholders has any to expand in it. */
  public boolean hasPlaceholders() {
    return kind.isDocument() && text.contains("${");
  }

  Setting withEachText(UnaryOperator<String> change) {
    if (elements == null) {
      return new Setting(name, origin, kind, change.apply(text), null);
    }
    List<String> changed = elements.stream().map(change).toList();
    return new Setting(name, origin, kind, String.join(",", changed), changed);
  }

  /** Its elements as a list, each a setting. If there are several, their names have an index. */
  List<Setting> elements() {
    checkIsText();
    List<String> texts = elements != null ? elements : splitAtCommas(List.class);
    List<Setting> indexed = new ArrayList<>();
    for (String element : texts) {
      String index = texts.size() == 1 ? "" : "[" + indexed.size() + "]";
      indexed.add(new Setting(name + index, origin, kind, element, null));
    }
    return indexed;
  }

  /**
   * Whether its text, split at commas, would give other elements than the list that was written.
   */
  boolean hasCommaInElement() {
    return elements != null && elements.stream().anyMatch(element -> element.contains(","));
  }

  private void checkIsText() {
    if (kind == Kind.BINARY) {
      throw new Report(ErrorCode.BAD_SETTING, "Setting " + this + " is not text")
          .fix("save the file as UTF-8, or read it by its path")
          .toException();
    }
  }

  /** Whether some setting could convert to this type. */
  public static boolean convertsTo(Type type) {
    return singleTypeOf(type) != null;
  }

  /**
   * The value as the given type. The only user code that this can run is the initializer of an enum
   * that has the named constant.
   *
   * @throws dev.weft.InjectionException {@link ErrorCode#BAD_SETTING}, if it does not convert
   */
  public Object convertTo(Type type) {
    checkIsText();
    Class<?> single = singleTypeOf(type);
    if (single == null) {
      throw refuse(type, "ask for a String and convert that");
    }
    if (type == char[].class) {
      return text.toCharArray();
    }
    if (single.equals(type)) {
      if (elements != null && single != String.class) {
        throw refuse(type, "it is a list: ask for a List, or write a single value");
      }
      Object value = Conversion.convert(text, single);
      if (value == null) {
        throw refuse(type, "write " + Conversion.formsOf(single));
      }
      return value;
    }
    List<Object> values = convertElements(type, single);
    if (type instanceof ParameterizedType collection) {
      return collection.getRawType() == Set.class
          ? Collections.unmodifiableSet(new LinkedHashSet<>(values))
          : List.copyOf(values);
    }
    Object array = Array.newInstance(single, values.size());
    for (int i = 0; i < values.size(); i++) {
      Array.set(array, i, values.get(i));
    }
    return array;
  }

  private List<Object> convertElements(Type type, Class<?> single) {
    List<Object> values = new ArrayList<>();
    for (String element : elements != null ? elements : splitAtCommas(type)) {
      Object value = Conversion.convert(element, single);
      if (value == null) {
        throw refuse(
            type, "write element " + (values.size() + 1) + " as " + Conversion.formsOf(single));
      }
      values.add(value);
    }
    return values;
  }

  private List<String> splitAtCommas(Type type) {
    List<String> parts = new ArrayList<>();
    if (!text.isBlank()) {
      for (String part : text.split(",", -1)) {
        if (part.isBlank()) {
          throw refuse(type, "element " + (parts.size() + 1) + " is empty: remove the spare comma");
        }
        parts.add(part.strip());
      }
    }
    return parts;
  }

  /** The type itself or that of its elements, whichever a text converts to; else null. */
  private static @Nullable Class<?> singleTypeOf(Type type) {
    Type single = type;
    if (type instanceof Class<?> array && array.isArray()) {
      single = array.getComponentType();
    } else if (type instanceof ParameterizedType generic) {
      Type raw = generic.getRawType();
      if (raw == List.class || raw == Set.class || raw == Collection.class) {
        single = generic.getActualTypeArguments()[0];
      }
      if (single instanceof WildcardType wildcard) {
        single = wildcard.getUpperBounds()[0];
      }
    }
    return single instanceof Class<?> plain && Conversion.supports(plain) ? plain : null;
  }

  private RuntimeException refuse(Type type, String fix) {
    String wanted = type.getTypeName().replaceAll("java\\.(\\p{Lower}+\\.)+", "");
    return new Report(ErrorCode.BAD_SETTING, "Setting " + this + " does not convert to " + wanted)
        .fix(fix)
        .toException();
  }

  @Override
  public String toString() {
    return Text.quote(name) + " in " + origin;
  }
}
