package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.DeclaredTypes;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Instruction.Use;
import dev.weft.agent.internal.program.ObjectFlow;
import dev.weft.agent.internal.program.Place;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Finds a forgotten {@code @Component} on a class that only a library can make, as with a servlet
 * or with what Jackson reads.
 */
final class MadeByLibraries {
  /** Where the code names a class to a library, and what of the library takes it. */
  private record Handover(Place place, String taker) {}

  private final Program program;
  private final Libraries libraries;
  private final WiringRun run;
  private final Liveness liveness;
  private final Assignments assignments;
  private final ObjectFlow toInjection;
  private @Nullable Map<Type, Handover> inAnnotations;

  private MadeByLibraries(Program program, WiringRun run, Liveness liveness) {
    this.program = program;
    this.libraries = new Libraries(program);
    this.run = run;
    this.liveness = liveness;
    this.assignments = new Assignments(program);
    this.toInjection = new ObjectFlow(program, new Handovers(program)::toAnyContainer);
  }

  static List<Finding> find(
      Program program, WiringRun run, Liveness liveness, List<Path> classPath) {
    MadeByLibraries check = new MadeByLibraries(program, run, liveness);
    List<Finding> findings = new ArrayList<>();
    for (ProgramClass type : program.classes()) {
      List<Place> fields = check.skippedFieldsOf(type);
      Handover handover = fields.isEmpty() ? null : check.handoverOf(type);
      if (handover != null && !check.mayReachAScope(type)) {
        findings.add(ForgottenComponents.report(handover.taker(), handover.place(), type, fields));
      }
    }
    boolean isInDoubt =
        !findings.isEmpty()
            && (check.assignments.areMadeByReflection() || OtherContainers.mayBeIn(classPath));
    return isInDoubt ? List.of() : findings;
  }

  /** It reads every declaration, and most programs have no class to ask about. */
  private Map<Type, Handover> inAnnotations() {
    if (inAnnotations == null) {
      inAnnotations = new HashMap<>();
      for (ProgramClass type : program.classes()) {
        for (Place place : Place.declarationsOf(type)) {
          readAnnotationsOf(place, inAnnotations);
        }
      }
    }
    return inAnnotations;
  }

  private void readAnnotationsOf(Place place, Map<Type, Handover> into) {
    for (Map.Entry<Type, Type> given : place.annotations().classesGiven().entrySet()) {
      String annotation = given.getValue().getInternalName();
      if (libraries.have(annotation)) {
        String taker = "The library behind @" + program.find(annotation);
        into.putIfAbsent(given.getKey(), new Handover(place, taker));
      }
    }
  }

  /** None, if the code or the wiring may make the class too, or if it has subclasses. */
  private List<Place> skippedFieldsOf(ProgramClass type) {
    List<ProgramClass> lineage = program.lineageOf(type.name());
    if (!program.isWrittenForWeft(type)
        || type.has(Opcodes.ACC_ABSTRACT)
        || lineage.stream().anyMatch(ProgramClass::isComponent)
        || !program.creationsOf(type.name()).isEmpty()
        || program.heirsOf(type).size() > 1
        || run.isOn(WiringRun.nameOf(type)) != null) {
      return List.of();
    }
    List<Place> fields = ForgottenComponents.unwovenFields(lineage);
    fields.removeIf(
        field -> libraries.haveAnAnnotationOf(field) || assignments.isGivenAValue(field));
    return fields;
  }

  private @Nullable Handover handoverOf(ProgramClass type) {
    Type literal = Type.getObjectType(type.name());
    Handover first = inAnnotations().get(literal);
    for (Instruction load : program.loadsOf(literal)) {
      for (Use use : load.uses()) {
        if (use.user().node() instanceof MethodInsnNode call
            && libraries.have(call.owner)
            && mayMake(call, type)
            && liveness.mayRun(load)) {
          if (toInjection.reachesGoal(use.user())) {
            return null;
          }
          String taker =
              call.name.equals("<init>")
                  ? "new " + program.find(call.owner)
                  : program.find(call.owner) + "." + call.name;
          first = first != null ? first : new Handover(Place.of(load), taker);
        }
      }
    }
    return first;
  }

  /** A class may also be a key, or the name of a logger. A mock runs none of its code. */
  private boolean mayMake(MethodInsnNode call, ProgramClass type) {
    return !(call.owner + '.' + call.name).matches(".*([Mm]ock|\\.getLog).*")
        && (call.desc.endsWith(")Ljava/lang/Object;") || libraries.haveASupertypeOf(type));
  }

  /** A library's hook may be what builds, wires or registers the object. */
  private boolean mayReachAScope(ProgramClass type) {
    Set<String> types = DeclaredTypes.supertypesOf(type.name(), program);
    return program.loadsOf(Type.getObjectType(type.name())).stream()
            .flatMap(literal -> literal.uses().stream())
            .anyMatch(use -> use.user().callsWeft())
        || program.callsOnScopes().stream().anyMatch(call -> mayTake(call, types));
  }

  private boolean mayTake(Instruction call, Set<String> types) {
    List<Instruction> instances = Offers.instancesGivenTo(call);
    return switch (call.calledName()) {
      case "createOnDemand" -> true;
      case "wire" -> instances.isEmpty() || mayBeOneOf(instances, types);
      case "register" -> Offers.mayBeAnything(call, program) || mayBeOneOf(instances, types);
      default -> false;
    };
  }

  private static boolean mayBeOneOf(List<Instruction> values, Set<String> types) {
    return values.stream()
        .filter(value -> value.opcode() != Opcodes.NEW)
        .anyMatch(value -> DeclaredTypes.mayInclude(types, DeclaredTypes.of(value)));
  }
}
