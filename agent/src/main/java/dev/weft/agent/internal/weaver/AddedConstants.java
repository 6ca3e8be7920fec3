package dev.weft.agent.internal.weaver;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.objectweb.asm.Opcodes;

/**
 * Constants to append to a pool. Each method returns the new one's index. The JVM allows
 * duplicates, so none is looked for.
 */
final class AddedConstants {
  final Bytes bytes = new Bytes(1024);
  private int count;

  AddedConstants(ClassFile file) {
    count = file.constantCount();
  }

  /** The pool's {@code constant_pool_count}, with the additions. */
  int count() {
    return count;
  }

  int utf8(String text) {
    byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
    bytes.u1(ConstantPool.UTF8);
    // A class file's encoding is UTF-8 only for ASCII without the zero.
    if (text.indexOf(0) < 0 && text.equals(new String(encoded, StandardCharsets.ISO_8859_1))) {
      bytes.u2(encoded.length);
    } else {
      encoded = modifiedUtf8(text);
    }
    bytes.copy(encoded, 0, encoded.length);
    return count++;
  }

  private static byte[] modifiedUtf8(String text) {
    ByteArrayOutputStream encoded = new ByteArrayOutputStream();
    try {
      new DataOutputStream(encoded).writeUTF(text);
    } catch (IOException tooLong) {
      throw new UncheckedIOException(tooLong);
    }
    return encoded.toByteArray();
  }

  int type(String internalName) {
    return add(ConstantPool.CLASS, utf8(internalName));
  }

  int string(int utf8) {
    return add(ConstantPool.STRING, utf8);
  }

  int field(int owner, String name, String descriptor) {
    return add(ConstantPool.FIELD, owner, nameAndType(name, descriptor));
  }

  int method(int owner, String name, String descriptor) {
    return add(ConstantPool.METHOD, owner, nameAndType(name, descriptor));
  }

  int staticHandle(int method) {
    bytes.u1(ConstantPool.METHOD_HANDLE).u1(Opcodes.H_INVOKESTATIC).u2(method);
    return count++;
  }

  int callSite(int bootstrapMethod, String name, String descriptor) {
    return add(ConstantPool.INVOKE_DYNAMIC, bootstrapMethod, nameAndType(name, descriptor));
  }

  private int nameAndType(String name, String descriptor) {
    return add(ConstantPool.NAME_AND_TYPE, utf8(name), utf8(descriptor));
  }

  private int add(int tag, int operand) {
    bytes.u1(tag).u2(operand);
    return count++;
  }

  private int add(int tag, int first, int second) {
    bytes.u1(tag).u2(first).u2(second);
    return count++;
  }
}
