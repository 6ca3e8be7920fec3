package dev.weft.agent.internal.zip;

import static dev.weft.agent.internal.zip.Format.END;
import static dev.weft.agent.internal.zip.Format.END64;
import static dev.weft.agent.internal.zip.Format.END64_LOCATOR;
import static dev.weft.agent.internal.zip.Format.END64_LOCATOR_SIZE;
import static dev.weft.agent.internal.zip.Format.END64_SIZE;
import static dev.weft.agent.internal.zip.Format.END_SIZE;
import static dev.weft.agent.internal.zip.Format.MAX_16;
import static dev.weft.agent.internal.zip.Format.MAX_32;
import static dev.weft.agent.internal.zip.Format.ZIP64_VERSION;
import static dev.weft.agent.internal.zip.Format.buffer;

import dev.weft.agent.internal.zip.Entry.Sizes;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes a copy of a zip file in which some entries have new content and some are added. */
public final class ZipRewriter {
  private record Written(Entry entry, Sizes sizes, long position) {}

  private final ZipReader source;
  private final OutputStream out;
  private final List<Written> written = new ArrayList<>();
  private long position;

  private ZipRewriter(ZipReader source, OutputStream out) {
    this.source = source;
    this.out = out;
  }

  public static void write(
      ZipReader source, Map<Entry, byte[]> replaced, Map<String, byte[]> added, Path target)
      throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(target), 1 << 16)) {
      new ZipRewriter(source, out).write(replaced, added);
    }
  }

  private void write(Map<Entry, byte[]> replaced, Map<String, byte[]> added) throws IOException {
    position = source.openLaunchScript().transferTo(out);
    for (Entry entry : source.entries()) {
      byte[] content = replaced.get(entry);
      if (content == null) {
        writeHeader(entry, entry.sizes(), source.localExtraOf(entry));
        position += source.openUndecoded(entry).transferTo(out);
      } else {
        // A new checksum must not vouch for content that was damaged before.
        source.verify(entry);
        writeEntry(entry, content, source.localExtraOf(entry));
      }
    }
    for (Map.Entry<String, byte[]> addition : added.entrySet()) {
      writeEntry(Entry.named(addition.getKey()), addition.getValue(), new byte[0]);
    }
    writeDirectory();
  }

  private void writeEntry(Entry entry, byte[] content, byte[] localExtra) throws IOException {
    CRC32 checksum = new CRC32();
    checksum.update(content);
    byte[] data = entry.isDeflated() ? deflate(content) : content;
    writeHeader(entry, new Sizes(checksum.getValue(), content.length, data.length), localExtra);
    writeBytes(data);
  }

  private void writeHeader(Entry entry, Sizes sizes, byte[] localExtra) throws IOException {
    written.add(new Written(entry, sizes, position));
    writeBytes(entry.localHeader(sizes, localExtra));
  }

  private void writeDirectory() throws IOException {
    byte[] trailer = source.trailer();
    long directory = position;
    int count = written.size();
    // The JVM finds Zip64 records only if nothing follows the comment, and if their offsets count
    // from the start of the file. It needs none to count the entries.
    boolean padded = trailer.length != Short.BYTES + Format.u16(Format.wrap(trailer), 0);
    boolean zip64 = directory >= MAX_32 || (count >= MAX_16 && !padded);
    long start = zip64 ? 0 : source.start();
    for (Written entry : written) {
      writeBytes(entry.entry().centralHeader(entry.sizes(), entry.position() - start));
    }
    long length = position - directory;
    if (zip64) {
      writeEnd64(directory, length);
    }
    short shortCount = (short) (zip64 ? Math.min(count, MAX_16) : count);
    ByteBuffer end = buffer(END_SIZE - Short.BYTES).putInt(END).putInt(0);
    end.putShort(shortCount).putShort(shortCount).putInt((int) length);
    writeRecord(end.putInt((int) Math.min(directory - start, MAX_32)));
    writeBytes(trailer);
  }

  private void writeEnd64(long directory, long length) throws IOException {
    ByteBuffer end = buffer(END64_SIZE + END64_LOCATOR_SIZE);
    end.putInt(END64).putLong(END64_SIZE - Integer.BYTES - Long.BYTES);
    end.putShort(ZIP64_VERSION).putShort(ZIP64_VERSION).putInt(0).putInt(0);
    end.putLong(written.size()).putLong(written.size()).putLong(length).putLong(directory);
    writeRecord(end.putInt(END64_LOCATOR).putInt(0).putLong(position).putInt(1));
  }

  private void writeRecord(ByteBuffer filled) throws IOException {
    writeBytes(Format.take(filled.flip(), filled.limit()));
  }

  private void writeBytes(byte[] bytes) throws IOException {
    out.write(bytes);
    position += bytes.length;
  }

  private static byte[] deflate(byte[] content) throws IOException {
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
    try (OutputStream deflating = new DeflaterOutputStream(data, deflater)) {
      deflating.write(content);
    } finally {
      deflater.end();
    }
    return data.toByteArray();
  }
}
