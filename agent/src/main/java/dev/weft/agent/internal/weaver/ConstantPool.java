package dev.weft.agent.internal.weaver;

import java.nio.charset.StandardCharsets;

/** Rules a class out from its raw bytes. Every loaded class passes here, so it uses no ASM. */
public final class ConstantPool {
  static final int FIRST_ENTRY = 10;

  static final int UTF8 = 1;
  static final int INTEGER = 3;
  static final int FLOAT = 4;
  static final int LONG = 5;
  static final int DOUBLE = 6;
  static final int CLASS = 7;
  static final int STRING = 8;
  static final int FIELD = 9;
  static final int METHOD = 10;
  static final int INTERFACE_METHOD = 11;
  static final int NAME_AND_TYPE = 12;
  static final int METHOD_HANDLE = 15;
  static final int INVOKE_DYNAMIC = 18;

  /** The length of an entry by its tag (JVMS 4.4); 0 where it is not fixed or not known. */
  private static final byte[] ENTRY_LENGTH = {
    0, 0, 0, 5, 5, 9, 9, 3, 3, 5, 5, 5, 5, 0, 0, 4, 3, 5, 5, 3, 3
  };

  private static final byte[] COMPONENT = Names.COMPONENT.getBytes(StandardCharsets.UTF_8);

  /** The descriptor of {@code premain} and {@code agentmain}. */
  private static final byte[] AGENT =
      "(Ljava/lang/String;Ljava/lang/instrument/Instrumentation;)V"
          .getBytes(StandardCharsets.UTF_8);

  private ConstantPool() {}

  /** False for nearly every class, after one walk. */
  public static boolean mentionsComponentOrAgent(byte[] classFile) {
    return mentionsEither(classFile, COMPONENT, AGENT);
  }

  public static boolean mentionsAgent(byte[] classFile) {
    return mentions(classFile, AGENT);
  }

  /** False only for a class that cannot be a component. */
  public static boolean mentionsComponent(byte[] classFile) {
    return mentions(classFile, COMPONENT);
  }

  /** False only for a class that cannot have an injected member. */
  static boolean mentionsInject(byte[] classFile) {
    return mentionsEither(
        classFile,
        Names.JAKARTA_INJECT.getBytes(StandardCharsets.UTF_8),
        Names.JAVAX_INJECT.getBytes(StandardCharsets.UTF_8));
  }

  /** False only for a class that cannot be a settings record. */
  static boolean mentionsSettings(byte[] classFile) {
    return mentions(classFile, "Ldev/weft/Settings;".getBytes(StandardCharsets.UTF_8));
  }

  private static boolean mentions(byte[] classFile, byte[] text) {
    return mentionsEither(classFile, text, text);
  }

  private static boolean mentionsEither(byte[] classFile, byte[] text, byte[] other) {
    if (classFile.length < FIRST_ENTRY) {
      return false;
    }
    int at = FIRST_ENTRY;
    for (int left = unsignedShort(classFile, at - 2) - 1; left > 0; left--) {
      int tag = at < classFile.length - 2 ? classFile[at] & 0xFF : 0;
      if (tag == UTF8) {
        int length = unsignedShort(classFile, at + 1);
        if ((length == text.length && occursAt(classFile, at + 3, text))
            || (length == other.length && occursAt(classFile, at + 3, other))) {
          return true;
        }
        at += 3 + length;
      } else if (tag < ENTRY_LENGTH.length && ENTRY_LENGTH[tag] != 0) {
        at += ENTRY_LENGTH[tag];
        if (tag == LONG || tag == DOUBLE) {
          left--;
        }
      } else {
        // A damaged pool, or one of a future format, must not hide a component.
        return occursAnywhere(classFile, text) || occursAnywhere(classFile, other);
      }
    }
    return false;
  }

  private static boolean occursAnywhere(byte[] classFile, byte[] text) {
    for (int at = 0; at < classFile.length; at++) {
      if (occursAt(classFile, at, text)) {
        return true;
      }
    }
    return false;
  }

  private static boolean occursAt(byte[] classFile, int at, byte[] text) {
    if (at > classFile.length - text.length) {
      return false;
    }
    for (int i = 0; i < text.length; i++) {
      if (classFile[at + i] != text[i]) {
        return false;
      }
    }
    return true;
  }

  /** 0 for text, and for a tag that is not known. */
  static int fixedLengthOf(int tag) {
    return tag < ENTRY_LENGTH.length ? ENTRY_LENGTH[tag] : 0;
  }

  static int unsignedShort(byte[] bytes, int at) {
    return (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF);
  }
}
