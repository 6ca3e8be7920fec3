package dev.weft.agent.internal.weaver;

import java.util.Arrays;

/** A part of a class file that is being written. */
final class Bytes {
  private byte[] data;
  private int size;

  Bytes(int capacity) {
    data = new byte[capacity];
  }

  int size() {
    return size;
  }

  Bytes u1(int value) {
    reserve(1);
    data[size++] = (byte) value;
    return this;
  }

  Bytes u2(int value) {
    reserve(2);
    data[size++] = (byte) (value >> 8);
    data[size++] = (byte) value;
    return this;
  }

  Bytes u4(int value) {
    return u2(value >>> 16).u2(value);
  }

  Bytes copy(byte[] source, int from, int to) {
    reserve(to - from);
    System.arraycopy(source, from, data, size, to - from);
    size += to - from;
    return this;
  }

  Bytes append(Bytes more) {
    return copy(more.data, 0, more.size);
  }

  /** Appends the content of an attribute, after its length. */
  Bytes sized(Bytes content) {
    return u4(content.size).append(content);
  }

  byte[] toArray() {
    return Arrays.copyOf(data, size);
  }

  private void reserve(int more) {
    if (size + more > data.length) {
      data = Arrays.copyOf(data, 2 * (size + more));
    }
  }
}
