package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.Annotations;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Place;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Finds annotations, and calls of {@code injected()}, that stand where they can have no effect. */
final class IneffectiveAnnotations {
  private static final Set<String> CALLED_BY_WEFT =
      Set.of(
          "Ljakarta/inject/Inject;",
          "Ljavax/inject/Inject;",
          "Ljakarta/annotation/PostConstruct;",
          "Ljavax/annotation/PostConstruct;",
          "Ljakarta/annotation/PreDestroy;",
          "Ljavax/annotation/PreDestroy;");

  /** They describe an injection point, and mean nothing without {@code @Inject}. */
  private static final Set<String> MARKS_OF_POINT =
      Set.of(
          "Ljakarta/inject/Named;",
          "Ljavax/inject/Named;",
          "Ldev/weft/AnyQualifier;",
          "Ldev/weft/IfPresent;",
          "Ldev/weft/Implementation;");

  private static final Set<String> QUALIFIER =
      Set.of("Ljakarta/inject/Qualifier;", "Ljavax/inject/Qualifier;");
  private static final Set<String> WHEN = Set.of("Ldev/weft/When;", "Ldev/weft/When$All;");

  private final Program program;
  private final Assignments assignments;
  private final List<Finding> findings = new ArrayList<>();
  private final Set<ProgramClass> componentsAndSuperclasses;

  private IneffectiveAnnotations(Program program) {
    this.program = program;
    this.assignments = new Assignments(program);
    this.componentsAndSuperclasses = program.componentsAndSuperclasses();
  }

  static List<Finding> find(Program program) {
    IneffectiveAnnotations check = new IneffectiveAnnotations(program);
    for (ProgramClass type : program.classes()) {
      // Another container may give them an effect.
      if (!program.isWrittenForWeft(type) && !check.componentsAndSuperclasses.contains(type)) {
        continue;
      }
      check.checkClass(type);
      type.node().fields.forEach(field -> check.checkField(type, field));
      for (Method method : type.methods()) {
        if (!method.has(Opcodes.ACC_SYNTHETIC)) {
          check.checkMethod(method);
        }
        method.instructions().forEach(check::checkCall);
      }
    }
    return check.findings;
  }

  private void checkClass(ProgramClass type) {
    Annotations annotations = type.annotations();
    Place place = Place.of(type);
    if (annotations.has(Annotations.COMPONENT) && type.has(Opcodes.ACC_ANNOTATION)) {
      report(
          "@Component", place, "an annotation", "put @Component on each class that has @" + type);
    } else if (annotations.has(Annotations.COMPONENT) && type.has(Opcodes.ACC_INTERFACE)) {
      report("@Component", place, "an interface", "move it to the classes that implement " + type);
    } else if (type.has(Opcodes.ACC_ABSTRACT)) {
      Stream.of("priority", "lifetime", "eager")
          .filter(member -> annotations.valueOf(Annotations.COMPONENT, member) != null)
          .forEach(
              member ->
                  report("@Component's " + member, place, "abstract", "move it to the subclasses"));
    }
    if (annotations.hasAny(WHEN)
        && type.has(Opcodes.ACC_INTERFACE)
        && type.methods().stream()
            .noneMatch(each -> each.annotations().has(Annotations.PROVIDES))) {
      report("@When", place, "an interface", "move it to the classes that are registered");
    }
    if (annotations.hasAny(QUALIFIER)
        && !annotations.names("Ljava/lang/annotation/Retention;", "RUNTIME")) {
      report(
          "@Qualifier", place, "not kept at run time", "add @Retention(RetentionPolicy.RUNTIME)");
    }
  }

  private void checkField(ProgramClass type, FieldNode field) {
    Annotations annotations = Annotations.of(field);
    Place place = Place.of(type, field);
    if (annotations.hasAny(Annotations.INJECT) && type.has(Opcodes.ACC_INTERFACE)) {
      report("@Inject", place, "a constant of an interface", "move the field to a class");
    }
    String mark = componentsAndSuperclasses.contains(type) ? soleMarkIn(annotations) : null;
    if (mark != null && field.value == null && !assignments.isGivenAValue(place)) {
      String headline =
          place + " has " + Annotations.nameOf(mark) + " but no @Inject, and nothing assigns it";
      findings.add(Finding.of("FORGOTTEN_INJECT", headline, place).fix("add @Inject"));
    }
  }

  /**
   * The first mark, unless there is another annotation, which may have a framework set the field.
   */
  private @Nullable String soleMarkIn(Annotations annotations) {
    String mark = null;
    for (String each : annotations.descriptors()) {
      if (MARKS_OF_POINT.contains(each) || isOnlyAQualifier(each)) {
        mark = mark == null ? each : mark;
      } else if (!Annotations.isHint(each)) {
        return null;
      }
    }
    return mark;
  }

  /** One that carries a framework's annotation, such as {@code @Autowired}, may stand for that. */
  private boolean isOnlyAQualifier(String descriptor) {
    ProgramClass type = program.find(Type.getType(descriptor).getInternalName());
    if (type == null || !type.annotations().hasAny(QUALIFIER)) {
      return false;
    }
    for (String carried : type.annotations().descriptors()) {
      if (!QUALIFIER.contains(carried)
          && !carried.startsWith("Ljava/")
          && !carried.startsWith("Lkotlin/")) {
        return false;
      }
    }
    return true;
  }

  private void checkMethod(Method method) {
    Annotations annotations = method.annotations();
    Place place = Place.of(method);
    String called = annotations.firstOf(CALLED_BY_WEFT);
    boolean provides = annotations.has(Annotations.PROVIDES);
    if (called != null
        && method.owner().has(Opcodes.ACC_INTERFACE)
        && !isCopiedToClasses(method, called)) {
      report(
          Annotations.nameOf(called),
          place,
          "a method of an interface",
          "move it to the method of each class");
    } else if (called != null && method.has(Opcodes.ACC_ABSTRACT) && method.owner().isComponent()) {
      report(Annotations.nameOf(called), place, "abstract", "move it to the overrides");
    } else if (provides && method.has(Opcodes.ACC_ABSTRACT)) {
      report("@Provides", place, "abstract", "move it to the overrides");
    }
    if (annotations.hasAny(WHEN) && !provides) {
      report("@When", place, "not a @Provides method", "add @Provides, or move @When to the class");
    }
  }

  /** Kotlin may repeat a default method in each class, with its annotations. */
  private boolean isCopiedToClasses(Method method, String annotation) {
    return method.owner().isKotlin()
        && program.implementationsOf(method).stream()
            .anyMatch(each -> !each.equals(method) && each.annotations().has(annotation));
  }

  /** In a component's constructor, the weaver replaces the call or refuses the class. */
  private void checkCall(Instruction instruction) {
    MethodInsnNode call = instruction.callOn(Handovers.SCOPE);
    Method method = instruction.method();
    if (call != null
        && call.name.equals("injected")
        && !(method.isConstructor() && method.owner().isComponent())) {
      String headline =
          "injected() would throw in " + method + ", outside a component's constructor";
      findings.add(
          Finding.of("NOT_WOVEN", headline, Place.of(instruction))
              .fix(
                  "give the class @Component, and call injected() only to initialize an @Inject field"));
    }
  }

  private void report(String annotation, Place place, String reason, String fix) {
    String headline = annotation + " has no effect on " + place + ", which is " + reason;
    findings.add(Finding.of("UNSUPPORTED", headline, place).fix(fix));
  }
}
