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

  /** The class, its fields and its methods. */
  public static List<Place> declarationsOf(ProgramClass type) {
    List<Place> places = new ArrayList<>(List.of(of(type)));
    type.node().fields.forEach(field -> places.add(of(type, field)));
    type.methods().forEach(method -> places.add(of(method)));
    return places;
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
      return around(method, program);
    }
    if (field != null) {
      return of(type);
    }
    ProgramClass outer = program.find(type.outerName());
    if (outer == null) {
      return null;
    }
    // Kotlin gives the body of an enum constant a name.
    boolean isConstant = outer.has(Opcodes.ACC_ENUM) && outer.name().equals(type.node().superName);
    Instruction creation = type.isAnonymous() || isConstant ? creationIn(outer, program) : null;
    if (creation != null) {
      return of(creation);
    }
    Method enclosing =
        type.node().outerMethod == null
            ? null
            : outer.method(type.node().outerMethod, type.node().outerMethodDesc);
    return enclosing != null ? of(enclosing) : of(outer);
  }

  /** Compilers move some of a declaration's code into methods of its own. */
  private Place around(Method part, Program program) {
    Method function = type.isKotlin() ? functionWithDefaultsIn(part, program) : null;
    if (function != null) {
      return of(function);
    }
    boolean isLocal = type.isKotlin() && part.has(Opcodes.ACC_PRIVATE) && part.name().contains("$");
    Instruction use = isLocal ? outsideUseOf(part, program) : program.declarationOf(part);
    return use != null ? of(use) : of(type);
  }

  /**
   * Kotlin computes default arguments in a method that takes the function's receiver and
   * parameters, then a mask and a marker.
   */
  private @Nullable Method functionWithDefaultsIn(Method part, Program program) {
    if (!part.has(Opcodes.ACC_SYNTHETIC)
        || !(part.isConstructor() || part.name().endsWith("$default"))) {
      return null;
    }
    String name = part.name().replace("$default", "");
    String descriptor = part.node().desc.replaceFirst("IL[^;]+;\\)", ")");
    Method function = type.method(name, descriptor);
    if (part.isConstructor() || (function != null && function.has(Opcodes.ACC_STATIC))) {
      return part.equals(function) ? null : function;
    }
    int end = descriptor.indexOf(';');
    ProgramClass receiver =
        descriptor.startsWith("(L") ? program.find(descriptor.substring(2, end)) : null;
    return receiver == null ? null : receiver.method(name, "(" + descriptor.substring(end + 1));
  }

  /**
   * Only the code around a Kotlin lambda or local function can name it. Its own parts, whose names
   * start with its name, and its accessor are looked through.
   */
  private static @Nullable Instruction outsideUseOf(Method local, Program program) {
    List<Method> parts = new ArrayList<>(List.of(local));
    Set<Method> seen = new HashSet<>(parts);
    for (int i = 0; i < parts.size(); i++) {
      for (Instruction use : program.callersOf(parts.get(i))) {
        String user = use.method().name() + "$";
        if (!user.startsWith(local.name() + "$") && !user.startsWith("access$")) {
          return use;
        }
        if (seen.add(use.method())) {
          parts.add(use.method());
        }
      }
    }
    return null;
  }

  /** Where the outer class makes this one, which alone shows the field that it initializes. */
  private @Nullable Instruction creationIn(ProgramClass outer, Program program) {
    for (Method constructor : type.methods()) {
      if (constructor.isConstructor()) {
        for (Instruction call : program.callersOf(constructor)) {
          if (call.method().owner().equals(outer)) {
            return call;
          }
        }
      }
    }
    return null;
  }

  private @Nullable FieldNode initializedField() {
    if (instruction == null) {
      return null;
    }
    if (!instruction.method().isConstructor() && !instruction.method().isStaticInitializer()) {
      return fieldInitializedIn(instruction.method());
    }
    Instruction end = instruction.endOfStatement();
    return end.node() instanceof FieldInsnNode write
            && (end.opcode() == Opcodes.PUTFIELD || end.opcode() == Opcodes.PUTSTATIC)
            && write.owner.equals(type.name())
        ? type.field(write.name)
        : null;
  }

  /** Lombok moves an initializer out of the constructor for a builder, or into a lazy getter. */
  private @Nullable FieldNode fieldInitializedIn(Method part) {
    String builderDefault = "$default$";
    if (part.name().startsWith(builderDefault)) {
      return type.field(part.name().substring(builderDefault.length()));
    }
    return part.annotations().has("Llombok/Generated;")
            && part.instructions().size() > 1
            && part.instructions().get(1).node() instanceof FieldInsnNode read
            && read.desc.equals("Ljava/util/concurrent/atomic/AtomicReference;")
        ? type.field(read.name)
        : null;
  }

  @Override
  public String toString() {
    return field != null
        ? type + "." + field.name
        : method != null ? method.toString() : type.toString();
  }
}
