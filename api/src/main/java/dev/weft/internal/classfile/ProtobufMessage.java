package dev.weft.internal.classfile;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A message in the wire format of Protocol Buffers, whose fields are found by number. */
final class ProtobufMessage {
  private static final int VARINT = 0;
  private static final int FIXED_64 = 1;
  private static final int LENGTH_DELIMITED = 2;
  private static final int FIXED_32 = 5;

  private final Input content;

  ProtobufMessage(Input content) {
    this.content = content;
  }

  long number(int field, long ifAbsent) throws MalformedException {
    Input in = content.copy();
    return advanceTo(in, field, VARINT) ? varint(in) : ifAbsent;
  }

  @Nullable ProtobufMessage message(int field) throws MalformedException {
    Input in = content.copy();
    return advanceTo(in, field, LENGTH_DELIMITED) ? new ProtobufMessage(in.take(varint(in))) : null;
  }

  List<ProtobufMessage> messages(int field) throws MalformedException {
    List<ProtobufMessage> messages = new ArrayList<>();
    Input in = content.copy();
    while (advanceTo(in, field, LENGTH_DELIMITED)) {
      messages.add(new ProtobufMessage(in.take(varint(in))));
    }
    return messages;
  }

  private static boolean advanceTo(Input in, int field, int wireType) throws MalformedException {
    while (in.hasMore()) {
      long key = varint(in);
      if (key == (field << 3 | wireType)) {
        return true;
      }
      switch ((int) (key & 7)) {
        case VARINT -> varint(in);
        case FIXED_64 -> in.skip(8);
        case LENGTH_DELIMITED -> in.skip(varint(in));
        case FIXED_32 -> in.skip(4);
        default -> throw new MalformedException("a field has the wire type " + (key & 7));
      }
    }
    return false;
  }

  static long varint(Input in) throws MalformedException {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      int next = in.u1();
      value |= (long) (next & 0x7F) << shift;
      if (next < 0x80) {
        return value;
      }
    }
    throw new MalformedException("a number has over 64 bits");
  }
}
