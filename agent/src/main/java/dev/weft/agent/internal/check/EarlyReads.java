package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.Annotations;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.ObjectFlow;
import dev.weft.agent.internal.program.Place;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Finds code that reads an injected field during a constructor that runs before it is set: that of
 * a superclass or of a plain class, or any if an injected method sets the field. It follows the
 * object into overrides, static methods and inner classes, and reports only a read that always
 * runs.
 */
final class EarlyReads {
  /** How the compilers start the name of the field in which an inner object has its outer one. */
  private static final String OUTER = "this$";

  /** In instructions, labels and line numbers. */
  private static final int LONGEST_ACCESSOR = 20;

  /** They call {@code toString}. Compilers write the first two for a concatenation. */
  private static final Set<String> PRINTERS =
      Set.of(
          "java/lang/String.valueOf",
          "java/lang/StringBuilder.append",
          "java/util/Objects.toString",
          "java/io/PrintStream.print",
          "java/io/PrintStream.println");

  /**
   * A method that runs during one of the object's constructors.
   *
   * @param classes by position, the class of each parameter that is the object or an inner one
   * @param certain whether it always runs, with nothing to catch the failure of a read
   */
  private record Visit(
      Method method,
      Map<Integer, String> classes,
      Method constructor,
      boolean resultMayBeNull,
      boolean certain) {}

  private final Program program;

  /** The class of the object under construction, and then its superclasses. */
  private final List<ProgramClass> lineage;

  private final ObjectFlow toInjection;
  private final Branches branches;
  private final Set<Finding> findings;
  private final Set<Visit> visited = new HashSet<>();

  /** The fields that this early code fills, or tests before it uses them. */
  private final Set<FieldNode> lookedAfter = new HashSet<>();

  private EarlyReads(
      Program program,
      List<ProgramClass> lineage,
      ObjectFlow toInjection,
      Branches branches,
      Set<Finding> findings) {
    this.toInjection = toInjection;
    this.branches = branches;
    this.program = program;
    this.lineage = lineage;
    this.findings = findings;
  }

  static List<Finding> find(Program program) {
    Set<Finding> findings = new LinkedHashSet<>();
    ObjectFlow toInjection = new ObjectFlow(program, new Handovers(program)::injects);
    Branches branches = new Branches(program);
    for (ProgramClass type : program.classes()) {
      List<ProgramClass> lineage = program.lineageOf(type.name());
      if (mayReadEarly(lineage, program)) {
        for (Method method : type.methods()) {
          if (method.isConstructor()) {
            new EarlyReads(program, lineage, toInjection, branches, findings)
                .follow(new Visit(method, Map.of(0, type.name()), method, false, true));
          }
        }
      }
    }
    return List.copyOf(findings);
  }

  /** Another container's plain class may be injected in a way of its own. */
  private static boolean mayReadEarly(List<ProgramClass> lineage, Program program) {
    for (ProgramClass type : lineage) {
      if (type.isComponent()
          || (type.namesInject()
              && program.isWrittenForWeft(lineage.get(0))
              && !Handovers.isConfigurable(lineage))) {
        return true;
      }
    }
    return false;
  }

  private void follow(Visit visit) {
    if (!visited.add(visit)) {
      return;
    }
    // The rest is followed too, since it may fill a field.
    for (Instruction instruction : visit.method.instructions()) {
      boolean certain = visit.certain && branches.alwaysRuns(instruction);
      Handle called = instruction.methodRun();
      if (printsItsArguments(instruction)) {
        // A plain object that prints itself is not expected to be complete.
        followToString(instruction, visit, certain && hasComponent());
      } else if (called != null) {
        followCall(instruction, called, visit, certain && instruction.lambdaTarget() == null);
      } else if (instruction.node() instanceof FieldInsnNode access
          && (instruction.opcode() == Opcodes.PUTFIELD
              || (instruction.opcode() == Opcodes.GETFIELD && certain))
          && isTheObject(instruction.origin(0), visit)) {
        check(instruction, access, visit);
      }
    }
  }

