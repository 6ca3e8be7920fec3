package dev.weft.agent.internal.zip;

import static dev.weft.agent.internal.zip.Format.CENTRAL_HEADER;
import static dev.weft.agent.internal.zip.Format.CENTRAL_HEADER_SIZE;
import static dev.weft.agent.internal.zip.Format.END;
import static dev.weft.agent.internal.zip.Format.END64;
import static dev.weft.agent.internal.zip.Format.END64_LOCATOR;
import static dev.weft.agent.internal.zip.Format.END64_LOCATOR_SIZE;
import static dev.weft.agent.internal.zip.Format.END64_SIZE;
import static dev.weft.agent.internal.zip.Format.END_SIZE;
import static dev.weft.agent.internal.zip.Format.LOCAL_HEADER;
import static dev.weft.agent.internal.zip.Format.LOCAL_HEADER_SIZE;
import static dev.weft.agent.internal.zip.Format.MAX_16;
import static dev.weft.agent.internal.zip.Format.u16;
import static dev.weft.agent.internal.zip.Format.u32;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/** Reads a zip file as the JVM does: by its central directory, which is found from the end. */
public final class ZipReader implements Closeable {
  private final FileChannel file;
  private final List<Entry> entries = new ArrayList<>();

  /** What offsets count from: 0, or the end of a launch script that was simply put in front. */
  private final long start;

  private final long end;

  public ZipReader(Path path) throws IOException {
    file = FileChannel.open(path);
    try {
      end = findEnd();
      start = readDirectory();
    } catch (IOException failure) {
      file.close();
      throw failure;
    }
  }

  private long findEnd() throws IOException {
    long from = Math.max(0, file.size() - END_SIZE - MAX_16);
    ByteBuffer tail = read(from, file.size() - from);
    for (int at = tail.limit() - END_SIZE; at >= 0; at--) {
      if (tail.getInt(at) == END) {
        long directory = from + at - u32(tail, at + 12);
        // A comment may hold the signature, and padding may follow the comment.
        if (at + END_SIZE + u16(tail, at + 20) == tail.limit()
            || (hasSignature(directory, CENTRAL_HEADER)
                && hasSignature(directory - u32(tail, at + 16), LOCAL_HEADER))) {
          return from + at;
        }
      }
    }
    throw new ZipException("it has no central directory");
  }

  /** Returns where the archive starts. */
  private long readDirectory() throws IOException {
    long directoryEnd = end;
    long length = u32(read(end, END_SIZE), 12);
    long offset = u32(read(end, END_SIZE), 16);
    if (hasSignature(end - END64_LOCATOR_SIZE, END64_LOCATOR)) {
      long end64 = read(end - END64_LOCATOR_SIZE, END64_LOCATOR_SIZE).getLong(8);
      if (hasSignature(end64, END64)) {
        directoryEnd = end64;
        length = read(end64, END64_SIZE).getLong(40);
        offset = read(end64, END64_SIZE).getLong(48);
      }
    }
    // The count of entries is not trusted: without Zip64, it wraps at 65,536.
    ByteBuffer directory = read(directoryEnd - length, length);
    try {
      while (directory.remaining() >= CENTRAL_HEADER_SIZE) {
        if (directory.getInt(directory.position()) != CENTRAL_HEADER) {
          throw new ZipException("its central directory is damaged");
        }
        entries.add(new Entry(directory));
      }
    } catch (BufferUnderflowException truncated) {
      throw new ZipException("its central directory is cut short");
    }
    return directoryEnd - length - offset;
  }

  /** In the order of the central directory. */
  public List<Entry> entries() {
    return entries;
  }

  public InputStream open(Entry entry) throws IOException {
    InputStream data = openUndecoded(entry);
    if (!entry.isDeflated()) {
      return data;
    }
    return new InflaterInputStream(data, new Inflater(true), 8192) {
      @Override
      public void close() {
        inf.end();
      }
    };
  }

  /** Fails if an entry's content is not what its checksum says. */
  void verify(Entry entry) throws IOException {
    CRC32 checksum = new CRC32();
    try (InputStream content = open(entry)) {
      byte[] chunk = new byte[8192];
      for (int read = content.read(chunk); read >= 0; read = content.read(chunk)) {
        checksum.update(chunk, 0, read);
      }
    }
    if (checksum.getValue() != entry.sizes().crc()) {
      throw new ZipException(entry.name() + " does not match its checksum");
    }
  }

  InputStream openUndecoded(Entry entry) throws IOException {
    ByteBuffer header = localHeaderOf(entry);
    long data = start + entry.offset() + LOCAL_HEADER_SIZE + u16(header, 26) + u16(header, 28);
    return new Range(data, entry.sizes().compressedSize());
  }

  byte[] localExtraOf(Entry entry) throws IOException {
    ByteBuffer header = localHeaderOf(entry);
    long extra = start + entry.offset() + LOCAL_HEADER_SIZE + u16(header, 26);
    return read(extra, u16(header, 28)).array();
  }

  private ByteBuffer localHeaderOf(Entry entry) throws IOException {
    ByteBuffer header = read(start + entry.offset(), LOCAL_HEADER_SIZE);
    if (header.getInt(0) != LOCAL_HEADER) {
      throw new ZipException("the header of " + entry.name() + " is damaged");
    }
    return header;
  }

  long start() {
    return start;
  }

  /** Whatever precedes the first entry, such as the shell script of an executable jar. */
  InputStream openLaunchScript() throws IOException {
    return new Range(0, start + entries.stream().mapToLong(Entry::offset).min().orElse(0));
  }

  /** The comment with its length in front, and any padding behind. */
  byte[] trailer() throws IOException {
    long commentLength = end + END_SIZE - Short.BYTES;
    return read(commentLength, file.size() - commentLength).array();
  }

  private boolean hasSignature(long position, int signature) throws IOException {
    return isInside(position, Integer.BYTES) && read(position, Integer.BYTES).getInt() == signature;
  }

  private boolean isInside(long position, long length) throws IOException {
    return position >= 0 && length >= 0 && length <= file.size() - position;
  }

  private ByteBuffer read(long position, long length) throws IOException {
    return Format.wrap(new Range(position, length).readNBytes(Math.toIntExact(length)));
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private final class Range extends InputStream {
    private long position;
    private final long limit;

    Range(long position, long length) throws IOException {
      if (!isInside(position, length)) {
        throw new ZipException("a record points outside the file");
      }
      this.position = position;
      this.limit = position + length;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (position == limit) {
        return length == 0 ? 0 : -1;
      }
      int wanted = (int) Math.min(length, limit - position);
      int read = file.read(ByteBuffer.wrap(into, offset, wanted), position);
      position += Math.max(read, 0);
      return read;
    }
  }
}
