package dev.weft.agent.internal.zip;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The signatures and sizes of a zip file's records, and their little-endian numbers. */
final class Format {
  static final int LOCAL_HEADER = 0x04034B50;
  static final int CENTRAL_HEADER = 0x02014B50;
  static final int END = 0x06054B50;
  static final int END64 = 0x06064B50;
  static final int END64_LOCATOR = 0x07064B50;

  static final int LOCAL_HEADER_SIZE = 30;
  static final int CENTRAL_HEADER_SIZE = 46;
  static final int END_SIZE = 22;
  static final int END64_SIZE = 56;
  static final int END64_LOCATOR_SIZE = 20;

  /** In a field of 16 or 32 bits, these say that the value is in a Zip64 record. */
  static final int MAX_16 = 0xFFFF;

  static final long MAX_32 = 0xFFFFFFFFL;

  static final short ZIP64_TAG = 1;
  static final short ZIP64_VERSION = 45;

  private Format() {}

  static ByteBuffer buffer(int size) {
    return wrap(new byte[size]);
  }

  static ByteBuffer wrap(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  static int u16(ByteBuffer bytes, int at) {
    return Short.toUnsignedInt(bytes.getShort(at));
  }

  static long u32(ByteBuffer bytes, int at) {
    return Integer.toUnsignedLong(bytes.getInt(at));
  }

  static byte[] take(ByteBuffer bytes, int length) {
    byte[] taken = new byte[length];
    bytes.get(taken);
    return taken;
  }

  /** Where the Zip64 block starts in an entry's extra field, or -1. */
  static int zip64BlockIn(byte[] extra) {
    ByteBuffer blocks = wrap(extra);
    for (int at = 0; at + 4 <= extra.length; at += 4 + u16(blocks, at + 2)) {
      if (blocks.getShort(at) == ZIP64_TAG && at + 4 + u16(blocks, at + 2) <= extra.length) {
        return at;
      }
    }
    return -1;
  }

  /** An extra field whose Zip64 block holds the given values, or is gone if there are none. */
  static byte[] withZip64Block(byte[] extra, long... values) {
    ByteBuffer result = buffer(4 + Long.BYTES * values.length + extra.length);
    if (values.length > 0) {
      result.putShort(ZIP64_TAG).putShort((short) (Long.BYTES * values.length));
      for (long value : values) {
        result.putLong(value);
      }
    }
    int old = zip64BlockIn(extra);
    if (old < 0) {
      result.put(extra);
    } else {
      int next = old + 4 + u16(wrap(extra), old + 2);
      result.put(extra, 0, old).put(extra, next, extra.length - next);
    }
    return take(result.flip(), result.limit());
  }
}
