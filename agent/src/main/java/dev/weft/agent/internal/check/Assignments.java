package dev.weft.agent.internal.check;

import static java.util.Objects.requireNonNull;

import dev.weft.agent.internal.program.Annotations;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Instruction.Use;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Place;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Tells the writes that give a field a value by hand from defaults, and from those that don't. */
final class Assignments {
  /** How many operations may lie between a supplied value and the field that it fills. */
  private static final int DEEPEST_EXPRESSION = 4;

  private static final Set<String> REFLECTIVE_WRITES =
      Set.of(
          "java/lang/reflect/Field.set",
          "kotlin/reflect/KMutableProperty.getSetter",
          "kotlin/reflect/KMutableProperty1.getSetter",
          "kotlin/reflect/KMutableProperty1.set");

  private final Program program;

  Assignments(Program program) {
    this.program = program;
  }

  boolean hasDefault(Place field) {
    for (Method method : field.type().methods()) {
      for (Instruction write : method.instructions()) {
        if (method.isConstructor() && accesses(write, Opcodes.PUTFIELD, field)) {
          for (Instruction value : write.origins(1)) {
            if (value.opcode() != Opcodes.ACONST_NULL && value.parameterPosition() < 0) {
              return true;
            }
          }
        }
      }
    }
    return false;
  }

