package dev.weft.agent.internal.weaver;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Weaves the commonest kind of component by splicing bytes, which spares a launch the loading and
 * warming of ASM. The class has only reference fields to inject, nothing to finish, and only {@link
 * PlainConstructor plain constructors}. The result is what {@link WovenClass} would write, but for
 * the layout of the constant pool.
 */
final class PlainClass {
  private static final String BOOTSTRAP_METHODS = "BootstrapMethods";
  private static final int MAX_CONSTANTS = 65_535;

  private final ClassFile file;
  private final AddedConstants constants;
  private final int manifest;

  /** Everything that follows the constant pool. */
  private final Bytes body;

  private int copiedUpTo;

  private PlainClass(ClassFile file, String manifest) {
    this.file = file;
    this.constants = new AddedConstants(file);
    this.manifest = constants.utf8(manifest);
    this.body = new Bytes(file.bytes.length);
    this.copiedUpTo = file.poolEnd;
  }

  /** Returns the woven class, or null if it is not of this kind. */
  static byte @Nullable [] weave(DeclaredClass type, String manifest) {
    List<PlainConstructor> constructors = constructorsOf(type);
    return constructors == null
        ? null
        : new PlainClass(type.file, manifest).write(type, constructors);
  }

  private static @Nullable List<PlainConstructor> constructorsOf(DeclaredClass type) {
    ClassFile file = type.file;
    if (type.needsFinish()
        || !PlainInjection.canInject(type.injected)
        || file.attribute(file.attributes, Annotations.VISIBLE) == ClassFile.ABSENT) {
      return null;
    }
    List<PlainConstructor> constructors = new ArrayList<>();
    for (int method : file.methods) {
      if (file.nameOf(method).equals(Names.CONSTRUCTOR)) {
        PlainConstructor constructor = PlainConstructor.of(type, method);
        if (constructor == null) {
          return null;
        }
        constructors.add(constructor);
      }
    }
    return constructors;
  }

  private byte @Nullable [] write(DeclaredClass type, List<PlainConstructor> constructors) {
    int bootstraps = file.attribute(file.attributes, BOOTSTRAP_METHODS);
    int bootstrapIndex = bootstraps == ClassFile.ABSENT ? 0 : file.u2(bootstraps);
    PlainInjection injection = new PlainInjection(type, constants, manifest, bootstrapIndex);
    for (PlainConstructor constructor : constructors) {
      replace(constructor.codeAttribute, constructor.woven(injection, constants));
    }
    writeAttributes(bootstraps, injection.bootstrapMethod());
    if (constants.count() > MAX_CONSTANTS) {
      return null;
    }
    return new Bytes(file.poolEnd + constants.bytes.size() + body.size())
        .copy(file.bytes, 0, ConstantPool.FIRST_ENTRY - 2)
        .u2(constants.count())
        .copy(file.bytes, ConstantPool.FIRST_ENTRY, file.poolEnd)
        .append(constants.bytes)
        .append(body)
        .toArray();
  }

  private void writeAttributes(int bootstraps, Bytes bootstrapMethod) {
    int annotations = file.attribute(file.attributes, Annotations.VISIBLE);
    int count = file.u2(file.attributes);
    copyUpTo(file.attributes);
    body.u2(bootstraps == ClassFile.ABSENT ? count + 1 : count);
    copiedUpTo += 2;
    for (int at = copiedUpTo; at < file.end; ) {
      int attribute = at + ClassFile.ATTRIBUTE_HEADER;
      if (attribute == annotations) {
        addEntry(attribute, wovenAnnotation());
      } else if (attribute == bootstraps) {
        addEntry(attribute, bootstrapMethod);
      }
      at = file.endOfAttribute(attribute);
    }
    copyUpTo(file.end);
    if (bootstraps == ClassFile.ABSENT) {
      body.u2(constants.utf8(BOOTSTRAP_METHODS)).sized(new Bytes(8).u2(1).append(bootstrapMethod));
    }
  }

  private Bytes wovenAnnotation() {
    Bytes annotation = new Bytes(9).u2(constants.utf8(Names.WOVEN));
    return annotation.u2(1).u2(constants.utf8("value")).u1('s').u2(manifest);
  }

  /** Extends an attribute that consists of a count and that many entries. */
  private void addEntry(int attribute, Bytes entry) {
    Bytes content = new Bytes(32).u2(file.u2(attribute) + 1);
    content.copy(file.bytes, attribute + 2, file.endOfAttribute(attribute));
    replace(attribute, content.append(entry));
  }

  private void replace(int attribute, Bytes content) {
    copyUpTo(attribute - Integer.BYTES);
    body.sized(content);
    copiedUpTo = file.endOfAttribute(attribute);
  }

  private void copyUpTo(int offset) {
    body.copy(file.bytes, copiedUpTo, offset);
    copiedUpTo = offset;
  }
}
