package dev.weft.internal.weaving;

import dev.weft.Component;
import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.internal.classfile.ClassFile;
import dev.weft.internal.index.Index;
import dev.weft.internal.index.IndexedClass;
import dev.weft.internal.report.Report;
import dev.weft.internal.report.Text;
import dev.weft.internal.types.Loaders;
import dev.weft.internal.types.PerClass;
import dev.weft.woven.Woven;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the weaver read from a component. The syntax is in docs/woven-format.md. */
public final class Manifest {
  private static final String FIRST_FORMAT = "1";
  private static final String FORMAT = "2";
  private static final PerClass<Manifest> KNOWN = new PerClass<>();

  /** The classes that were taken for no component. */
  private static final PerClass<Boolean> UNMARKED = new PerClass<>();

  private static volatile boolean anySeen;

  /** An injected field; see the flags {@code a} and {@code n}. */
  public record FieldEntry(String name, boolean annotated, boolean nullable) {}

  public final List<FieldEntry> fields = new ArrayList<>();
  public final List<String> unassignedFields = new ArrayList<>();
  public final boolean hasAnnotatedMembers;

  /** Whether the methods that have an annotation which the class lists are intercepted. */
  public final boolean intercepts;

  /** The class's line of an index, if that is where this was read from. */
  public final @Nullable IndexedClass indexed;

  private final List<String> doubtfulFields = new ArrayList<>();
  private String revision = "";
  private final String text;

  Manifest(Class<?> type, String text) {
    this(type, text, null);
  }

  private Manifest(Class<?> type, String text, @Nullable IndexedClass indexed) {
    this.indexed = indexed;
    String format = text.startsWith(FORMAT) ? FORMAT : FIRST_FORMAT;
    if (!text.startsWith(format)
        || (text.length() > format.length() && text.charAt(format.length()) != ';')) {
      throw refusal(type, text);
    }
    boolean annotatedMembers = false;
    boolean prologues = false;
    for (int start = format.length() + 1; start <= text.length(); ) {
      int next = text.indexOf(';', start);
      int end = next < 0 ? text.length() : next;
      int slash = text.indexOf('/', start);
      if (slash <= start || slash >= end) {
        throw damaged(type, text);
      }
      String flags = text.substring(start, slash);
      String name = text.substring(slash + 1, end);
      switch (flags.charAt(0)) {
        case 'f' -> fields.add(new FieldEntry(name, has(flags, 'a'), has(flags, 'n')));
        case 'i' -> prologues = true;
        case 'd' -> doubtfulFields.add(name);
        case 'r' -> revision = name;
        case 'u' -> unassignedFields.add(name);
        case 'm' -> annotatedMembers = true;
        default -> throw damaged(type, text);
      }
      start = end + 1;
    }
    this.hasAnnotatedMembers = annotatedMembers;
    this.intercepts = prologues;
    this.text = text;
  }

  public boolean injects(String fieldName) {
    for (FieldEntry field : fields) {
      if (field.name().equals(fieldName)) {
        return true;
      }
    }
    return false;
  }

  private static boolean has(String flags, char flag) {
    return flags.indexOf(flag) >= 0;
  }

  /**
   * Takes the manifest from a running constructor, which saves reading annotations.
   *
   * @throws InjectionException if a hot swap has changed what the class injects
   */
  public static void accept(Class<?> type, String text) {
    Manifest known = KNOWN.get(type);
    if (known == null) {
      if (UNMARKED.get(type) != null) {
        throw changed(type, "it has lost its annotations");
      }
      read(type, text, null);
    } else if (!known.text.equals(text) && !known.injectsAs(new Manifest(type, text))) {
      throw Report.unsupported(
          type.getName() + " was redefined with other injected members than it was loaded with",
          "restart the program");
    }
  }

  private boolean injectsAs(Manifest other) {
    return fields.equals(other.fields)
        && hasAnnotatedMembers == other.hasAnnotatedMembers
        && revision.equals(other.revision);
  }

