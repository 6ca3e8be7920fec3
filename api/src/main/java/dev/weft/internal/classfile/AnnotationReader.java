package dev.weft.internal.classfile;

import static dev.weft.internal.classfile.MemberAnnotation.NO_PARAMETER;

import java.util.List;

/** Reads the invisible annotations in the attributes of one member (JVMS 4.7.16 to 4.7.21). */
final class AnnotationReader {
  private static final int MOST_NESTING = 100;
  private static final int FIELD_TYPE = 0x13;
  private static final int RETURN_TYPE = 0x14;
  private static final int PARAMETER_TYPE = 0x16;
  private static final int STEP_TO_INNER_CLASS = 1;

  private final ConstantPool pool;
  private final int name;
  private final int descriptor;
  private final List<MemberAnnotation> found;

  AnnotationReader(ConstantPool pool, int name, int descriptor, List<MemberAnnotation> found) {
    this.pool = pool;
    this.name = name;
    this.descriptor = descriptor;
    this.found = found;
  }

  void read(String attribute, Input in) throws MalformedException {
    switch (attribute) {
      case "RuntimeInvisibleAnnotations" -> readAll(in, NO_PARAMETER);
      case "RuntimeInvisibleParameterAnnotations" -> {
        int count = in.u1();
        for (int parameter = 0; parameter < count; parameter++) {
          readAll(in, parameter);
        }
      }
      case "RuntimeInvisibleTypeAnnotations" -> {
        for (int left = in.u2(); left > 0; left--) {
          readTypeAnnotation(in);
        }
      }
      default -> {}
    }
  }

  private void readAll(Input in, int parameter) throws MalformedException {
    for (int left = in.u2(); left > 0; left--) {
      add(parameter, false, readAnnotation(in, 0));
    }
  }

  private void readTypeAnnotation(Input in) throws MalformedException {
    int target = in.u1();
    int parameter = NO_PARAMETER;
    switch (target) {
      case FIELD_TYPE, RETURN_TYPE, 0x15 -> {} // or the receiver
      case PARAMETER_TYPE -> parameter = in.u1();
      case 0x01 -> in.skip(1); // a type parameter
      case 0x12, 0x17 -> in.skip(2); // its bound, or a thrown type
      default -> throw new MalformedException("a member's annotation has the target " + target);
    }
    boolean onTypeArgument = false;
    for (int steps = in.u1(); steps > 0; steps--) {
      onTypeArgument |= in.u1() != STEP_TO_INNER_CLASS;
      in.skip(1);
    }
    String type = readAnnotation(in, 0);
    if (target == FIELD_TYPE || target == RETURN_TYPE || target == PARAMETER_TYPE) {
      add(parameter, onTypeArgument, type);
    }
  }

  private void add(int parameter, boolean onTypeArgument, String type) throws MalformedException {
    found.add(
        new MemberAnnotation(
            pool.text(name), pool.text(descriptor), parameter, onTypeArgument, type));
  }

  /** Returns the annotation's type, and skips its members. */
  private String readAnnotation(Input in, int nesting) throws MalformedException {
    String type = pool.text(in.u2());
    for (int left = in.u2(); left > 0; left--) {
      in.skip(2);
      skipValue(in, nesting + 1);
    }
    return type;
  }

  private void skipValue(Input in, int nesting) throws MalformedException {
    if (nesting > MOST_NESTING) {
      throw new MalformedException("an annotation is nested over " + MOST_NESTING + " deep");
    }
    int tag = in.u1();
    switch (tag) {
      case 'B', 'C', 'D', 'F', 'I', 'J', 'S', 'Z', 's', 'c' -> in.skip(2);
      case 'e' -> in.skip(4);
      case '@' -> readAnnotation(in, nesting);
      case '[' -> {
        for (int left = in.u2(); left > 0; left--) {
          skipValue(in, nesting + 1);
        }
      }
      default -> throw new MalformedException("an annotation's value has the unknown tag " + tag);
    }
  }
}
