package dev.weft.agent.internal.weaver;

import java.util.ArrayList;
import java.util.List;

/** Reads the annotations in an attribute table (JVMS 4.7.16 to 4.7.21). */
final class Annotations {
  static final String VISIBLE = "RuntimeVisibleAnnotations";
  static final String INVISIBLE = "RuntimeInvisibleAnnotations";
  static final String VISIBLE_ON_TYPE = "RuntimeVisibleTypeAnnotations";
  static final String INVISIBLE_ON_TYPE = "RuntimeInvisibleTypeAnnotations";
  private static final String VISIBLE_ON_PARAMETERS = "RuntimeVisibleParameterAnnotations";

  private static final int INNER_TYPE_STEP = 1;

  private final ClassFile file;
  private final int end;
  private int at;

  /** A hash of all that has been read, which does not depend on where the constants lie. */
  private int digest;

  private Annotations(ClassFile file, int attribute) {
    this.file = file;
    this.at = attribute;
    this.end = file.endOfAttribute(attribute);
  }

  /** The descriptors of a declaration's annotations, of any retention. */
  static List<String> all(ClassFile file, int table) {
    List<String> found = in(file, file.attribute(table, VISIBLE));
    found.addAll(in(file, file.attribute(table, INVISIBLE)));
    return found;
  }

  /** The descriptors of the annotations in one attribute. */
  static List<String> in(ClassFile file, int attribute) {
    List<String> found = new ArrayList<>();
    if (attribute != ClassFile.ABSENT) {
      Annotations reader = new Annotations(file, attribute);
      for (int left = reader.u2(); left > 0; left--) {
        found.add(reader.annotation());
      }
    }
    return found;
  }

  /** A field's type annotations, with or without those on an element or an argument. */
  static List<String> onType(ClassFile file, int attribute, boolean outermostOnly) {
    List<String> found = new ArrayList<>();
    Annotations reader = new Annotations(file, attribute);
    for (int left = reader.u2(); left > 0; left--) {
      reader.skipTarget();
      boolean outermost = true;
      for (int steps = reader.u1(); steps > 0; steps--) {
        // In Outer.@Nullable Inner the path has a step, but still means the field's own type.
        outermost &= reader.u2() >> 8 == INNER_TYPE_STEP;
      }
      String annotation = reader.annotation();
      if (outermost || !outermostOnly) {
        found.add(annotation);
      }
    }
    return found;
  }

  /** The descriptors of the classes in one element of one of a declaration's annotations. */
  static List<String> classesIn(ClassFile file, int table, String annotation, String element) {
    List<String> found = new ArrayList<>();
    int attribute = file.attribute(table, VISIBLE);
    if (attribute != ClassFile.ABSENT) {
      Annotations reader = new Annotations(file, attribute);
      for (int left = reader.u2(); left > 0; left--) {
        boolean wanted = reader.text().equals(annotation);
        for (int pairs = reader.u2(); pairs > 0; pairs--) {
          if (reader.text().equals(element) && wanted) {
            reader.addClasses(found);
          } else {
            reader.value();
          }
        }
      }
    }
    return found;
  }

  /** A hash of what reflection would show on a member and its parameters. */
  static int digestOf(ClassFile file, int table) {
    int own = file.attribute(table, VISIBLE);
    int digest = own == ClassFile.ABSENT ? 0 : new Annotations(file, own).digestOfLists(1);
    int onParameters = file.attribute(table, VISIBLE_ON_PARAMETERS);
    if (onParameters != ClassFile.ABSENT) {
      Annotations reader = new Annotations(file, onParameters);
      digest = 31 * digest + reader.digestOfLists(reader.u1());
    }
    return digest;
  }

  private int digestOfLists(int lists) {
    for (; lists > 0; lists--) {
      digest = 31 * digest + lists;
      for (int left = u2(); left > 0; left--) {
        annotation();
      }
    }
    return digest;
  }

  private void addClasses(List<String> found) {
    int tag = u1();
    if (tag == 'c') {
      found.add(text());
    } else if (tag == '[') {
      for (int left = u2(); left > 0; left--) {
        addClasses(found);
      }
    } else {
      throw new Damage("an annotation has another value where a class belongs");
    }
  }

  /** A field's target is 0x13, but compilers have left those of its initializer here too. */
  private void skipTarget() {
    int length =
        switch (u1()) {
          case 0x13, 0x14, 0x15 -> 0;
          case 0x00, 0x01, 0x16 -> 1;
          case 0x47, 0x48, 0x49, 0x4A, 0x4B -> 3;
          case 0x40, 0x41 -> 6 * u2();
          default -> 2;
        };
    take(length);
  }

  /** Reads one, and returns its descriptor. */
  private String annotation() {
    String descriptor = text();
    for (int pairs = u2(); pairs > 0; pairs--) {
      text();
      value();
    }
    return descriptor;
  }

  private void value() {
    int tag = u1();
    switch (tag) {
      case '@' -> annotation();
      case 's', 'c' -> text();
      case 'e' -> {
        text();
        text();
      }
      case '[' -> {
        for (int left = u2(); left > 0; left--) {
          value();
        }
      }
      case 'B', 'C', 'D', 'F', 'I', 'J', 'S', 'Z' -> digest = 31 * digest + file.hashOfNumber(u2());
      default -> throw new Damage("an annotation has a value of the unknown kind " + tag);
    }
  }

  private String text() {
    String text = file.utf8At(take(2));
    digest = 31 * digest + text.hashCode();
    return text;
  }

  private int u1() {
    return file.u1(take(1));
  }

  private int u2() {
    return file.u2(take(2));
  }

  private int take(int length) {
    if (length > end - at) {
      throw new Damage("an annotation reaches past the end of its attribute");
    }
    at += length;
    return at - length;
  }
}
