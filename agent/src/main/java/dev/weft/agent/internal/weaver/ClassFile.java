package dev.weft.agent.internal.weaver;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Where the parts of a class file lie (JVMS 4.1), as offsets into its bytes. Damage shows as {@link
 * Damage}.
 */
final class ClassFile {
  private static final int MAGIC = 0xCAFEBABE;

  static final int ABSENT = -1;

  /** An attribute's name and length, which precede its content. */
  static final int ATTRIBUTE_HEADER = 6;

  /** A member's access flags, name and descriptor, which precede its attribute table. */
  private static final int MEMBER_HEADER = 6;

  final byte[] bytes;
  final int poolEnd;
  final int[] fields;
  final int methodTable;
  final int[] methods;

  /** The class's own attribute table. */
  final int attributes;

  final int end;

  /** The offset of each constant's tag; 0 for an index that is not used. */
  private final int[] constants;

  private final @Nullable String[] decoded;

  ClassFile(byte[] bytes) {
    this.bytes = bytes;
    if (u4(0) != MAGIC) {
      throw new Damage("it does not start as a class file does");
    }
    constants = new int[u2(ConstantPool.FIRST_ENTRY - 2)];
    decoded = new String[constants.length];
    poolEnd = findConstants();
    int fieldTable = poolEnd + 8 + 2 * u2(poolEnd + 6);
    fields = new int[u2(fieldTable)];
    methodTable = findMembers(fieldTable, fields);
    methods = new int[u2(methodTable)];
    attributes = findMembers(methodTable, methods);
    end = endOfTable(attributes);
  }

  private int findConstants() {
    int at = ConstantPool.FIRST_ENTRY;
    for (int index = 1; index < constants.length; index++) {
      constants[index] = at;
      int tag = u1(at);
      int length = tag == ConstantPool.UTF8 ? 3 + u2(at + 1) : ConstantPool.fixedLengthOf(tag);
      if (length == 0) {
        throw new Damage("constant " + index + " has the unknown tag " + tag);
      }
      at += length;
      if (tag == ConstantPool.LONG || tag == ConstantPool.DOUBLE) {
        index++;
      }
    }
    return at;
  }

  private int findMembers(int table, int[] members) {
    int at = table + 2;
    for (int i = 0; i < members.length; i++) {
      members[i] = at;
      at = endOfTable(at + MEMBER_HEADER);
    }
    return at;
  }

  private int endOfTable(int table) {
    int at = table + 2;
    for (int left = u2(table); left > 0; left--) {
      at = endOfAttribute(at + ATTRIBUTE_HEADER);
    }
    return at;
  }

  int endOfAttribute(int content) {
    int length = u4(content - 4);
    if (length < 0 || length > bytes.length - content) {
      throw new Damage("an attribute reaches past the end of the file");
    }
    return content + length;
  }

  /** The content of the attribute of this name in a table, or {@link #ABSENT}. */
  int attribute(int table, String name) {
    int at = table + 2;
    for (int left = u2(table); left > 0; left--) {
      if (utf8At(at).equals(name)) {
        return at + ATTRIBUTE_HEADER;
      }
      at = endOfAttribute(at + ATTRIBUTE_HEADER);
    }
    return ABSENT;
  }

  int access() {
    return u2(poolEnd);
  }

  /** The index of the constant that names this class. */
  int thisClass() {
    return u2(poolEnd + 2);
  }

  String name() {
    return className(thisClass());
  }

  @Nullable String superName() {
    int index = u2(poolEnd + 4);
    return index == 0 ? null : className(index);
  }

  String nameOf(int member) {
    return utf8At(member + 2);
  }

  String descriptorOf(int member) {
    return utf8At(member + 4);
  }

  int attributesOf(int member) {
    return member + MEMBER_HEADER;
  }

  int constantCount() {
    return constants.length;
  }

  /** The tag of a constant, or 0 if there is none with this index. */
  int tagOf(int index) {
    return index < constants.length && constants[index] != 0 ? u1(constants[index]) : 0;
  }

  String className(int index) {
    return utf8At(contentOf(index, ConstantPool.CLASS));
  }

  String string(int index) {
    return utf8At(contentOf(index, ConstantPool.STRING));
  }

  /** A hash of the value of a constant of a primitive type. */
  int hashOfNumber(int index) {
    int tag = tagOf(index);
    boolean wide = tag == ConstantPool.LONG || tag == ConstantPool.DOUBLE;
    int at = contentOf(index, wide || tag == ConstantPool.FLOAT ? tag : ConstantPool.INTEGER);
    return wide ? 31 * u4(at) + u4(at + 4) : u4(at);
  }

  int integer(int index) {
    return u4(contentOf(index, ConstantPool.INTEGER));
  }

  /** The class in a reference to a field or method. */
  String referencedOwner(int index) {
    return className(u2(constants[index] + 1));
  }

  /** The name in a reference to a field or method. */
  String referencedName(int index) {
    return utf8At(contentOf(u2(constants[index] + 3), ConstantPool.NAME_AND_TYPE));
  }

  /** The text of the constant whose index is stored at an offset. */
  String utf8At(int at) {
    int index = u2(at);
    String text = index < decoded.length ? decoded[index] : null;
    if (text == null) {
      text = decode(contentOf(index, ConstantPool.UTF8));
      decoded[index] = text;
    }
    return text;
  }

  private int contentOf(int index, int tag) {
    if (tagOf(index) != tag) {
      throw new Damage("constant " + index + " is missing, or not of the kind that its use needs");
    }
    return constants[index] + 1;
  }

  /** Modified UTF-8 (JVMS 4.4.7), which is ASCII where it can be. */
  private String decode(int at) {
    int length = u2(at);
    String ascii = new String(bytes, at + 2, length, StandardCharsets.US_ASCII);
    if (ascii.indexOf('\uFFFD') < 0) {
      return ascii;
    }
    try {
      return new DataInputStream(new ByteArrayInputStream(bytes, at, length + 2)).readUTF();
    } catch (IOException malformed) {
      throw new Damage("a text in it is not in modified UTF-8");
    }
  }

  int u1(int at) {
    if (at >= bytes.length) {
      throw new Damage("it ends too soon");
    }
    return bytes[at] & 0xFF;
  }

  int u2(int at) {
    if (at >= bytes.length - 1) {
      throw new Damage("it ends too soon");
    }
    return (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF);
  }

  int u4(int at) {
    return u2(at) << 16 | u2(at + 2);
  }
}