  /**
   * The manifest of a component, or null for any other class.
   *
   * @throws InjectionException if the component was not woven, or was refused
   */
  public static @Nullable Manifest of(Class<?> type) {
    Manifest known = KNOWN.get(type);
    if (known != null) {
      return known;
    }
    IndexedClass indexed = Index.describe(type);
    if (indexed != null) {
      return read(type, indexed.manifest(), indexed);
    }
    Woven woven = type.getDeclaredAnnotation(Woven.class);
    if (woven != null) {
      return isGeneratedCopy(type) ? null : read(type, woven.value(), null);
    }
    if (type.getDeclaredAnnotation(Component.class) != null && !type.isInterface()) {
      throw AgentDetector.notWoven(type.getName() + " is a @Component that was not woven");
    }
    UNMARKED.keep(type, true);
    return null;
  }

  /**
   * Whether it is a subclass that a tool such as Mockito has generated, with the annotations of a
   * component. It was not woven, and adds nothing to that component.
   */
  public static boolean isGeneratedCopy(Class<?> type) {
    Class<?> original = type.getSuperclass();
    if (original == null
        || Loaders.isJdk(original)
        || type.getName().indexOf('$') < 0
        || Index.describe(type) != null) {
      return false;
    }
    Woven woven = type.getDeclaredAnnotation(Woven.class);
    return woven != null
        && woven.equals(original.getDeclaredAnnotation(Woven.class))
        && type.getEnclosingClass() == null
        && !ClassFile.exists(type);
  }

  private static Manifest read(Class<?> type, String text, @Nullable IndexedClass indexed) {
    anySeen = true;
    Manifest fresh = new Manifest(type, text, indexed);
    Manifest kept = KNOWN.keep(type, fresh);
    if (kept == fresh && !fresh.doubtfulFields.isEmpty()) {
      for (String field : fresh.doubtfulFields) {
        warnOfDoubt(type.getName() + "." + field);
      }
    }
    return kept;
  }

  private static void warnOfDoubt(String field) {
    Report doubt =
        new Report(
                ErrorCode.UNSUPPORTED,
                field + " may get the wrong value: ecj left no sign of what its constructor stores")
            .with("either", "a parameter, which beats the injected value")
            .with("or", "a captured variable, which is only a default")
            .fix("compile it with -g or -parameters");
    Report.warn(doubt.message());
  }

  /** Notes that something was woven, though no manifest may have been read. */
  public static void noteWovenClass() {
    anySeen = true;
  }

  static boolean anySeen() {
    return anySeen;
  }

  /** The error for a class that is no longer as its manifest says. */
  public static InjectionException changed(Class<?> type, String evidence) {
    return reportOfChange(type, evidence).toException();
  }

  /** The error for a class on whose members reflection shows nothing that the weaver saw. */
  public static InjectionException lostAnnotations(Class<?> type) {
    return reportOfChange(type, "none of its methods or static fields has its annotation")
        .fix("if the jar that defines the annotation is absent at run time, add it")
        .toException();
  }

  private static Report reportOfChange(Class<?> type, String evidence) {
    return new Report(
            ErrorCode.UNSUPPORTED,
            type.getName() + " was renamed, relocated or shrunk apart from Weft: " + evidence)
        .fix("with ProGuard or R8, add the keep rules of Weft's page on compatibility")
        .fix("to relocate the standard annotations, weave first, and put weft-api in the same jar");
  }

  private static InjectionException damaged(Class<?> type, String text) {
    return Report.unsupported(
        type.getName() + " has a damaged manifest: " + Text.quote(text),
        "compile the class and weave it again");
  }

  /** The error for a manifest that holds the weaver's refusal, or is of another format. */
  public static InjectionException refusal(Class<?> type, String text) {
    if (!text.startsWith(FIRST_FORMAT + "!")) {
      if (!text.matches("(?s)[1-9][0-9]{0,2}([;!].*)?")) {
        return damaged(type, text);
      }
      return Report.unsupported(
          type.getName() + " was woven in a format later than " + FORMAT,
          "use a weft-api at least as new as the weft-agent that wove it");
    }
    String[] reasonAndFix = text.substring(FIRST_FORMAT.length() + 1).split("\n", 2);
    Report report =
        new Report(ErrorCode.UNSUPPORTED, type.getName() + " cannot be woven: " + reasonAndFix[0]);
    return (reasonAndFix.length > 1 ? report.fix(reasonAndFix[1]) : report).toException();
  }
}
