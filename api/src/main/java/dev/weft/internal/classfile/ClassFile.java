package dev.weft.internal.classfile;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The few questions that reflection cannot answer and a class file's bytes can. */
public final class ClassFile {
  private static final long MAGIC = 0xCAFEBABEL;
  private static final byte PUTFIELD = (byte) 0xB5;

  private final byte[] bytes;

  public ClassFile(InputStream in) throws IOException {
    this.bytes = in.readAllBytes();
  }

  private static @Nullable ClassFile of(Class<?> type) throws IOException {
    try (InputStream in = type.getResourceAsStream("/" + internalName(type) + ".class")) {
      return in == null ? null : new ClassFile(in);
    }
  }

  public static boolean exists(Class<?> type) {
    return type.getResource("/" + internalName(type) + ".class") != null;
  }

  /** Whether the text is anywhere in the bytes, which need not be well formed. */
  public boolean mentions(String asciiText) {
    return new String(bytes, StandardCharsets.ISO_8859_1).contains(asciiText);
  }

  /** False only if the class's file can be read and holds none of the texts. */
  public static boolean mayMention(Class<?> type, String... asciiTexts) {
    try {
      ClassFile file = of(type);
      for (String text : asciiTexts) {
        if (file == null || file.mentions(text)) {
          return true;
        }
      }
      return false;
    } catch (IOException unreadable) {
      return true;
    }
  }

  /** False only if the class's file can be read and does not write the field. */
  public static boolean mayAssign(Class<?> type, Field field) {
    try {
      ClassFile file = of(type);
      return file == null || file.assigns(internalName(field.getDeclaringClass()), field.getName());
    } catch (IOException unreadable) {
      return true;
    }
  }

  /** Those on the class's members; none if its loader has no such file, or keeps it encrypted. */
  public static List<MemberAnnotation> annotationsOf(Class<?> type) {
    try {
      ClassFile file = of(type);
      return file == null ? List.of() : file.annotations();
    } catch (IOException unreadable) {
      return List.of();
    }
  }

  /** Other bytes may happen to look like the instruction, which errs on the quiet side. */
  boolean assigns(String owner, String name) throws MalformedException {
    Input in = afterVersion();
    ConstantPool pool = new ConstantPool(bytes, in);
    for (int at = in.position(); at < bytes.length - 2; at++) {
      if (bytes[at] == PUTFIELD
          && pool.isField(new Input(bytes, at + 1, bytes.length).u2(), owner, name)) {
        return true;
      }
    }
    return false;
  }

  List<MemberAnnotation> annotations() throws MalformedException {
    Input in = afterVersion();
    ConstantPool pool = new ConstantPool(bytes, in);
    in.skip(6); // its flags, its name and its superclass
    in.skip(2L * in.u2()); // its interfaces
    List<MemberAnnotation> found = new ArrayList<>();
    readMembers(in, pool, found); // its fields
    readMembers(in, pool, found); // its methods
    return List.copyOf(found);
  }

  private static void readMembers(Input in, ConstantPool pool, List<MemberAnnotation> found)
      throws MalformedException {
    for (int members = in.u2(); members > 0; members--) {
      in.skip(2);
      int name = in.u2();
      int descriptor = in.u2();
      for (int attributes = in.u2(); attributes > 0; attributes--) {
        String attribute = pool.text(in.u2());
        Input content = in.take(in.u4());
        if (attribute.startsWith("RuntimeInvisible")) {
          new AnnotationReader(pool, name, descriptor, found).read(attribute, content);
        }
      }
    }
  }

  private Input afterVersion() throws MalformedException {
    Input in = new Input(bytes, 0, bytes.length);
    if (in.u4() != MAGIC) {
      throw new MalformedException("it does not start as a class file does");
    }
    in.skip(4);
    return in;
  }

  private static String internalName(Class<?> type) {
    return type.getName().replace('.', '/');
  }
}
