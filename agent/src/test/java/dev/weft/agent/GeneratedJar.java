package dev.weft.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes jars in the many forms that archivers do, most of which the JDK's writer cannot. */
public final class GeneratedJar {
  private static final long IN_ZIP64 = 0xFFFFFFFFL;

  @SuppressWarnings("ArrayRecordComponent")
  private record Item(String name, byte[] content) {}

  private final List<Item> items = new ArrayList<>();
  public String launchScript = "";
  public boolean offsetsIncludeScript;
  public boolean zip64End;
  public String comment = "";
  public int padding;

  public GeneratedJar add(String name, byte[] content) {
    items.add(new Item(name, content));
    return this;
  }

  public GeneratedJar add(String name, String content) {
    return add(name, content.getBytes(UTF_8));
  }

  /** Not every combination is one that the JVM opens. */
  public GeneratedJar withRandomLayout(Random random) {
    launchScript = random.nextBoolean() ? "" : "#!/bin/sh\n# PK\3\4\nexec java -jar \"$0\"\n";
    offsetsIncludeScript = random.nextBoolean();
    zip64End = random.nextInt(4) == 0;
    comment = List.of("", "built today", "PK\5\6" + "x".repeat(30)).get(random.nextInt(3));
    padding = random.nextInt(5) == 0 ? 100 : 0;
    return this;
  }

  public Path writeTo(Path file, Random random) throws IOException {
    Output out = new Output();
    Output directory = new Output();
    out.text(launchScript);
    int start = offsetsIncludeScript ? 0 : out.size();
    for (Item item : items) {
      write(item, out.size() - start, out, directory, random);
    }
    int offset = out.size() - start;
    int count = items.size();
    directory.writeTo(out);
    if (zip64End) {
      int end64 = out.size();
      out.u32(0x06064B50).u64(44).u16(45).u16(45).u32(0).u32(0);
      out.u64(count).u64(count).u64(directory.size()).u64(offset);
      out.u32(0x07064B50).u32(0).u64(end64).u32(1);
      count = Math.min(count, 0xFFFF);
    }
    out.u32(0x06054B50).u32(0).u16(count).u16(count).u32(directory.size()).u32(offset);
    out.u16(comment.length()).text(comment).write(new byte[padding]);
    Files.createDirectories(file.getParent());
    return Files.write(file, out.toByteArray());
  }

  private static void write(Item item, int offset, Output out, Output directory, Random random)
      throws IOException {
    int size = item.content().length;
    boolean deflated = size > 0 && random.nextBoolean();
    boolean sizesFollow = deflated && random.nextBoolean();
    boolean zip64 = random.nextInt(5) == 0;
    byte[] data = deflated ? deflate(item.content()) : item.content();
    int nameLength = item.name().getBytes(UTF_8).length;
    CRC32 crc = new CRC32();
    crc.update(item.content());
    Output common = new Output().u16(20).u16(sizesFollow ? 0x808 : 0x800).u16(deflated ? 8 : 0);
    common.u16(random.nextInt(24) << 11).u16(0x5021);
    Output sizes = new Output().u32(crc.getValue()).u32(data.length).u32(size);

    common.writeTo(out.u32(0x04034B50));
    out.write(sizesFollow ? new byte[12] : sizes.toByteArray());
    int alignment = random.nextInt(4);
    out.u16(nameLength).u16(alignment).text(item.name()).write(new byte[alignment]);
    out.write(data);
    if (sizesFollow) {
      sizes.writeTo(out.u32(0x08074B50));
    }

    common.writeTo(directory.u32(0x02014B50).u16(0x314));
    directory.u32(crc.getValue()).u32(zip64 ? IN_ZIP64 : data.length).u32(zip64 ? IN_ZIP64 : size);
    directory.u16(nameLength).u16(zip64 ? 32 : 4).u16(4).u32(0).u32(0100644L << 16);
    directory.u32(zip64 ? IN_ZIP64 : offset).text(item.name()).u16(0xCAFE).u16(0);
    if (zip64) {
      directory.u16(1).u16(24).u64(size).u64(data.length).u64(offset);
    }
    directory.text("note");
  }

  private static byte[] deflate(byte[] content) throws IOException {
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(1, true);
    try (DeflaterOutputStream out = new DeflaterOutputStream(data, deflater)) {
      out.write(content);
    }
    deflater.end();
    return data.toByteArray();
  }

  private static final class Output extends ByteArrayOutputStream {
    Output u16(long value) {
      write((int) value);
      write((int) (value >> 8));
      return this;
    }

    Output u32(long value) {
      return u16(value).u16(value >> 16);
    }

    Output u64(long value) {
      return u32(value).u32(value >> 32);
    }

    Output text(String text) {
      writeBytes(text.getBytes(UTF_8));
      return this;
    }
  }
}
