package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.Annotations;
import dev.weft.agent.internal.program.DeclaredTypes;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Instruction.Use;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.ObjectFlow;
import dev.weft.agent.internal.program.Place;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Finds the fields of components that the code relies on and never assigns. The runtime sees one
 * class at a time, and so can tell that only of a private field without a setter.
 */
final class ForgottenInjects {
  private static final String OBJECT = "java/lang/Object";
  private static final String KOTLINS_CHECKS = "kotlin/jvm/internal/Intrinsics";
  private static final Pattern CLASS_NAME = Pattern.compile("L([^;<]+)");

  private final Program program;
  private final Liveness liveness;
  private final Assignments assignments;
  private final ObjectFlow toLibrary;
  private final Set<String> injectedTypes = new HashSet<>();

  private ForgottenInjects(Program program, Liveness liveness) {
    this.program = program;
    this.liveness = liveness;
    this.assignments = new Assignments(program);
    this.toLibrary = new ObjectFlow(program, null, this::goesToALibraryUntyped, use -> false);
  }

  static List<Place> find(Program program, Liveness liveness) {
    ForgottenInjects check = new ForgottenInjects(program, liveness);
    List<Place> fields = new ArrayList<>();
    for (ProgramClass type : program.classes()) {
      for (FieldNode field : type.node().fields) {
        if (isBare(type, field) && check.isForgotten(type, field)) {
          fields.add(Place.of(type, field));
        }
      }
    }
    return fields.isEmpty() || check.assignments.areMadeByReflection() ? List.of() : fields;
  }

  /** Kotlin keeps the annotations of a property on a method of its own. */
  private static boolean isBare(ProgramClass type, FieldNode field) {
    String ofProperty = "get" + field.name + "$annotations";
    return (field.access & (Opcodes.ACC_STATIC | Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC)) == 0
        && field.desc.length() > 1
        && Annotations.of(field).descriptors().stream().allMatch(Annotations.SUPPRESS::equals)
        && type.methods().stream().noneMatch(each -> each.name().equalsIgnoreCase(ofProperty));
  }

  private boolean isForgotten(ProgramClass type, FieldNode field) {
    List<Instruction> accesses = program.accessesOf(type, field.name);
    return accesses.stream().noneMatch(this::assigns)
        && program.heirsOf(type).stream().anyMatch(this::isComponentInUse)
        && isReliedOn(accesses)
        && program.loadsOf(field.name).stream().noneMatch(ForgottenInjects::mayNameAField);
  }

  private boolean assigns(Instruction access) {
    return Assignments.writesAValue(access) && !assignments.isInUnusedSetter(access);
  }

  /** Whether code that may run reads the field, and none allows for null. */
  private boolean isReliedOn(List<Instruction> accesses) {
    List<Instruction> values = new ArrayList<>();
    for (Instruction read : accesses) {
      if (read.opcode() != Opcodes.GETFIELD) {
        continue;
      }
      boolean isGetter = read.uses().stream().anyMatch(use -> use.user().isReturn());
      if (isGetter && (!read.method().annotations().areOnlyHints() || allowsForNull(read))) {
        return false;
      }
      values.addAll(isGetter ? program.callersOf(read.method()) : List.of(read));
    }
    return values.stream().noneMatch(this::allowsForNull)
        && values.stream().anyMatch(liveness::mayRun);
  }

  private boolean allowsForNull(Instruction value) {
    return NullTests.allowForNull(value, false, program);
  }

  /** Kotlin names a {@code lateinit} property wherever it is read. */
  private static boolean mayNameAField(Instruction text) {
    return !text.uses().stream()
        .allMatch(use -> use.user().callsWeft() || use.user().callOn(KOTLINS_CHECKS) != null);
  }

  /** Any other may be data, which a library makes and fills, as Jackson does. */
  private boolean isComponentInUse(String name) {
    ProgramClass type = program.find(name);
    if (type == null || !type.isComponent()) {
      return false;
    }
    List<Instruction> creations = program.creationsOf(name);
    return creations.stream().noneMatch(toLibrary::reachesGoal)
        && (creations.stream().anyMatch(liveness::mayRun)
            || Boolean.TRUE.equals(type.annotations().valueOf(Annotations.COMPONENT, "eager"))
            || program.supertypesOf(name).stream().anyMatch(this::isAskedFor));
  }

  private boolean isAskedFor(String name) {
    return !name.equals(OBJECT)
        && (injectedTypes().contains(name) || program.givesLiteralToWeft(name));
  }

  /** The classes that injection points name, as type arguments too. */
  private Set<String> injectedTypes() {
    if (injectedTypes.isEmpty()) {
      injectedTypes.add(OBJECT);
      for (ProgramClass type : program.classes()) {
        for (FieldNode field : type.node().fields) {
          if (Annotations.of(field).hasAny(Annotations.INJECT)) {
            addInjectedTypes(field.desc + field.signature);
          }
        }
      }
      for (Method method : program.methods()) {
        Annotations annotations = method.annotations();
        if (annotations.hasAny(Annotations.INJECT) || annotations.has(Annotations.PROVIDES)) {
          addInjectedTypes(method.node().desc + method.node().signature);
        }
      }
    }
    return injectedTypes;
  }

  private void addInjectedTypes(String signature) {
    CLASS_NAME.matcher(signature).results().forEach(name -> injectedTypes.add(name.group(1)));
  }

  /** As in {@code copyProperties(source, target)}, where only reflection can use the object. */
  private boolean goesToALibraryUntyped(Use use) {
    return use.user().node() instanceof MethodInsnNode call
        && (program.isOfALibrary(call.owner) || call.owner.startsWith("java/lang/reflect/"))
        && DeclaredTypes.operandType(
                call.owner, call.desc, use.user().operandCount(), use.position())
            .equals(OBJECT);
  }
}
