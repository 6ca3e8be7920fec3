package dev.weft.agent.internal.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InnerClassNode;
import org.objectweb.asm.tree.LineNumberNode;

/**
 * Finds the file and the line of a place. A class file has lines only for code, so those of
 * declarations are looked up in the source, or else taken from the nearest code.
 */
public final class Sources {
  private static final String COMMENTS_AND_SHORT_LITERALS =
      "/\\*.*?\\*/|//[^\n]*|\"(?:[^\"\\\\\n]++|\\\\.)*+\"|'(?:\\\\.\\w*|.)'";
  private static final Pattern NO_JAVA_CODE =
      Pattern.compile(
          "\"\"\"(?:[^\"\\\\]++|\\\\.|\"(?!\"\"))*+\"\"\"|" + COMMENTS_AND_SHORT_LITERALS,
          Pattern.DOTALL);

  /** A raw string has no escapes, and may end in quotes. */
  private static final Pattern NO_KOTLIN_CODE =
      Pattern.compile("\"\"\".*?\"{3,}|" + COMMENTS_AND_SHORT_LITERALS, Pattern.DOTALL);

  private final List<Path> roots;

  public Sources(List<Path> roots) {
    this.roots = roots;
  }

  public Position positionOf(Place place) {
    Position code = positionOfCode(place);
    Path file = find(place.type(), code.file());
    int line = code.line();
    if (file != null && place.instruction() == null) {
      line = lineOfDeclaration(place, file, line);
    }
    return new Position(file == null ? code.file() : file.toString(), Math.max(1, line));
  }

  /** Such as {@code Main.run(Main.java:31)}. */
  public static String frameOf(Instruction instruction) {
    Method method = instruction.method();
    Position code = positionOfCode(Place.of(instruction));
    return "%s.%s(%s)"
        .formatted(method.owner(), method.name(), code.line() < 0 ? code.file() : code);
  }

  private static Position positionOfCode(Place place) {
    Position recorded = new Position(fileNameOf(place.type()), lineOfCode(place));
    return SourceMaps.translate(recorded, place.type().node().sourceDebug);
  }

  private static String fileNameOf(ProgramClass type) {
    String recorded = type.node().sourceFile;
    return recorded != null ? recorded : type.name().replaceAll(".*/|\\$.*", "") + ".java";
  }

  private @Nullable Path find(ProgramClass type, String name) {
    // Kotlin lets the folders leave out the start of the package.
    String path = type.name().substring(0, type.name().lastIndexOf('/') + 1) + name;
    for (int start = 0; start >= 0; start = name.endsWith(".java") ? -1 : afterSlash(path, start)) {
      for (Path root : roots) {
        try {
          Path file = root.resolve(path.substring(start));
          if (Files.isRegularFile(file)) {
            return file;
          }
        } catch (InvalidPathException notOnThisSystem) {
          return null;
        }
      }
    }
    return null;
  }

  private static int afterSlash(String path, int start) {
    int slash = path.indexOf('/', start);
    return slash < 0 ? -1 : slash + 1;
  }

  private static int lineOfCode(Place place) {
    if (place.instruction() != null) {
      return place.instruction().line();
    }
    int line = place.method() == null ? -1 : firstLineOf(place.method());
    // A default constructor has the line of its class.
    return line > 0
        ? line
        : place.type().methods().stream()
            .mapToInt(Sources::firstLineOf)
            .filter(first -> first > 0)
            .min()
            .orElse(-1);
  }

  private static int firstLineOf(Method method) {
    for (AbstractInsnNode instruction : method.node().instructions) {
      if (instruction instanceof LineNumberNode number) {
        // That is where ecj puts the methods that it writes for a record.
        return number.line == 1 && method.owner().has(Opcodes.ACC_RECORD) ? -1 : number.line;
      }
    }
    return -1;
  }

  private static int lineOfDeclaration(Place place, Path file, int lineOfCode) {
    String text;
    try {
      text =
          (place.type().isKotlin() ? NO_KOTLIN_CODE : NO_JAVA_CODE)
              .matcher(new String(Files.readAllBytes(file), UTF_8))
              .replaceAll(match -> match.group().replaceAll("[^\n]", " "));
    } catch (IOException unreadable) {
      return lineOfCode;
    }
    int type = offsetOfClass(place.type().name(), place.type(), text);
    if (type < 0) {
      return lineOfCode;
    }
    Method method = place.method();
    String member =
        place.field() != null
            ? word(place.field().name) + "(?=\\s*[;=:,)\\[])"
            : method != null && firstLineOf(method) < 0
                ? word(method.name()) + "(?=\\s*\\()"
                : null;
    if (member == null) {
      return method == null ? lineAt(text, type) : lineOfCode;
    }
    for (Matcher name = Pattern.compile(member).matcher(text).region(type, text.length());
        name.find(); ) {
      if (isDirectlyInClass(text.substring(type, name.start()))) {
        return lineAt(text, name.start());
      }
    }
    return lineAt(text, type);
  }

  /**
   * Where the source declares a type or a class around it, or -1. Several may share a simple name,
   * so a member is sought directly in its outer class, and a local class around the type's code.
   */
  private static int offsetOfClass(String name, ProgramClass type, String text) {
    InnerClassNode nested = type.nestingOf(name);
    String simpleName =
        nested == null ? name.substring(name.lastIndexOf('/') + 1) : nested.innerName;
    if (simpleName == null) {
      return -1;
    }
    int outer = nested == null ? 0 : -1;
    // Damaged classes may claim to be inside each other.
    if (nested != null && nested.outerName != null && nested.outerName.length() < name.length()) {
      outer = offsetOfClass(nested.outerName, type, text);
    }
    Matcher declaration =
        Pattern.compile("\\b(?:class|interface|enum|record|object)\\s+" + word(simpleName))
            .matcher(text)
            .region(Math.max(0, outer), text.length());
    int first = -1;
    while (declaration.find()) {
      int start = declaration.start();
      if (outer < 0
          ? lineAt(text, endOfBlock(text, start)) >= lineOfCode(Place.of(type))
          : openBraces(text.substring(outer, start)) == (nested == null ? 0 : 1)) {
        return start;
      }
      first = first < 0 ? start : first;
    }
    return first;
  }

  private static int endOfBlock(String text, int start) {
    int depth = 0;
    for (int i = start; i < text.length(); i++) {
      if (text.charAt(i) == '{') {
        depth++;
      } else if (text.charAt(i) == '}' && --depth <= 0) {
        return i;
      }
    }
    return text.length();
  }

  private static String word(String name) {
    return "(?<![\\w$.])" + Pattern.quote(name) + "(?![\\w$])";
  }

  /** True in the class's header, and in its body outside every block and list of parameters. */
  private static boolean isDirectlyInClass(String sinceName) {
    long braces = openBraces(sinceName);
    return braces == 0 || (braces == 1 && count(sinceName, '(') == count(sinceName, ')'));
  }

  private static long openBraces(String text) {
    return count(text, '{') - count(text, '}');
  }

  private static int lineAt(String text, int offset) {
    return (int) count(text.substring(0, offset), '\n') + 1;
  }

  private static long count(String text, char wanted) {
    return text.chars().filter(each -> each == wanted).count();
  }
}