  /** Whether the program sets an injected field of the class, or calls an injected method. */
  boolean isEverFilledByHand(ProgramClass type) {
    for (FieldNode field : type.node().fields) {
      if (Annotations.of(field).hasAny(Annotations.INJECT)
          && isEverAssigned(Place.of(type, field))) {
        return true;
      }
    }
    for (Method method : type.methods()) {
      if (method.annotations().hasAny(Annotations.INJECT)
          && !method.isConstructor()
          && !program.callersOf(method).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** On any object. */
  boolean isEverAssigned(Place field) {
    return program.accessesOf(field.type(), requireNonNull(field.field()).name).stream()
        .anyMatch(access -> assigns(new Use(access, 0), field));
  }

  /** Then any field may get a value. The search reads every class. */
  boolean areMadeByReflection() {
    return program.methods().stream()
        .flatMap(method -> method.instructions().stream())
        .anyMatch(
            each ->
                each.node() instanceof MethodInsnNode call
                    && REFLECTIVE_WRITES.contains(call.owner + '.' + call.name));
  }

  /**
   * Whether an access writes what may be other than null. Kotlin gives a property a setter, whether
   * or not anything calls it.
   */
  boolean givesAValue(Instruction access) {
    if (access.opcode() != Opcodes.PUTFIELD && access.opcode() != Opcodes.PUTSTATIC) {
      return false;
    }
    Instruction value = access.origin(access.opcode() == Opcodes.PUTFIELD ? 1 : 0);
    return value == null
        || (value.opcode() != Opcodes.ACONST_NULL
            && !(value.parameterPosition() >= 0 && isUnusedKotlinSetter(access.method())));
  }

  /** Whether any write does, even as a default. */
  boolean isGivenAValue(Place field) {
    return program.accessesOf(field.type(), requireNonNull(field.field()).name).stream()
        .anyMatch(this::givesAValue);
  }

  private boolean isUnusedKotlinSetter(Method method) {
    return method.owner().isKotlin()
        && method.name().startsWith("set")
        && method.annotations().areOnlyHints()
        && program.callersOf(method).isEmpty()
        && !program.isCallback(method);
  }

  /** Whether a method of its class tests it for null and assigns it, whoever calls that. */
  boolean isFilledOnFirstUse(Place field) {
    for (Method method : field.type().methods()) {
      boolean isTested = false;
      for (Instruction access :
          method.isConstructor() ? List.<Instruction>of() : method.instructions()) {
        if (isTested && assigns(new Use(access, 0), field)) {
          return true;
        }
        isTested |=
            accesses(access, Opcodes.GETFIELD, field)
                && NullTests.allowForNull(access, false, program);
      }
    }
    return false;
  }

  /** The fields of its own object that an instance method fills with what it is given. */
  List<Place> fieldsSetFromParametersOf(Method setter) {
    List<Place> fields = new ArrayList<>();
    for (Instruction write : setter.instructions()) {
      if (write.opcode() == Opcodes.PUTFIELD
          && write.node() instanceof FieldInsnNode access
          && setter.parameter(0).equals(write.origin(0))
          && isSupplied(write, 1, DEEPEST_EXPRESSION)) {
        ProgramClass owner = program.ownerOf(access);
        // A primitive has a default without an initializer.
        if (owner != null && access.desc.length() > 1) {
          fields.add(Place.of(owner, requireNonNull(owner.field(access.name))));
        }
      }
    }
    return fields;
  }

  private boolean accesses(Instruction instruction, int opcode, Place field) {
    return instruction.opcode() == opcode
        && instruction.node() instanceof FieldInsnNode access
        && access.name.equals(requireNonNull(field.field()).name)
        && field.type().equals(program.ownerOf(access));
  }

  /**
   * A constructor's write counts only if the caller or a scope gives the value. Any other is a
   * default, which is enough only for the field of a setter.
   */
  boolean assigns(Use use, Place field) {
    Instruction write = use.user();
    if (use.position() != 0
        || !accesses(write, Opcodes.PUTFIELD, field)
        || endsItsObject(write.method())
        || leavesUnset(write, 1, write, DEEPEST_EXPRESSION)) {
      return false;
    }
    boolean initializes =
        write.method().isConstructor() && write.origins(0).contains(write.method().parameter(0));
    return !initializes
        || isSupplied(write, 1, DEEPEST_EXPRESSION)
        || !field.annotations().hasAny(Annotations.INJECT);
  }

  /** What such a method writes comes too late for any use. */
  private static boolean endsItsObject(Method method) {
    for (String annotation : method.annotations().descriptors()) {
      if (annotation.endsWith("/PreDestroy;")) {
        return true;
      }
    }
    return method.name().equals("close") && method.node().desc.equals("()V");
  }

  /** Whether an operand is null or fails, as long as the field that is written is null. */
  private boolean leavesUnset(Instruction user, int position, Instruction write, int depth) {
    List<Instruction> origins = user.origins(position);
    for (Instruction origin : origins) {
      if (depth == 0 || !leavesUnset(origin, write, depth - 1)) {
        return false;
      }
    }
    return !origins.isEmpty();
  }

  private boolean leavesUnset(Instruction value, Instruction write, int depth) {
    return switch (value.opcode()) {
      case Opcodes.ACONST_NULL -> true;
      case Opcodes.GETFIELD ->
          ((FieldInsnNode) value.node()).name.equals(((FieldInsnNode) write.node()).name)
              && value.origins(0).equals(write.origins(0));
      case Opcodes.INVOKEVIRTUAL, Opcodes.INVOKEINTERFACE -> leavesUnset(value, 0, write, depth);
      default -> isOnlyPassedAsNull(value, write, depth);
    };
  }

  /** As by {@code this(null)}. Code that writes {@code new X(null)} has chosen that value. */
  private boolean isOnlyPassedAsNull(Instruction parameter, Instruction write, int depth) {
    Method constructor = parameter.method();
    int position = parameter.parameterPosition();
    if (position <= 0 || !constructor.isConstructor()) {
      return false;
    }
    List<Instruction> calls = program.callersOf(constructor);
    for (Instruction call : calls) {
      if (!call.method().isConstructor()
          || !call.method().owner().equals(constructor.owner())
          || !call.origins(0).contains(call.method().parameter(0))
          || !leavesUnset(call, position, write, depth)) {
        return false;
      }
    }
    return !calls.isEmpty();
  }

  private boolean isSupplied(Instruction user, int position, int depth) {
    for (Instruction origin : user.origins(position)) {
      if (origin.parameterPosition() > 0 || asksScope(origin)) {
        return true;
      }
      Instruction maker = origin.opcode() == Opcodes.NEW ? constructorCallOf(origin) : origin;
      for (int i = maker.equals(origin) ? 0 : 1; depth > 0 && i < maker.operandCount(); i++) {
        if (isSupplied(maker, i, depth - 1)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Itself, or in the method that it calls, as a service locator does. */
  private boolean asksScope(Instruction call) {
    Method helper = call.lambdaTarget() == null ? program.targetOf(call) : null;
    List<Instruction> code = new ArrayList<>(List.of(call));
    if (helper != null) {
      code.addAll(helper.instructions());
    }
    for (Instruction instruction : code) {
      if (instruction.callOn(Handovers.SCOPE) != null) {
        return true;
      }
    }
    return false;
  }

  private static Instruction constructorCallOf(Instruction creation) {
    for (Use use : creation.uses()) {
      if (use.user().node() instanceof MethodInsnNode call && call.name.equals("<init>")) {
        return use.user();
      }
    }
    return creation;
  }
}
