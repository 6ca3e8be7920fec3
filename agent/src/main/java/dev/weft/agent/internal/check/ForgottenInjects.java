package dev.weft.agent.internal.check;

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
import org.objectweb.asm.tree.FieldNode;

/**
 * Finds the fields of components that the code relies on and never assigns. The runtime sees one
 * class at a time, and so can tell that only of a private field, and not of a {@code lateinit} one.
 */
final class ForgottenInjects {
  private final Program program;
  private final Liveness liveness;
  private final Assignments assignments;

  private ForgottenInjects(Program program, Liveness liveness) {
    this.program = program;
    this.liveness = liveness;
    this.assignments = new Assignments(program);
  }

  static List<Place> find(Program program, Liveness liveness) {
    ForgottenInjects check = new ForgottenInjects(program, liveness);
    List<Place> fields = new ArrayList<>();
    for (ProgramClass type : program.componentsAndSuperclasses()) {
      for (FieldNode field : type.node().fields) {
        if (program.isChecked(type) && isBare(type, field) && check.isForgotten(type, field)) {
          fields.add(Place.of(type, field));
        }
      }
    }
    // These searches read every class, and few programs get this far.
    if (fields.isEmpty() || check.assignments.areMadeByReflection()) {
      return List.of();
    }
    Set<ProgramClass> data = DataClasses.find(program);
    return fields.stream().filter(field -> !data.contains(field.type())).toList();
  }

  /** Kotlin keeps the annotations of a property on a method of its own. */
  private static boolean isBare(ProgramClass type, FieldNode field) {
    String ofProperty = "get" + field.name + "$annotations";
    return (field.access & (Opcodes.ACC_STATIC | Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC)) == 0
        && Annotations.of(field).descriptors().stream().allMatch(Annotations.SUPPRESS::equals)
        && type.methods().stream().noneMatch(each -> each.name().equalsIgnoreCase(ofProperty));
  }

  private boolean isForgotten(ProgramClass type, FieldNode field) {
    if (assignments.isGivenAValue(Place.of(type, field))) {
      return false;
    }
    List<Instruction> values = valuesReadBy(program.accessesOf(type, field.name));
    return values.stream().anyMatch(value -> failsOnNull(value) && runs(value))
        && values.stream().noneMatch(value -> NullTests.allowForNull(value, false, program))
        && program.loadsOf(field.name).stream().noneMatch(ForgottenInjects::mayNameAField);
  }

  /** The reads of a field, and the calls of the methods that return it. */
  private List<Instruction> valuesReadBy(List<Instruction> accesses) {
    List<Instruction> values = new ArrayList<>();
    for (Instruction read : accesses) {
      if (read.opcode() == Opcodes.GETFIELD) {
        values.add(read);
        if (read.uses().stream().anyMatch(use -> use.user().isReturn())) {
          values.addAll(program.callersOf(read.method()));
        }
      }
    }
    return values;
  }

  /** Other code that is given null may take it for "none". */
  private static boolean failsOnNull(Instruction value) {
    for (Use use : value.uses()) {
      int opcode = use.user().opcode();
      boolean isOnAnObject =
          opcode == Opcodes.GETFIELD
              || opcode == Opcodes.INVOKEVIRTUAL
              || opcode == Opcodes.INVOKEINTERFACE;
      if ((isOnAnObject && use.position() == 0) || use.user().isLateinitCheck()) {
        return true;
      }
    }
    return false;
  }

  private boolean runs(Instruction read) {
    Method method = read.method();
    return liveness.mayRun(read)
        && (method.isConstructor()
            || !method.annotations().areOnlyHints()
            || !program.callersOf(method).isEmpty()
            || program.isCallback(method));
  }

  /** Kotlin names a {@code lateinit} property wherever it is read. */
  private static boolean mayNameAField(Instruction text) {
    return text.uses().stream()
        .map(Use::user)
        .anyMatch(
            user -> !user.callsWeft() && user.callOn("kotlin/jvm/internal/Intrinsics") == null);
  }
}
