package dev.weft.agent.internal.weaver;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * A constructor that starts with {@code super()} and then runs straight to its end, with no write
 * to an injected field and no {@code injected()}. Weaving only moves its code (JVMS 4.7.3).
 */
final class PlainConstructor {
  private static final String LINES = "LineNumberTable";

  /** The length of {@code aload_0} and {@code invokespecial}. */
  private static final int SUPER_CALL = 4;

  /** Within these the supply's local needs no wide instruction, and the code stays in bounds. */
  private static final int MAX_SLOTS = 255;

  private static final int MAX_CODE = 60_000;

  private static final int FULL_FRAME = 255;
  private static final int ONE_OPERAND_FRAME = 64;
  private static final int ITEM_TOP = 0;
  private static final int ITEM_INTEGER = 1;
  private static final int ITEM_FLOAT = 2;
  private static final int ITEM_DOUBLE = 3;
  private static final int ITEM_LONG = 4;
  private static final int ITEM_OBJECT = 7;

  final int codeAttribute;
  private final ClassFile file;
  private final String descriptor;
  private final int maxStack;
  private final int maxLocals;
  private final int start;
  private final int end;

  /** The table of the code's own attributes, given that it has no handlers. */
  private final int attributes;

  private PlainConstructor(ClassFile file, int method, int codeAttribute) {
    this.file = file;
    this.codeAttribute = codeAttribute;
    descriptor = file.descriptorOf(method);
    maxStack = file.u2(codeAttribute);
    maxLocals = file.u2(codeAttribute + 2);
    start = codeAttribute + 8;
    end = start + file.u4(codeAttribute + 4);
    attributes = end + 2;
  }

  /** Returns null if the constructor is not plain. */
  static @Nullable PlainConstructor of(DeclaredClass owner, int method) {
    int code = owner.file.attribute(owner.file.attributesOf(method), "Code");
    if (code == ClassFile.ABSENT) {
      return null;
    }
    PlainConstructor constructor = new PlainConstructor(owner.file, method, code);
    boolean plain =
        constructor.isSmall()
            && constructor.startsWithSuper()
            && constructor.runsStraight()
            && constructor.hasOnlyMovableCode(owner);
    return plain ? constructor : null;
  }

  private boolean isSmall() {
    return Math.max(maxStack, maxLocals) <= MAX_SLOTS && end - start <= MAX_CODE;
  }

  private boolean startsWithSuper() {
    return end - start > SUPER_CALL
        && file.u1(start) == PlainInjection.ALOAD_0
        && file.u1(start + 1) == Opcodes.INVOKESPECIAL
        && file.referencedOwner(file.u2(start + 2)).equals(Names.OBJECT);
  }

  /** A branch would need a StackMapTable; other attributes hold offsets that this can't move. */
  private boolean runsStraight() {
    if (file.u2(end) != 0) {
      return false;
    }
    int at = attributes + 2;
    for (int left = file.u2(attributes); left > 0; left--) {
      String name = file.utf8At(at);
      if (!name.equals(LINES)
          && !name.equals("LocalVariableTable")
          && !name.equals("LocalVariableTypeTable")) {
        return false;
      }
      at = file.endOfAttribute(at + ClassFile.ATTRIBUTE_HEADER);
    }
    return true;
  }

