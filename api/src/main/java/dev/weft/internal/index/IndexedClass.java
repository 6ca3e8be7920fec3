package dev.weft.internal.index;

import dev.weft.Lifetime;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One line of an index. The syntax is in docs/woven-format.md. */
public final class IndexedClass {
  private static final Annotation[] NONE = {};
  private static final String UNDESCRIBED = "?";

  public final String name;

  /** The CRC-32 of the class file that it was read from. */
  public final long checksum;

  private final String line;
  private boolean scanned;
  private String flags = "";
  private int priority;
  private Lifetime lifetime = Lifetime.SINGLETON;
  private String interfaces = "";
  private String manifest = "";

  /** Where the next column starts, and in the end the first annotated element. */
  private int position;

  IndexedClass(String line) {
    this.line = line;
    this.name = nextColumn();
    this.checksum = Long.parseLong(nextColumn());
    this.scanned = position < line.length();
    if (scanned && !line.startsWith(UNDESCRIBED, position)) {
      flags = nextColumn();
      priority = Integer.parseInt(nextColumn());
      lifetime = lifetimeNamed(nextColumn());
      interfaces = nextColumn();
      manifest = nextColumn();
    }
  }

  /** Null if the line is malformed. */
  static @Nullable IndexedClass parse(String line) {
    try {
      return new IndexedClass(line);
    } catch (IllegalArgumentException malformed) {
      return null;
    }
  }

  private String nextColumn() {
    int end = line.indexOf('\t', position);
    if (end < 0) {
      throw new IllegalArgumentException("A column is missing");
    }
    String column = line.substring(position, end);
    position = end + 1;
    return column;
  }

  private static Lifetime lifetimeNamed(String name) {
    return name.isEmpty() ? Lifetime.SINGLETON : Lifetime.valueOf(name);
  }

  /** False only if the class file mentions neither {@code @Component} nor {@code @Settings}. */
  public boolean mayBeScanned() {
    return scanned;
  }

  /** Whether it is a woven component, and the methods below can be asked. */
  public boolean isDescribed() {
    return !manifest.isEmpty();
  }

  public String manifest() {
    return manifest;
  }

  public int priority() {
    return priority;
  }

  public Lifetime lifetime() {
    return lifetime;
  }

  public boolean isEager() {
    return flags.indexOf('e') >= 0;
  }

  /** Whether a member has an annotation of class retention, or one in its type. */
  public boolean hasHiddenAnnotations() {
    return flags.indexOf('h') >= 0;
  }

  /** Whether it extends {@code Object}, and a scope can build it whatever other classes say. */
  public boolean isDeferrable() {
    return flags.indexOf('d') >= 0;
  }

  /** The names of the interfaces that it lists. */
  public List<String> interfaces() {
    return interfaces.isEmpty() ? List.of() : Arrays.asList(interfaces.split(";"));
  }

  /** Whether the class and its members have no annotations but those that an index can hold. */
  public boolean hasOnlyStandardAnnotations() {
    return line.indexOf("\t?\t", position - 1) < 0;
  }

  /**
   * The annotations of the class, or of one of its members or parameters, less {@code @Component}
   * and {@code @Woven}; null if reflection must be asked.
   */
  public Annotation @Nullable [] annotationsOf(
      AnnotatedElement part, @Nullable ClassLoader loader) {
    if (part instanceof Class<?>) {
      return ownAnnotations(loader);
    }
    if (part instanceof Field field) {
      return annotationsAt("\t#" + field.getName() + '\t', loader);
    }
    Executable executable =
        part instanceof Parameter parameter
            ? parameter.getDeclaringExecutable()
            : (Executable) part;
    String start = executable instanceof Method ? "\t#" + executable.getName() + '(' : "\t#<init>(";
    if (line.indexOf(start, position - 1) < 0) {
      return NONE;
    }
    StringBuilder key = new StringBuilder(start);
    for (Class<?> type : executable.getParameterTypes()) {
      key.append(type.descriptorString());
    }
    Class<?> result = executable instanceof Method method ? method.getReturnType() : void.class;
    key.append(')').append(result.descriptorString());
    if (part instanceof Parameter) {
      key.append(Arrays.asList(executable.getParameters()).indexOf(part));
    }
    return annotationsAt(key.append('\t').toString(), loader);
  }

  /** Those of the class, which need not be loaded. */
  public Annotation @Nullable [] ownAnnotations(@Nullable ClassLoader loader) {
    // The class's own element comes first.
    return line.startsWith("#\t", position) ? annotationsAt("\t#\t", loader) : NONE;
  }

  private Annotation @Nullable [] annotationsAt(String key, @Nullable ClassLoader loader) {
    int start = line.indexOf(key, position - 1);
    if (start < 0) {
      return NONE;
    }
    List<Annotation> found = new ArrayList<>();
    start += key.length();
    for (int end; line.startsWith("@", start); start = end + 1) {
      end = line.indexOf('\t', start);
      int equals = line.indexOf('=', start);
      if (equals < 0 || equals > end) {
        return null;
      }
      Class<?> type = load(line.substring(start + 1, equals), loader);
      // As reflection does, pass over an annotation whose class is absent.
      if (type != null && type.isAnnotation()) {
        String value = line.substring(equals + 1, end);
        found.add(new IndexedAnnotation(type.asSubclass(Annotation.class), value));
      }
    }
    return line.startsWith(UNDESCRIBED, start) ? null : found.toArray(NONE);
  }

  private static @Nullable Class<?> load(String name, @Nullable ClassLoader loader) {
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException | NoClassDefFoundError absent) {
      return null;
    }
  }
}
