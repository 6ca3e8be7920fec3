package dev.weft.agent.internal.program;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;

/** A class, one of its members, or an instruction. */
public record Place(
    ProgramClass type,
    @Nullable FieldNode field,
    @Nullable Method method,
    @Nullable Instruction instruction) {

  public static Place of(ProgramClass type) {
    return new Place(type, null, null, null);
  }

  public static Place of(ProgramClass type, FieldNode field) {
    return new Place(type, field, null, null);
  }

  public static Place of(Method method) {
    return new Place(method.owner(), null, method, null);
  }

  public static Place of(Instruction instruction) {
    return new Place(instruction.method().owner(), null, instruction.method(), instruction);
  }

  /** The annotations of the innermost declaration. */
  public Annotations annotations() {
    return field != null
        ? Annotations.of(field)
        : method != null ? method.annotations() : type.annotations();
  }

  /** This place, then each one that surrounds it in the source. */
  public List<Place> surroundings(Program program) {
    List<Place> places = new ArrayList<>();
    Set<Place> seen = new HashSet<>();
    for (Place place = this; place != null && seen.add(place); place = place.outer(program)) {
      places.add(place);
      FieldNode initialized = place.initializedField();
      if (initialized != null) {
        places.add(of(place.type, initialized));
      }
    }
    return places;
  }

  private @Nullable Place outer(Program program) {
    if (method != null) {
      Instruction lambda = program.declarationOf(method);
      return lambda != null ? of(lambda) : of(type);
    }
    if (field != null) {
      return of(type);
    }
    ProgramClass outer = program.find(type.outerName());
    if (outer == null) {
      return null;
    }
    Method enclosing =
        type.node().outerMethod == null
            ? null
            : outer.method(type.node().outerMethod, type.node().outerMethodDesc);
    return enclosing != null ? of(enclosing) : of(outer);
  }

  private @Nullable FieldNode initializedField() {
    if (instruction == null
        || !(instruction.method().isConstructor() || instruction.method().isStaticInitializer())) {
      return null;
    }
    Instruction end = instruction.endOfStatement();
    return end.node() instanceof FieldInsnNode write
            && (end.opcode() == Opcodes.PUTFIELD || end.opcode() == Opcodes.PUTSTATIC)
            && write.owner.equals(type.name())
        ? type.field(write.name)
        : null;
  }

  @Override
  public String toString() {
    return field != null
        ? type + "." + field.name
        : method != null ? method.toString() : type.toString();
  }
}
