package dev.weft.agent.internal.weaver;

import java.util.ArrayList;
import java.util.List;

/** Lists the descriptors of the annotations in an attribute table (JVMS 4.7.16 to 4.7.21). */
final class Annotations {
  static final String VISIBLE = "RuntimeVisibleAnnotations";
  static final String INVISIBLE = "RuntimeInvisibleAnnotations";
  static final String VISIBLE_ON_TYPE = "RuntimeVisibleTypeAnnotations";
  static final String INVISIBLE_ON_TYPE = "RuntimeInvisibleTypeAnnotations";

  private static final int INNER_TYPE_STEP = 1;

  private Annotations() {}

  /** The annotations of a declaration, of any retention. */
  static List<String> all(ClassFile file, int table) {
    List<String> found = new ArrayList<>();
    add(file, file.attribute(table, VISIBLE), found);
    add(file, file.attribute(table, INVISIBLE), found);
    return found;
  }

  /** The annotations of a declaration in one attribute. */
  static List<String> in(ClassFile file, int attribute) {
    List<String> found = new ArrayList<>();
    add(file, attribute, found);
    return found;
  }

  private static void add(ClassFile file, int attribute, List<String> found) {
    if (attribute == ClassFile.ABSENT) {
      return;
    }
    int at = attribute + 2;
    for (int left = file.u2(attribute); left > 0; left--) {
      found.add(file.utf8At(at));
      at = endOfAnnotation(file, at);
    }
  }

  /** A field's type annotations, with or without those on an element or an argument. */
  static List<String> onType(ClassFile file, int attribute, boolean outermostOnly) {
    List<String> found = new ArrayList<>();
    int at = attribute + 2;
    for (int left = file.u2(attribute); left > 0; left--) {
      at = endOfTarget(file, at);
      int steps = file.u1(at++);
      boolean outermost = true;
      for (; steps > 0; steps--, at += 2) {
        // In Outer.@Nullable Inner the path has a step, but still means the field's own type.
        outermost &= file.u1(at) == INNER_TYPE_STEP;
      }
      if (outermost || !outermostOnly) {
        found.add(file.utf8At(at));
      }
      at = endOfAnnotation(file, at);
    }
    return found;
  }

  /** A field's target is 0x13, but compilers have left those of its initializer here too. */
  private static int endOfTarget(ClassFile file, int at) {
    return switch (file.u1(at)) {
      case 0x13, 0x14, 0x15 -> at + 1;
      case 0x00, 0x01, 0x16 -> at + 2;
      case 0x47, 0x48, 0x49, 0x4A, 0x4B -> at + 4;
      case 0x40, 0x41 -> at + 3 + 6 * file.u2(at + 1);
      default -> at + 3;
    };
  }

  private static int endOfAnnotation(ClassFile file, int annotation) {
    int at = annotation + 4;
    for (int left = file.u2(annotation + 2); left > 0; left--) {
      at = endOfValue(file, at + 2);
    }
    return at;
  }

  private static int endOfValue(ClassFile file, int value) {
    int tag = file.u1(value);
    if (tag == '@') {
      return endOfAnnotation(file, value + 1);
    }
    int at = value + (tag == 'e' ? 5 : 3);
    for (int left = tag == '[' ? file.u2(value + 1) : 0; left > 0; left--) {
      at = endOfValue(file, at);
    }
    return at;
  }
}
