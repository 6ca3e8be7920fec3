package dev.weft.internal.classfile;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The few questions that reflection cannot answer and a class file's bytes can. */
public final class ClassFile {
  private static final char PUTFIELD = 0xB5;
  private static final int UTF8 = 1;
  private static final int LONG = 5;
  private static final int DOUBLE = 6;
  private static final int FIELDREF = 9;

  /** The size of each kind of constant after its tag (JVMS 4.4); a string's text comes on top. */
  private static final int[] CONSTANT_SIZES = {
    0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2
  };

  /** One character for each byte, so that searching is {@code contains}. */
  private final String bytes;

  public ClassFile(InputStream in) throws IOException {
    this.bytes = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
  }

  private static @Nullable ClassFile of(Class<?> type) {
    try (InputStream in = type.getResourceAsStream("/" + internalName(type) + ".class")) {
      return in == null ? null : new ClassFile(in);
    } catch (IOException unreadable) {
      return null;
    }
  }

  public boolean mentions(String asciiText) {
    return bytes.contains(asciiText);
  }

  /** False only if the class's file can be read and holds none of the texts. */
  public static boolean mayMention(Class<?> type, String... asciiTexts) {
    ClassFile file = of(type);
    return file == null || Arrays.stream(asciiTexts).anyMatch(file::mentions);
  }

  /** False only if the class's file can be read and neither writes nor quotes the field. */
  public static boolean mayAssign(Class<?> type, Field field) {
    ClassFile file = of(type);
    try {
      return file == null || file.assigns(internalName(field.getDeclaringClass()), field.getName());
    } catch (IndexOutOfBoundsException unknownKindOfConstant) {
      return true;
    }
  }

  private boolean assigns(String owner, String name) {
    int[] offsets = new int[u2(8)];
    int end = 10;
    for (int i = 1; i < offsets.length; i++) {
      offsets[i] = end;
      int tag = bytes.charAt(end);
      end += 1 + CONSTANT_SIZES[tag] + (tag == UTF8 ? u2(end + 1) : 0);
      if (tag == LONG || tag == DOUBLE) {
        i++;
      }
    }
    for (int i = 1; i < offsets.length; i++) {
      int at = offsets[i];
      if (at != 0
          && bytes.charAt(at) == FIELDREF
          && nameAt(offsets, u2(at + 1)).equals(owner)
          && nameAt(offsets, u2(at + 3)).equals(name)
          // Other bytes may happen to look like the instruction, which errs on the quiet side.
          && bytes.indexOf("" + PUTFIELD + (char) (i >> 8) + (char) (i & 0xFF), end) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** The name that a class or a name-and-type constant points to. */
  private String nameAt(int[] offsets, int index) {
    int at = offsets[u2(offsets[index] + 1)];
    String raw = bytes.substring(at + 3, at + 3 + u2(at + 1));
    return new String(raw.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
  }

  private int u2(int offset) {
    return bytes.charAt(offset) << 8 | bytes.charAt(offset + 1);
  }

  private static String internalName(Class<?> type) {
    return type.getName().replace('.', '/');
  }
}
