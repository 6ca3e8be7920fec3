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
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Finds the classes whose fields a library may fill, as Jackson does, since it gets to know them.
 */
final class DataClasses {
  private static final Pattern CLASS_NAME = Pattern.compile("L([^;<]+)");

  private final Program program;
  private final Libraries libraries;
  private final ObjectFlow toLibrary;
  private final Set<ProgramClass> found = new HashSet<>();
  private final Deque<ProgramClass> pending = new ArrayDeque<>();

  private DataClasses(Program program) {
    this.program = program;
    this.libraries = new Libraries(program);
    this.toLibrary = new ObjectFlow(program, null, this::isUntypedInALibrary, use -> false);
  }

  static Set<ProgramClass> find(Program program) {
    DataClasses search = new DataClasses(program);
    for (ProgramClass type : program.classes()) {
      if (search.isShownToALibrary(type)) {
        search.add(type.name());
      }
      // As in a TypeReference<List<Order>>.
      if (search.libraries.haveASupertypeOf(type)) {
        search.addNamedIn(String.valueOf(type.node().signature));
      }
      Place.declarationsOf(type).forEach(search::readAnnotationsOf);
    }
    while (!search.pending.isEmpty()) {
      search.addPartsOf(search.pending.remove());
    }
    search.addSuperclasses();
    return search.found;
  }

  private boolean isShownToALibrary(ProgramClass type) {
    for (Instruction literal : program.loadsOf(Type.getObjectType(type.name()))) {
      if (!literal.uses().stream().allMatch(DataClasses::onlyNamesTheClass)) {
        return true;
      }
    }
    return program.creationsOf(type.name()).stream().anyMatch(toLibrary::reachesGoal);
  }

  private static boolean onlyNamesTheClass(Use ofLiteral) {
    Instruction user = ofLiteral.user();
    return user.callsWeft() || user.calledName().matches("getLog.*|getName|desiredAssertionStatus");
  }

  /** As in {@code readerForUpdating(order)}, where only reflection can use the object. */
  private boolean isUntypedInALibrary(Use use) {
    return use.user().node() instanceof MethodInsnNode call
        && libraries.have(call.owner)
        && DeclaredTypes.isTakenAsObject(use, call);
  }

  private void readAnnotationsOf(Place place) {
    if (libraries.haveAnAnnotationOf(place)) {
      place.annotations().classesGiven().keySet().forEach(given -> add(given.getInternalName()));
      Method method = place.method();
      if (method != null) {
        addNamedIn(method.node().desc + method.node().signature);
      } else {
        add(place.type().name());
      }
    }
  }

  private void addPartsOf(ProgramClass type) {
    program.heirsOf(type).forEach(this::add);
    for (ProgramClass level : program.lineageOf(type.name())) {
      for (FieldNode field : level.node().fields) {
        if ((field.access & Opcodes.ACC_STATIC) == 0
            && !Annotations.of(field).hasAny(Annotations.INJECT)) {
          addNamedIn(field.desc + field.signature);
        }
      }
    }
  }

  /** Last, since their other subclasses need not be data. */
  private void addSuperclasses() {
    Set.copyOf(found).forEach(type -> found.addAll(program.lineageOf(type.name())));
  }

  private void addNamedIn(String signature) {
    CLASS_NAME.matcher(signature).results().forEach(name -> add(name.group(1)));
  }

  private void add(String name) {
    ProgramClass type = program.find(name);
    if (type != null && program.isChecked(type) && found.add(type)) {
      pending.add(type);
    }
  }
}
