package dev.weft.agent.internal.check;

import static java.util.Objects.requireNonNull;

import dev.weft.agent.internal.program.Annotations;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.ObjectFlow;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/**
 * Finds each {@code new} of a class that has an intercepted annotation and is no component. At run
 * time nothing would notice: its methods just run without their interceptors.
 */
final class UninterceptedObjects {
  private final Program program;
  private final Set<String> intercepted;
  private final Map<String, Boolean> isAnnotated = new HashMap<>();

  private UninterceptedObjects(Program program, Set<String> intercepted) {
    this.program = program;
    this.intercepted = intercepted;
  }

  /** Leaves out what goes to another container, which may intercept it. */
  static List<Instruction> find(Program program, Set<String> intercepted) {
    if (intercepted.isEmpty()) {
      return List.of();
    }
    UninterceptedObjects check = new UninterceptedObjects(program, intercepted);
    ObjectFlow toContainer = new ObjectFlow(program, new Handovers(program)::toOtherContainer);
    return program.creations().stream()
        .filter(creation -> !program.createsComponent(creation))
        .filter(check::createsAnnotatedClass)
        .filter(creation -> !toContainer.reachesGoal(creation))
        .toList();
  }

  private boolean createsAnnotatedClass(Instruction creation) {
    return program.supertypesOf(requireNonNull(creation.createdClass())).stream()
        .anyMatch(name -> isAnnotated.computeIfAbsent(name, this::declaresOne));
  }

  private boolean declaresOne(String name) {
    ProgramClass type = program.find(name);
    return type != null
        && Stream.concat(
                Stream.of(type.annotations()), type.methods().stream().map(Method::annotations))
            .map(Annotations::descriptors)
            .flatMap(List::stream)
            .anyMatch(this::isOrImpliesOne);
  }

  private boolean isOrImpliesOne(String annotation) {
    ProgramClass type = program.find(Type.getType(annotation).getInternalName());
    return intercepted.contains(annotation)
        || (type != null && type.annotations().hasAny(intercepted));
  }
}
