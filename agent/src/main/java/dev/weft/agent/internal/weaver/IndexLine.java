package dev.weft.agent.internal.weaver;

import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Describes a woven class for the index; see docs/woven-format.md. It copies the few annotations
 * that need no interpreting, and leaves any element with another one to reflection.
 */
public final class IndexLine {
  private static final String UNDESCRIBED = "?\t";
  private static final String VISIBLE_ON_PARAMETERS = "RuntimeVisibleParameterAnnotations";

  private final ClassFile file;
  private final StringBuilder elements = new StringBuilder();
  private String manifest;
  private int priority;
  private String lifetime = "";
  private boolean component;
  private boolean eager;
  private boolean hiddenAnnotations;
  private boolean deferrable;

  /** Where the next annotation starts. */
  private int at;

  // What the annotations that were read last have in them.
  private int injects;
  private int qualifiers;
  private int callbacks;

  private IndexLine(ClassFile file, String manifest) {
    this.file = file;
    this.manifest = manifest;
  }

  /** The columns that follow the name and the checksum. */
  public static String describe(byte[] classFile) {
    try {
      if (ConstantPool.mentionsComponent(classFile)) {
        return describe(new ClassFile(classFile), "");
      }
      return ConstantPool.mentionsSettings(classFile) ? UNDESCRIBED : "";
    } catch (RuntimeException damaged) {
      return UNDESCRIBED;
    }
  }

  /** The same, from the file that a class had before it was given this manifest. */
  static String describe(ClassFile file, String manifest) {
    try {
      return new IndexLine(file, manifest).columns();
    } catch (RuntimeException damagedAnnotation) {
      // The JVM loads such a class, and it is for reflection to say what is wrong.
      return UNDESCRIBED;
    }
  }