  private boolean hasComponent() {
    return lineage.stream().anyMatch(ProgramClass::isComponent);
  }

  private static boolean printsItsArguments(Instruction instruction) {
    return instruction.node() instanceof InvokeDynamicInsnNode dynamic
        ? dynamic.bsm.getOwner().equals("java/lang/invoke/StringConcatFactory")
        : instruction.node() instanceof MethodInsnNode call
            && PRINTERS.contains(call.owner + '.' + call.name);
  }

  private void followToString(Instruction printer, Visit visit, boolean certain) {
    for (int i = 0; i < printer.operandCount(); i++) {
      String type = classOf(printer.origin(i), visit);
      Method target = type == null ? null : overrideIn(type, "toString", "()Ljava/lang/String;");
      if (type != null && target != null) {
        follow(new Visit(target, Map.of(0, type), visit.constructor, false, certain));
      }
    }
  }

  private void followCall(Instruction instruction, Handle call, Visit visit, boolean certain) {
    Map<Integer, String> passed = new HashMap<>();
    for (int i = 0; i < instruction.operandCount(); i++) {
      String type = classOf(instruction.origin(i), visit);
      if (type != null) {
        passed.put(i, type);
      }
    }
    Method target = passed.isEmpty() ? null : dispatch(instruction, call, passed.get(0));
    if (target == null) {
      return;
    }
    boolean onTheObject = isTheObject(instruction.origin(0), visit);
    // A getter that the constructor itself calls is the override to name.
    FieldInsnNode read =
        certain && onTheObject && !visit.method.equals(visit.constructor)
            ? readOfAccessor(target)
            : null;
    if (read != null) {
      check(instruction, read, visit);
    } else {
      Method constructor = target.isConstructor() && onTheObject ? target : visit.constructor;
      follow(new Visit(target, passed, constructor, mayBeNull(instruction, visit), certain));
    }
  }

  /** The read in a getter that the compiler wrote, whose call is a read in the source. */
  private static @Nullable FieldInsnNode readOfAccessor(Method method) {
    if (method.arity() != 1 || method.node().instructions.size() > LONGEST_ACCESSOR) {
      return null;
    }
    List<Instruction> code = method.instructions();
    return code.size() > 2
            && code.get(1).opcode() == Opcodes.GETFIELD
            && (code.size() == 3
                ? method.has(Opcodes.ACC_SYNTHETIC)
                : code.get(3).isLateinitCheck())
        ? (FieldInsnNode) code.get(1).node()
        : null;
  }

  private void check(Instruction instruction, FieldInsnNode access, Visit visit) {
    ProgramClass owner = program.ownerOf(access);
    FieldNode field = owner == null ? null : owner.field(access.name);
    // Since Java 25, the class's own constructor may write it before super(...).
    if (field != null && instruction.opcode() == Opcodes.PUTFIELD) {
      lookedAfter.add(field);
    }
    if (owner == null || field == null || lookedAfter.contains(field)) {
      return;
    }
    Place place = Place.of(owner, field);
    boolean isInjected = Annotations.of(field).hasAny(Annotations.INJECT);
    Method setter = isInjected ? null : injectedSetterOf(place);
    if (setter == null && !(isInjected && isInjectedAfter(owner, visit.constructor))) {
      return;
    }
    if (isJumpedOn(instruction) || mayBeNull(instruction, visit)) {
      lookedAfter.add(field);
    } else if (!toInjection.reachesGoal(visit.constructor.parameter(0))
        && (setter != null || hasComponent() || !new Assignments(program).isEverAssigned(place))) {
      findings.add(report(instruction, place, visit.constructor.owner(), setter));
    }
  }

  /**
   * A plain class's fields are injected by the nearest component that extends it, or by a scope.
   */
  private boolean isInjectedAfter(ProgramClass owner, Method constructor) {
    int injector = lineage.indexOf(owner);
    while (injector >= 0 && !lineage.get(injector).isComponent()) {
      injector--;
    }
    return injector < lineage.indexOf(constructor.owner());
  }