  /** Takes every byte for an opcode, which can only err towards false. */
  private boolean hasOnlyMovableCode(DeclaredClass owner) {
    for (int at = start + SUPER_CALL; at < end - 2; at++) {
      int opcode = file.u1(at);
      if (opcode == Opcodes.TABLESWITCH || opcode == Opcodes.LOOKUPSWITCH) {
        return false; // It is aligned by its offset, and a JVM that does not verify drops frames.
      }
      if (opcode >= Opcodes.PUTFIELD && opcode <= Opcodes.INVOKESTATIC) {
        int member = file.u2(at + 1);
        int tag = file.tagOf(member);
        boolean isMember = tag >= ConstantPool.FIELD && tag <= ConstantPool.INTERFACE_METHOD;
        if (isMember && isInjection(file.referencedName(member), owner)) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean isInjection(String member, DeclaredClass owner) {
    for (DeclaredField field : owner.injected) {
      // An enhancer's accessor ends with the field's name.
      if (member.endsWith(field.name)) {
        return true;
      }
    }
    return member.equals(Names.INJECTED);
  }

  /** The new content of its Code attribute. */
  Bytes woven(PlainInjection injection, AddedConstants constants) {
    int supply = maxLocals;
    Bytes code = new Bytes(128);
    PlainInjection.writePrologue(code, supply);
    int prologue = code.size();
    code.copy(file.bytes, start, start + SUPER_CALL);
    injection.write(code, supply);
    int added = code.size() - SUPER_CALL;
    code.copy(file.bytes, start + SUPER_CALL, end);

    Bytes out = new Bytes(256).u2(maxStack + ConstructorEditor.ADDED_STACK).u2(maxLocals + 1);
    out.sized(code).u2(0).u2(file.u2(attributes) + 1);
    int at = attributes + 2;
    for (int left = file.u2(attributes); left > 0; left--) {
      at = moveDebugTable(at, prologue, added, out);
    }
    return out.u2(constants.utf8("StackMapTable")).sized(frames(prologue + SUPER_CALL, constants));
  }

  /** Copies a table of lines or variables with its offsets moved, and returns its end. */
  private int moveDebugTable(int attribute, int prologue, int added, Bytes out) {
    boolean lines = file.utf8At(attribute).equals(LINES);
    int content = attribute + ClassFile.ATTRIBUTE_HEADER;
    int tableEnd = file.endOfAttribute(content);
    out.copy(file.bytes, attribute, content + 2);
    for (int at = content + 2; at < tableEnd; at += lines ? 4 : 10) {
      int from = moved(file.u2(at), prologue, added);
      if (lines) {
        out.u2(from).u2(file.u2(at + 2));
      } else {
        int to = moved(file.u2(at) + file.u2(at + 2), prologue, added);
        out.u2(from).u2(to - from).copy(file.bytes, at + 4, at + 10);
      }
    }
    return tableEnd;
  }

  private static int moved(int offset, int prologue, int added) {
    return offset + (offset < SUPER_CALL ? prologue : added);
  }

  /** The two frames of the injection. Their locals are this, the parameters and the supply. */
  private Bytes frames(int injection, AddedConstants constants) {
    Bytes locals = new Bytes(32).u1(ITEM_OBJECT).u2(file.thisClass());
    int items = 1;
    int slots = 1;
    for (int at = 1; descriptor.charAt(at) != ')'; items++) {
      String type = Descriptors.typeAt(descriptor, at);
      slots += writeItem(type, locals, constants);
      at += type.length();
    }
    for (; slots < maxLocals; slots++, items++) {
      locals.u1(ITEM_TOP);
    }
    int object = constants.type(Names.OBJECT);
    locals.u1(ITEM_OBJECT).u2(object);
    Bytes frames = new Bytes(48).u2(2);
    frames.u1(FULL_FRAME).u2(injection + PlainInjection.COLD).u2(items + 1).append(locals).u2(0);
    int delta = PlainInjection.BEGUN - PlainInjection.COLD - 1;
    return frames.u1(ONE_OPERAND_FRAME + delta).u1(ITEM_OBJECT).u2(object);
  }

  /** Returns the slots that the type takes. */
  private static int writeItem(String type, Bytes locals, AddedConstants constants) {
    char sort = type.charAt(0);
    switch (sort) {
      case 'L', '[' -> locals.u1(ITEM_OBJECT).u2(constants.type(Descriptors.internalNameOf(type)));
      case 'J' -> locals.u1(ITEM_LONG);
      case 'D' -> locals.u1(ITEM_DOUBLE);
      case 'F' -> locals.u1(ITEM_FLOAT);
      default -> locals.u1(ITEM_INTEGER);
    }
    return sort == 'J' || sort == 'D' ? 2 : 1;
  }
}