  /** Whether the text can stand in a column. */
  public static boolean isPlain(String text) {
    for (int i = text.length() - 1; i >= 0; i--) {
      char c = text.charAt(i);
      // UTF-8 cannot hold half of a surrogate pair.
      if (c < ' ' || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE)) {
        return false;
      }
    }
    return true;
  }

  private String columns() {
    deferrable = isConcreteTopClass();
    if (!describe("", file.attribute(file.attributes, Annotations.VISIBLE))
        || !component
        || manifest.isEmpty()
        || !isPlain(manifest)) {
      return UNDESCRIBED;
    }
    deferrable &= qualifiers <= 1;
    String interfaces = interfaces();
    if (!isPlain(interfaces) || !describeFields() || !describeMethods()) {
      return UNDESCRIBED;
    }
    String flags = (eager ? "e" : "") + (hiddenAnnotations ? "h" : "");
    return (deferrable && !hiddenAnnotations ? flags + 'd' : flags)
        + ('\t' + Integer.toString(priority) + '\t' + lifetime + '\t' + interfaces)
        + ('\t' + manifest + '\t' + elements);
  }

  /** Whether it can be built as it stands: it inherits no member, and has no type parameter. */
  private boolean isConcreteTopClass() {
    int signature = file.attribute(file.attributes, "Signature");
    return (file.access() & Opcodes.ACC_ABSTRACT) == 0
        && Names.OBJECT.equals(file.superName())
        && (signature == ClassFile.ABSENT || !file.utf8At(signature).startsWith("<"))
        && isTopLevelOrStaticMember();
  }

  private boolean isTopLevelOrStaticMember() {
    int table = file.attribute(file.attributes, "InnerClasses");
    for (int i = table == ClassFile.ABSENT ? 0 : file.u2(table); i > 0; i--) {
      int entry = table + 2 + 8 * (i - 1);
      if (file.className(file.u2(entry)).equals(file.name())) {
        return file.u2(entry + 2) != 0 && (file.u2(entry + 6) & Opcodes.ACC_STATIC) != 0;
      }
    }
    return true;
  }

  private String interfaces() {
    StringBuilder names = new StringBuilder();
    int table = file.poolEnd + 6;
    for (int i = 0; i < file.u2(table); i++) {
      names.append(file.className(file.u2(table + 2 + 2 * i)).replace('/', '.')).append(';');
    }
    return names.toString();
  }

  private boolean describeFields() {
    Set<String> names = new HashSet<>();
    for (int field : file.fields) {
      String name = file.nameOf(field);
      // The name alone is the key, so it must not look like a method's.
      if (!names.add(name) || !isPlain(name) || name.indexOf('(') >= 0) {
        return false;
      }
      describeMember(name, field);
      // A qualifier without @Inject may be one that was meant for a constructor's parameter.
      deferrable &= qualifiers <= Math.min(injects, 1) && (injects == 0 || !isStatic(field));
    }
    return true;
  }

  private boolean describeMethods() {
    int constructorsWithInject = 0;
    boolean hasPlainConstructor = false;
    for (int method : file.methods) {
      String descriptor = file.descriptorOf(method);
      String key = file.nameOf(method) + descriptor;
      if (!isPlain(key)) {
        return false;
      }
      describeMember(key, method);
      boolean injected = injects > 0;
      boolean takesNothing = descriptor.startsWith("()");
      deferrable &= qualifiers == 0 && (callbacks == 0 || (takesNothing && !isStatic(method)));
      if (injected) {
        int signature = file.attribute(file.attributesOf(method), "Signature");
        deferrable &= signature == ClassFile.ABSENT || !file.utf8At(signature).startsWith("<");
      }
      if (key.startsWith(Names.CONSTRUCTOR) && (file.u2(method) & Opcodes.ACC_SYNTHETIC) == 0) {
        constructorsWithInject += injected ? 1 : 0;
        hasPlainConstructor |= takesNothing;
      }
      describeParameters(key, descriptor, method);
    }
    deferrable &=
        constructorsWithInject == 1 || (constructorsWithInject == 0 && hasPlainConstructor);
    return true;
  }

  private boolean isStatic(int member) {
    return (file.u2(member) & Opcodes.ACC_STATIC) != 0;
  }

  private void describeMember(String key, int member) {
    int table = file.attributesOf(member);
    for (int left = file.u2(table), attribute = table + 2; left > 0; left--) {
      String name = file.utf8At(attribute);
      hiddenAnnotations |=
          name.startsWith("RuntimeInvisible") || name.equals(Annotations.VISIBLE_ON_TYPE);
      attribute += ClassFile.ATTRIBUTE_HEADER + file.u4(attribute + 2);
    }
    deferrable &= describe(key, file.attribute(table, Annotations.VISIBLE));
  }

  private void describeParameters(String key, String descriptor, int method) {
    int attribute = file.attribute(file.attributesOf(method), VISIBLE_ON_PARAMETERS);
    if (attribute == ClassFile.ABSENT) {
      return;
    }
    int count = Type.getArgumentCount(descriptor);
    // A compiler need not count the parameters that it added (JVMS 4.7.18).
    boolean readable = file.u1(attribute) == count;
    at = attribute + 1;
    for (int i = 0; i < count; i++) {
      if (readable) {
        readable = describe(key + i, at);
      } else {
        elements.append('#').append(key).append(i).append('\t').append(UNDESCRIBED);
      }
      deferrable &= readable && qualifiers <= 1;
    }
  }

  /** Adds an element if it has annotations, and returns whether all of them could be copied. */
  private boolean describe(String key, int annotations) {
    injects = 0;
    qualifiers = 0;
    callbacks = 0;
    if (annotations == ClassFile.ABSENT) {
      return true;
    }
    at = annotations;
    int start = elements.length();
    int afterKey = elements.append('#').append(key).append('\t').length();
    for (int left = next(); left > 0; left--) {
      if (!copyAnnotation(key.isEmpty())) {
        elements.setLength(afterKey);
        elements.append(UNDESCRIBED);
        return false;
      }
    }
    if (elements.length() == afterKey) {
      elements.setLength(start);
    }
    return true;
  }

  private boolean copyAnnotation(boolean onClass) {
    String type = nextText();
    int members = next();
    if (type.equals(Names.COMPONENT)) {
      component = onClass;
      return onClass && readOptions(members);
    }
    String value = "";
    boolean named = type.equals("Ljakarta/inject/Named;") || type.equals("Ljavax/inject/Named;");
    if (members > 0) {
      if (members > 1 || !nextText().equals("value") || file.u1(at++) != 's') {
        return false;
      }
      value = nextText();
    }
    if (type.equals(Names.WOVEN)) {
      manifest = onClass ? value : manifest;
      return onClass;
    }
    if (Names.isInject(type)) {
      injects++;
    } else if (named || type.equals("Ldev/weft/AnyQualifier;")) {
      qualifiers++;
    } else if (Names.isPostConstruct(type) || Names.isPreDestroy(type)) {
      callbacks++;
    } else if (!type.equals("Ldev/weft/IfPresent;")
        && !type.equals("Ljakarta/inject/Singleton;")
        && !type.equals("Ljavax/inject/Singleton;")) {
      return false;
    }
    elements.append('@').append(type.substring(1, type.length() - 1).replace('/', '.'));
    elements.append('=').append(value).append('\t');
    return isPlain(value);
  }

  private boolean readOptions(int members) {
    for (; members > 0; members--) {
      String name = nextText();
      int tag = file.u1(at++);
      if (name.equals("priority") && tag == 'I') {
        priority = file.integer(next());
      } else if (name.equals("eager") && tag == 'Z') {
        eager = file.integer(next()) != 0;
      } else if (name.equals("lifetime") && tag == 'e') {
        next();
        lifetime = nextText();
      } else {
        return false;
      }
    }
    return isPlain(lifetime);
  }

  private int next() {
    at += 2;
    return file.u2(at - 2);
  }

  private String nextText() {
    at += 2;
    return file.utf8At(at - 2);
  }
}
