package dev.weft.internal.classfile;

import java.util.List;

/** The strings of Kotlin's metadata, with each class as the descriptor that it compiles to. */
final class KotlinNames {
  private static final int TABLE_RECORD = 1;
  private static final int RECORD_RANGE = 1;
  private static final int RECORD_PREDEFINED = 2;

  /** Kotlin's built-in types, which the metadata gives by position. Mutable twins come second. */
  private static final List<String> PREDEFINED =
      List.of(
          """
          Ljava/lang/Object; Ljava/lang/Void; V Ljava/lang/Throwable; Ljava/lang/Number;
          B D F I J S Z C
          Ljava/lang/CharSequence; Ljava/lang/String; Ljava/lang/Comparable; Ljava/lang/Enum;
          Lkotlin/Array; [B [D [F [I [J [S [Z [C
          Ljava/lang/Cloneable; Ljava/lang/annotation/Annotation;
          Ljava/lang/Iterable; Ljava/lang/Iterable; Ljava/util/Collection; Ljava/util/Collection;
          Ljava/util/List; Ljava/util/List; Ljava/util/Set; Ljava/util/Set;
          Ljava/util/Map; Ljava/util/Map; Ljava/util/Map$Entry; Ljava/util/Map$Entry;
          Ljava/util/Iterator; Ljava/util/Iterator; Ljava/util/ListIterator; Ljava/util/ListIterator;
          """
              .replace('\n', ' ')
              .split(" "));

  private KotlinNames() {}

  /** Applies a {@code StringTableTypes}, whose records each describe a range of the strings. */
  static String[] resolve(ProtobufMessage table, String[] written) throws MalformedException {
    String[] strings = written.clone();
    int at = 0;
    for (ProtobufMessage record : table.messages(TABLE_RECORD)) {
      long predefined = record.number(RECORD_PREDEFINED, -1);
      for (long left = record.number(RECORD_RANGE, 1); left > 0 && at < strings.length; left--) {
        strings[at] =
            predefined >= 0 && predefined < PREDEFINED.size()
                ? PREDEFINED.get((int) predefined)
                : compiled(strings[at]);
        at++;
      }
    }
    return strings;
  }

  private static String compiled(String type) {
    if (isNumbered(type, "Lkotlin/Function")) {
      return "Lkotlin/jvm/functions/" + type.substring("Lkotlin/".length());
    }
    return isNumbered(type, "Lkotlin/reflect/KFunction") ? "Lkotlin/reflect/KFunction;" : type;
  }

  private static boolean isNumbered(String type, String prefix) {
    return type.length() > prefix.length()
        && type.startsWith(prefix)
        && Character.isDigit(type.charAt(prefix.length()));
  }
}
