package dev.weft.agent.internal.zip;

import static dev.weft.agent.internal.zip.Format.CENTRAL_HEADER;
import static dev.weft.agent.internal.zip.Format.CENTRAL_HEADER_SIZE;
import static dev.weft.agent.internal.zip.Format.LOCAL_HEADER;
import static dev.weft.agent.internal.zip.Format.LOCAL_HEADER_SIZE;
import static dev.weft.agent.internal.zip.Format.MAX_32;
import static dev.weft.agent.internal.zip.Format.ZIP64_VERSION;
import static dev.weft.agent.internal.zip.Format.buffer;
import static dev.weft.agent.internal.zip.Format.take;
import static dev.weft.agent.internal.zip.Format.u16;
import static dev.weft.agent.internal.zip.Format.u32;
import static dev.weft.agent.internal.zip.Format.withZip64Block;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.zip.ZipEntry;

/** One record of a zip file's central directory. Two may have the same name. */
public final class Entry {
  // The places of the central header's fields.
  private static final int VERSION_NEEDED = 6;
  private static final int FLAGS = 8;
  private static final int METHOD = 10;
  private static final int DATE = 14;
  private static final int CRC = 16;
  private static final int COMPRESSED_SIZE = 20;
  private static final int SIZE = 24;
  private static final int NAME_LENGTH = 28;
  private static final int EXTRA_LENGTH = 30;
  private static final int COMMENT_LENGTH = 32;
  private static final int DISK = 34;
  private static final int OFFSET = 42;

  private static final short SIZES_FOLLOW_DATA = 1 << 3;
  private static final short NAME_IS_UTF8 = 1 << 11;
  private static final short DEFLATE_VERSION = 20;

  /** 1 February 1980. A fixed time keeps the output reproducible. */
  private static final short FIXED_DATE = 2 << 5 | 1;

  /** What the record says of an entry's data. */
  record Sizes(long crc, long size, long compressedSize) {}

  private final ByteBuffer header;
  private final byte[] name;
  private final byte[] extra;
  private final byte[] comment;
  private final Sizes sizes;
  private final long offset;

  /** Reads the record at the buffer's position. */
  Entry(ByteBuffer directory) {
    header = Format.wrap(take(directory, CENTRAL_HEADER_SIZE));
    name = take(directory, u16(header, NAME_LENGTH));
    extra = take(directory, u16(header, EXTRA_LENGTH));
    comment = take(directory, u16(header, COMMENT_LENGTH));
    int block = Format.zip64BlockIn(extra);
    ByteBuffer zip64 = Format.wrap(extra).position(block < 0 ? extra.length : block + 4);
    long size = widened(SIZE, zip64);
    sizes = new Sizes(u32(header, CRC), size, widened(COMPRESSED_SIZE, zip64));
    offset = widened(OFFSET, zip64);
  }

  /** A record for an entry that is to be added. */
  static Entry named(String name) {
    byte[] encoded = name.getBytes(UTF_8);
    ByteBuffer record = buffer(CENTRAL_HEADER_SIZE + encoded.length);
    record.putInt(CENTRAL_HEADER).putShort(DEFLATE_VERSION).putShort(DEFLATE_VERSION);
    record.putShort(FLAGS, NAME_IS_UTF8).putShort(METHOD, (short) ZipEntry.DEFLATED);
    record.putShort(DATE, FIXED_DATE).putShort(NAME_LENGTH, (short) encoded.length);
    return new Entry(record.put(CENTRAL_HEADER_SIZE, encoded).rewind());
  }

  private long widened(int field, ByteBuffer zip64) {
    long value = u32(header, field);
    return value == MAX_32 && zip64.remaining() >= Long.BYTES ? zip64.getLong() : value;
  }

  public String name() {
    return new String(name, UTF_8);
  }

  boolean isDeflated() {
    return u16(header, METHOD) == ZipEntry.DEFLATED;
  }

  Sizes sizes() {
    return sizes;
  }

  /** Of the local header, from where the archive starts. */
  long offset() {
    return offset;
  }

  /** The header that goes in front of this entry's data, if that has the given sizes. */
  byte[] localHeader(Sizes data, byte[] localExtra) {
    boolean zip64 = needsZip64(data);
    byte[] newExtra =
        zip64
            ? withZip64Block(localExtra, data.size(), data.compressedSize())
            : withZip64Block(localExtra);
    // From the version to the name's length, the two headers are alike.
    ByteBuffer shared = headerFor(data, zip64);
    return buffer(LOCAL_HEADER_SIZE + name.length + newExtra.length)
        .putInt(LOCAL_HEADER)
        .put(shared.slice(VERSION_NEEDED, EXTRA_LENGTH - VERSION_NEEDED))
        .putShort((short) newExtra.length)
        .put(name)
        .put(newExtra)
        .array();
  }

  /** This record, for data of the given sizes whose local header is at the given offset. */
  byte[] centralHeader(Sizes data, long newOffset) {
    boolean zip64 = needsZip64(data) || newOffset >= MAX_32;
    byte[] newExtra =
        zip64
            ? withZip64Block(extra, data.size(), data.compressedSize(), newOffset)
            : withZip64Block(extra);
    ByteBuffer fixed = headerFor(data, zip64).putShort(EXTRA_LENGTH, (short) newExtra.length);
    fixed.putShort(DISK, (short) 0).putInt(OFFSET, (int) (zip64 ? MAX_32 : newOffset));
    return buffer(CENTRAL_HEADER_SIZE + name.length + newExtra.length + comment.length)
        .put(fixed)
        .put(name)
        .put(newExtra)
        .put(comment)
        .array();
  }

  private boolean needsZip64(Sizes data) {
    return u32(header, SIZE) == MAX_32 || Math.max(data.size(), data.compressedSize()) >= MAX_32;
  }

  private ByteBuffer headerFor(Sizes data, boolean zip64) {
    ByteBuffer copy = buffer(CENTRAL_HEADER_SIZE).put(0, header, 0, CENTRAL_HEADER_SIZE);
    if (zip64) {
      copy.putShort(VERSION_NEEDED, ZIP64_VERSION);
    }
    return copy.putShort(FLAGS, (short) (header.getShort(FLAGS) & ~SIZES_FOLLOW_DATA))
        .putInt(CRC, (int) data.crc())
        .putInt(COMPRESSED_SIZE, (int) (zip64 ? MAX_32 : data.compressedSize()))
        .putInt(SIZE, (int) (zip64 ? MAX_32 : data.size()));
  }
}
