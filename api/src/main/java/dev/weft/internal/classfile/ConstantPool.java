package dev.weft.internal.classfile;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The constants of a class file (JVMS 4.4). */
final class ConstantPool {
  private static final int UTF8 = 1;
  private static final int LONG = 5;
  private static final int DOUBLE = 6;
  private static final int CLASS = 7;
  private static final int FIELD = 9;
  private static final int NAME_AND_TYPE = 12;

  /** The size of each kind of constant after its tag, or 0 where there is no such kind. */
  private static final int[] SIZES = {
    0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2
  };

  private final byte[] bytes;

  /** Where each constant's tag is, or 0 for an index that is not used. */
  private final int[] offsets;

  private final @Nullable String[] texts;

  /** Reads the pool that the input has reached, and leaves the input after it. */
  ConstantPool(byte[] bytes, Input in) throws MalformedException {
    this.bytes = bytes;
    this.offsets = new int[in.u2()];
    this.texts = new String[offsets.length];
    for (int index = 1; index < offsets.length; index++) {
      offsets[index] = in.position();
      int tag = in.u1();
      if (tag >= SIZES.length || SIZES[tag] == 0) {
        throw new MalformedException("constant " + index + " has the unknown tag " + tag);
      }
      in.skip(tag == UTF8 ? in.u2() : SIZES[tag]);
      if (tag == LONG || tag == DOUBLE) {
        index++;
      }
    }
  }

  /** Decodes the JVM's modified UTF-8, which differs for NUL and for supplementary characters. */
  String text(int index) throws MalformedException {
    int start = content(index, UTF8).position();
    String text = texts[index];
    if (text == null) {
      try {
        text = new DataInputStream(new ByteArrayInputStream(bytes, start, bytes.length)).readUTF();
      } catch (IOException e) {
        throw new MalformedException("constant " + index + " is not modified UTF-8");
      }
      texts[index] = text;
    }
    return text;
  }

  String className(int index) throws MalformedException {
    return text(content(index, CLASS).u2());
  }

  /** Whether there is such a constant, and it refers to the field. */
  boolean isField(int index, String owner, String name) throws MalformedException {
    if (!has(index, FIELD)) {
      return false;
    }
    Input field = content(index, FIELD);
    return className(field.u2()).equals(owner)
        && text(content(field.u2(), NAME_AND_TYPE).u2()).equals(name);
  }

  private boolean has(int index, int tag) {
    return index < offsets.length && offsets[index] != 0 && bytes[offsets[index]] == tag;
  }

  private Input content(int index, int tag) throws MalformedException {
    if (!has(index, tag)) {
      throw new MalformedException("there is no constant " + index + " with the tag " + tag);
    }
    return new Input(bytes, offsets[index] + 1, bytes.length);
  }
}
