package dev.weft.internal.classfile;

/** A position in a range of bytes, which refuses to leave the range. */
final class Input {
  private final byte[] bytes;
  private final int end;
  private int position;

  Input(byte[] bytes, int start, int end) {
    this.bytes = bytes;
    this.position = start;
    this.end = end;
  }

  int position() {
    return position;
  }

  boolean hasMore() {
    return position < end;
  }

  int u1() throws MalformedException {
    skip(1);
    return bytes[position - 1] & 0xFF;
  }

  int u2() throws MalformedException {
    return u1() << 8 | u1();
  }

  long u4() throws MalformedException {
    return (long) u2() << 16 | u2();
  }

  void skip(long count) throws MalformedException {
    if (count < 0 || count > end - position) {
      throw new MalformedException("it is cut short at byte " + position);
    }
    position += (int) count;
  }

  /** The next bytes as an input of their own, which this one skips. */
  Input take(long count) throws MalformedException {
    int start = position;
    skip(count);
    return new Input(bytes, start, position);
  }

  /** The bytes that are left, to be read without moving this input. */
  Input copy() {
    return new Input(bytes, position, end);
  }
}
