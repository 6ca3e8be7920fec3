package dev.weft.internal.settings;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Turns a file's bytes into text with no byte-order marks, whose lines end in a line feed. */
final class Encoding {
  private static final String MARK = "\uFEFF";

  private Encoding() {}

  static String decode(byte[] bytes, boolean mayBeLatin1, Source source) {
    Charset charset = detect(bytes);
    boolean guessed = mayBeLatin1 && charset.equals(StandardCharsets.UTF_8) && isLegacy(bytes);
    if (guessed) {
      // Latin-1, but with the euro sign and curly quotes where that has control characters.
      charset = Charset.forName("windows-1252");
    }
    CharBuffer decoded = CharBuffer.allocate(bytes.length);
    boolean failed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), decoded, true).isError();
    String text = decoded.flip().toString().replace("\r\n", "\n").replace('\r', '\n');
    int zero = text.indexOf(0);
    if (failed || zero >= 0) {
      throw source.refuse(
          lineAt(text, zero >= 0 ? zero : text.length()),
          "Some bytes are not " + charset + " text",
          "save the whole file as UTF-8");
    }
    if (guessed) {
      Latin1.check(text, source);
    }
    // Files that were joined end to end have a mark at the start of each part.
    return ("\n" + text).replace("\n" + MARK, "\n").substring(1);
  }

  /** The text of a file that is one value, with its line ends as they are; null if it is none. */
  static @Nullable String decodeValue(byte[] bytes) {
    Charset charset = detect(bytes);
    try {
      String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return text.indexOf(0) >= 0 ? null : text.replaceFirst("^" + MARK, "");
    } catch (CharacterCodingException notText) {
      return null;
    }
  }

  static int lineAt(String text, int offset) {
    int line = 1;
    for (int i = 0; i < offset; i++) {
      if (text.charAt(i) == '\n') {
        line++;
      }
    }
    return line;
  }

  /** Without a mark, the zero bytes of ASCII punctuation give a wide encoding away. */
  private static Charset detect(byte[] bytes) {
    int start = bytes.length < 4 ? -1 : ByteBuffer.wrap(bytes).getInt();
    if (start >>> 16 == 0) {
      return Charset.forName("UTF-32BE");
    }
    if ((start & 0xFFFF) == 0) {
      return Charset.forName("UTF-32LE");
    }
    int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    if (mark == 0xFEFF || mark == 0xFFFE) {
      return StandardCharsets.UTF_16;
    }
    int[] zeros = new int[2];
    for (int i = 0; i < bytes.length; i++) {
      if (bytes[i] == 0) {
        zeros[i % 2]++;
      }
    }
    // A stray zero must not turn a narrow file into one line of ideographs.
    if (Math.abs(zeros[0] - zeros[1]) <= bytes.length / 8) {
      return StandardCharsets.UTF_8;
    }
    return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
  }

  /** Whether there are bytes beyond ASCII, of which none spell a character of UTF-8. */
  private static boolean isLegacy(byte[] bytes) {
    CharBuffer valid = CharBuffer.allocate(bytes.length);
    StandardCharsets.UTF_8
        .newDecoder()
        .onMalformedInput(CodingErrorAction.IGNORE)
        .decode(ByteBuffer.wrap(bytes), valid, true);
    valid.flip();
    for (int i = 0; i < valid.length(); i++) {
      if (valid.charAt(i) > 0x7F) {
        return false;
      }
    }
    return valid.length() < bytes.length;
  }
}
