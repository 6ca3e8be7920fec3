package dev.weft.agent.internal.weaver;

import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.Opcodes;

/** Writes the string that tells the runtime what the weaver has read; see docs/woven-format.md. */
final class Manifest {
  private static final String FORMAT = "1";
  private static final String FORMAT_WITH_INTERCEPTION = "2;i/";
  private static final int MAX_BYTES = 65_535;
  private static final int MAX_REASON_CHARS = 2_000;

  private Manifest() {}

  static String of(DeclaredClass type) {
    StringBuilder text =
        new StringBuilder(type.intercepted.isEmpty() ? FORMAT : FORMAT_WITH_INTERCEPTION);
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
    appendUnassignedFields(type, text);
    if (text.length() > MAX_BYTES / 3 && encodedLength(text) > MAX_BYTES) {
      throw new Refusal(
          type.name() + " has more field names than fit in a manifest of 65535 bytes",
          "split the class, or shorten the names");
    }
    return text.toString();
  }

  /** Adds the fields whose write may or may not be a default. */
  static String withDoubts(String manifest, Set<String> fields) {
    return fields.isEmpty() ? manifest : manifest + ";d/" + String.join(";d/", fields);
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
          accountedFor = stringConstants(type.file);
          accountedFor.addAll(assignedFields(type));
        }
        if (!accountedFor.contains(field.name)) {
          text.append(";u/").append(field.name);
        }
      }
    }
  }

  private static Set<String> stringConstants(ClassFile file) {
    Set<String> strings = new HashSet<>();
    for (int index = 1; index < file.constantCount(); index++) {
      if (file.tagOf(index) == ConstantPool.STRING) {
        strings.add(file.string(index));
      }
    }
    return strings;
  }

  /** Takes every byte of the methods for an opcode, which at worst loses a hint. */
  private static Set<String> assignedFields(DeclaredClass type) {
    ClassFile file = type.file;
    Set<String> assigned = new HashSet<>();
    for (int at = file.methodTable; at < file.attributes - 2; at++) {
      if (file.u1(at) == Opcodes.PUTFIELD) {
        int field = file.u2(at + 1);
        if (file.tagOf(field) == ConstantPool.FIELD
            && file.referencedOwner(field).equals(type.internalName)) {
          assigned.add(file.referencedName(field));
        }
      }
    }
    return assigned;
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
