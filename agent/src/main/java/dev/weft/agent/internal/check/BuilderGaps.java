package dev.weft.agent.internal.check;

import static java.util.Objects.requireNonNull;

import dev.weft.agent.internal.program.Annotations;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.ObjectFlow;
import dev.weft.agent.internal.program.Place;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;

/**
 * Finds an injected field that a builder overwrites with a value that nothing gives it. Lombok's
 * {@code @Builder} passes every field to the constructor, and an argument beats injection.
 */
final class BuilderGaps {
  private final Program program;
  private final Branches branches;
  private final ObjectFlow toWire;

  private BuilderGaps(Program program) {
    this.program = program;
    this.branches = new Branches(program);
    this.toWire =
        new ObjectFlow(
            program, use -> use.user().isOnScope() && use.user().calledName().equals("wire"));
  }

  static List<Finding> find(Program program) {
    BuilderGaps check = new BuilderGaps(program);
    List<Finding> findings = new ArrayList<>();
    for (ProgramClass type : program.componentsAndSuperclasses()) {
      for (FieldNode field : type.node().fields) {
        if (Annotations.of(field).hasAny(Annotations.INJECT)) {
          findings.addAll(check.gapsOf(Place.of(type, field)));
        }
      }
    }
    return findings;
  }

  private List<Finding> gapsOf(Place field) {
    List<Instruction> writes = writesOf(field.type(), requireNonNull(field.field()).name);
    if (!writes.stream().allMatch(write -> write.method().isConstructor())) {
      return List.of();
    }
    return writes.stream()
        .filter(branches::alwaysRuns)
        .flatMap(write -> sourcesOf(write).stream())
        .filter(this::readsWhatNothingSets)
        .flatMap(read -> callsFromOutside(read.method()).stream())
        .filter(call -> !NullTests.isTestedForNull(field, program) && !toWire.reachesGoal(call))
        .map(call -> report(call, field))
        .toList();
  }

  private List<Instruction> writesOf(ProgramClass owner, String field) {
    return program.accessesOf(owner, field).stream()
        .filter(access -> access.opcode() == Opcodes.PUTFIELD)
        .toList();
  }

  /** The value that is written, or for a parameter what each caller passes. */
  private List<Instruction> sourcesOf(Instruction write) {
    Instruction value = write.origin(1);
    if (value == null || value.parameterPosition() < 0) {
      return value == null ? List.of() : List.of(value);
    }
    return program.callersOf(write.method()).stream()
        .map(call -> call.origin(value.parameterPosition()))
        .filter(Objects::nonNull)
        .toList();
  }

  private boolean readsWhatNothingSets(Instruction value) {
    if (value.opcode() != Opcodes.GETFIELD) {
      return false;
    }
    FieldInsnNode read = (FieldInsnNode) value.node();
    ProgramClass builder = program.ownerOf(read);
    if (builder == null || !builder.name().endsWith("Builder") || !program.isChecked(builder)) {
      return false;
    }
    List<Instruction> writes = writesOf(builder, read.name);
    return !writes.isEmpty()
        && writes.stream().map(Instruction::method).allMatch(this::isUnusedSetter);
  }

  private boolean isUnusedSetter(Method method) {
    return !method.isConstructor()
        && !method.annotations().hasAny(Annotations.INJECT)
        && program.callersOf(method).isEmpty();
  }

  /** The calls of {@code build} that lead to a method, from other code than the builder's own. */
  private List<Instruction> callsFromOutside(Method reader) {
    List<Method> ofBuilder = new ArrayList<>(List.of(reader));
    List<Instruction> calls = new ArrayList<>();
    for (int i = 0; i < ofBuilder.size(); i++) {
      for (Instruction call : program.callersOf(ofBuilder.get(i))) {
        Method caller = call.method();
        if (!isPartOfBuilding(call)) {
          calls.add(call);
        } else if (!ofBuilder.contains(caller)) {
          ofBuilder.add(caller);
        }
      }
    }
    return calls;
  }

  private static boolean isPartOfBuilding(Instruction call) {
    Method caller = call.method();
    return caller.owner().name().contains("Builder")
        || (caller.isConstructor() && call.calledName().equals("<init>"));
  }

  private static Finding report(Instruction call, Place field) {
    String headline =
        "The builder would overwrite " + field + ", and no code gives it a value for that";
    return Finding.of("UNSUPPORTED", headline, Place.of(call), field)
        .fix(
            "build with a constructor that does not take the field; with Lombok, put @Builder on that");
  }
}