  /** One that the program itself calls may have run by now. */
  private @Nullable Method injectedSetterOf(Place field) {
    for (Method method : field.type().methods()) {
      if (method.annotations().hasAny(Annotations.INJECT)
          && !method.isConstructor()
          && !method.has(Opcodes.ACC_STATIC)
          && program.callersOf(method).isEmpty()
          && new Assignments(program).fieldsSetFromParametersOf(method).contains(field)) {
        return method;
      }
    }
    return null;
  }

  private Finding report(
      Instruction read, Place field, ProgramClass constructed, @Nullable Method setter) {
    String reason = "when the constructor of " + constructed + " calls it";
    String fix = "move that call into a method with @Inject or @PostConstruct";
    if (setter != null) {
      reason = "because " + setter + " runs after the constructors";
      fix = "move that code into a method with @PostConstruct";
    } else if (lineage.indexOf(field.type()) >= lineage.indexOf(constructed)) {
      reason = "because " + field.type() + " is not a component";
      fix = "annotate " + field.type() + " with @Component";
    }
    String headline = read.method() + " reads " + field + " before it is injected, " + reason;
    // The superclass may be a library's.
    Place checked = program.isChecked(field.type()) ? field : Place.of(lineage.get(0));
    return Finding.of("UNSUPPORTED", headline, Place.of(read), field, checked).fix(fix);
  }

  private static boolean isJumpedOn(Instruction value) {
    return value.uses().stream()
        .anyMatch(
            use -> use.user().node() instanceof JumpInsnNode && !use.user().isLateinitCheck());
  }

  private boolean mayBeNull(Instruction value, Visit visit) {
    return NullTests.allowForNull(value, visit.resultMayBeNull, program);
  }

  private boolean isTheObject(@Nullable Instruction value, Visit visit) {
    return lineage.get(0).name().equals(classOf(value, visit));
  }

  /** The class of a value that is the object or one of its inner objects, or else null. */
  private @Nullable String classOf(@Nullable Instruction value, Visit visit) {
    if (value == null) {
      return null;
    }
    if (value.node() instanceof FieldInsnNode access && access.name.startsWith(OUTER)) {
      String holder = classOf(value.origin(0), visit);
      boolean ofInner =
          holder != null
              && !holder.equals(lineage.get(0).name())
              && lineage.stream().anyMatch(type -> access.desc.equals('L' + type.name() + ';'));
      return ofInner ? lineage.get(0).name() : null;
    }
    return value.opcode() == Opcodes.NEW
        ? ifInner(value, visit)
        : visit.classes.get(value.parameterPosition());
  }

  private @Nullable String ifInner(Instruction creation, Visit visit) {
    for (Instruction.Use use : creation.uses()) {
      Instruction user = use.user();
      if (user.node() instanceof MethodInsnNode call
          && call.name.equals("<init>")
          && use.position() == 0
          && !lineage.get(0).name().equals(call.owner)
          && isTheObject(user.origin(1), visit)) {
        return call.owner;
      }
    }
    return null;
  }

  /** The method that a call runs, or null if that depends on an unknown receiver. */
  private @Nullable Method dispatch(
      Instruction instruction, Handle call, @Nullable String receiver) {
    Method named = program.targetOf(instruction);
    if (instruction.opcode() == Opcodes.INVOKESPECIAL
        || call.getTag() == Opcodes.H_INVOKESTATIC
        || (named != null && named.has(Opcodes.ACC_PRIVATE))) {
      return named;
    }
    if (receiver == null) {
      return null;
    }
    Method override = overrideIn(receiver, call.getName(), call.getDesc());
    return override != null ? override : named;
  }

  private @Nullable Method overrideIn(String receiver, String name, String descriptor) {
    for (ProgramClass type : program.lineageOf(receiver)) {
      Method method = type.method(name, descriptor);
      if (method != null && !method.has(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC)) {
        return method;
      }
    }
    return null;
  }
}
