package dev.weft.agent.internal.weaver;

import dev.weft.agent.internal.flow.FieldUses;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassReader;

/** Writes the string that tells the runtime what the weaver has read; see docs/woven-format.md. */
final class Manifest {
  private static final String FORMAT = "1";
  private static final int MAX_BYTES = 65_535;
  private static final int MAX_REASON_CHARS = 2_000;
  private static final int STRING_TAG = 8;

  private Manifest() {}

  static String of(DeclaredClass type) {
    StringBuilder text = new StringBuilder(FORMAT);
    if (type.hasReflectedMembers) {
      text.append(";m/");
    }
    for (DeclaredField field : type.injected) {
      text.append(";f");
      if (field.qualified || type.kotlin) {
        text.append('a');
      }
      if (field.nullable) {
        text.append('n');
      }
      text.append('/').append(field.name);
    }
    // A nested class, such as a builder, may assign private fields from another class file.
    if (!type.hasNestedClasses) {
      appendUnassignedFields(type, text);
    }
    if (encodedLength(text) > MAX_BYTES) {
      throw new Refusal(
          type.name() + " has more field names than fit in a manifest of 65535 bytes",
          "split the class, or shorten the names");
    }
    return text.toString();
  }

  static String of(Refusal refusal) {
    String reason = refusal.reason().replace('\n', ' ');
    if (reason.length() > MAX_REASON_CHARS) {
      reason = reason.substring(0, MAX_REASON_CHARS) + "...";
    }
    return FORMAT + '!' + reason + '\n' + refusal.fix();
  }

  private static void appendUnassignedFields(DeclaredClass type, StringBuilder text) {
    Set<String> accountedFor = null;
    for (DeclaredField field : type.fields) {
      if (field.isBarePrivate()) {
        if (accountedFor == null) {
          // A field that is named in a string may be assigned through a handle or an updater.
          accountedFor = stringConstants(type.reader);
          accountedFor.addAll(new FieldUses(type.reader).writtenAnywhere());
        }
        if (!accountedFor.contains(field.name)) {
          text.append(";u/").append(field.name);
        }
      }
    }
  }

  private static Set<String> stringConstants(ClassReader reader) {
    Set<String> strings = new HashSet<>();
    char[] buffer = new char[reader.getMaxStringLength()];
    for (int i = 1; i < reader.getItemCount(); i++) {
      int offset = reader.getItem(i);
      if (offset != 0 && reader.readByte(offset - 1) == STRING_TAG) {
        strings.add(reader.readUTF8(offset, buffer));
      }
    }
    return strings;
  }

  /** The length in modified UTF-8 (JVMS 4.4.7). */
  private static int encodedLength(StringBuilder text) {
    int length = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      length += c > 0x7FF ? 3 : c > 0x7F || c == 0 ? 2 : 1;
    }
    return length;
  }
}
