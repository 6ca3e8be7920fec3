package dev.weft.agent.internal.weaver;

import java.util.List;
import org.objectweb.asm.Opcodes;

/** The bytes that a {@link PlainConstructor} gains after {@code super()}. */
final class PlainInjection {
  static final int ALOAD_0 = 0x2A;
  private static final int ASTORE_0 = 0x4B;
  private static final int LDC_W = 0x13;

  /** The branch targets, which need frames, as offsets into these bytes. */
  static final int COLD = 15;

  static final int BEGUN = 25;

  private final int isHot;
  private final int hotBegin;
  private final int lookup;
  private final int manifest;
  private final int coldBegin;
  private final int get;
  private final int link;
  private final int[] fields;
  private final int[] fieldTypes;

  PlainInjection(DeclaredClass type, AddedConstants constants, int manifestText, int bootstrap) {
    int weaving = constants.type(Names.WEAVING);
    isHot = constants.method(weaving, "isHot", "()Z");
    hotBegin = constants.callSite(bootstrap, "begin", Descriptors.HOT_BEGIN);
    lookup = constants.method(constants.type(Names.METHOD_HANDLES), "lookup", Descriptors.LOOKUP);
    manifest = constants.string(manifestText);
    coldBegin = constants.method(weaving, "begin", Descriptors.COLD_BEGIN);
    get = constants.method(weaving, "get", Descriptors.GET);
    link = constants.staticHandle(constants.method(weaving, "link", Descriptors.LINK));
    fields = new int[type.injected.size()];
    fieldTypes = new int[fields.length];
    for (int i = 0; i < fields.length; i++) {
      DeclaredField field = type.injected.get(i);
      fields[i] = constants.field(type.file.thisClass(), field.name, field.descriptor);
      fieldTypes[i] = constants.type(Descriptors.internalNameOf(field.descriptor));
    }
  }

  /** Whether each field's index fits a byte, and none needs a branch, as a primitive does. */
  static boolean canInject(List<DeclaredField> fields) {
    for (DeclaredField field : fields) {
      if (field.isPrimitive()) {
        return false;
      }
    }
    return fields.size() <= Byte.MAX_VALUE;
  }

  /** The entry for the class's {@code BootstrapMethods}. */
  Bytes bootstrapMethod() {
    return new Bytes(6).u2(link).u2(1).u2(manifest);
  }

  /** Writes what precedes {@code super()}, so that the supply's local has a type in each frame. */
  static void writePrologue(Bytes code, int supply) {
    store(code.u1(Opcodes.ACONST_NULL), supply);
  }

  void write(Bytes code, int supply) {
    int start = code.size();
    jump(code.u1(Opcodes.INVOKESTATIC).u2(isHot), Opcodes.IFEQ, start + COLD);
    code.u1(ALOAD_0).u1(Opcodes.INVOKEDYNAMIC).u2(hotBegin).u2(0);
    jump(code, Opcodes.GOTO, start + BEGUN);
    code.u1(ALOAD_0).u1(Opcodes.INVOKESTATIC).u2(lookup).u1(LDC_W).u2(manifest);
    store(code.u1(Opcodes.INVOKESTATIC).u2(coldBegin), supply);
    for (int i = 0; i < fields.length; i++) {
      load(code.u1(ALOAD_0), supply);
      push(code, i).u1(Opcodes.INVOKESTATIC).u2(get);
      code.u1(Opcodes.CHECKCAST).u2(fieldTypes[i]).u1(Opcodes.PUTFIELD).u2(fields[i]);
    }
  }

  private static void jump(Bytes code, int opcode, int target) {
    int distance = target - code.size();
    code.u1(opcode).u2(distance);
  }

  private static Bytes push(Bytes code, int value) {
    return value <= 5 ? code.u1(Opcodes.ICONST_0 + value) : code.u1(Opcodes.BIPUSH).u1(value);
  }

  private static Bytes load(Bytes code, int slot) {
    return slot <= 3 ? code.u1(ALOAD_0 + slot) : code.u1(Opcodes.ALOAD).u1(slot);
  }

  private static Bytes store(Bytes code, int slot) {
    return slot <= 3 ? code.u1(ASTORE_0 + slot) : code.u1(Opcodes.ASTORE).u1(slot);
  }
}
