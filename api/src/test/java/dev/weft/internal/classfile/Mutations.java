package dev.weft.internal.classfile;

import java.util.Arrays;
import java.util.Random;

/** Seeded damage, for the tests of Weft's own parsers. */
public final class Mutations {
  private static final int[] EXTREMES = {0, 1, 0x7F, 0x80, 0xFF};

  private Mutations() {}

  /** A copy with up to four bytes changed, or with a range dropped, repeated or cut off. */
  public static byte[] of(byte[] original, Random random) {
    byte[] bytes = original.clone();
    int at = random.nextInt(bytes.length);
    int count = Math.min(1 + random.nextInt(8), bytes.length - at);
    switch (random.nextInt(6)) {
      case 0 -> bytes = Arrays.copyOf(bytes, at);
      case 1 -> System.arraycopy(original, at + count, bytes, at, bytes.length - at - count);
      case 2 -> System.arraycopy(original, at, bytes, at + count, bytes.length - at - count);
      case 3 ->
          Arrays.fill(bytes, at, at + count, (byte) EXTREMES[random.nextInt(EXTREMES.length)]);
      default -> {
        for (int left = 1 + random.nextInt(4); left > 0; left--) {
          bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
      }
    }
    return bytes;
  }

  /** How much the current thread has allocated so far. */
  public static long allocatedBytes() {
    return ((com.sun.management.ThreadMXBean)
            java.lang.management.ManagementFactory.getThreadMXBean())
        .getCurrentThreadAllocatedBytes();
  }
}
