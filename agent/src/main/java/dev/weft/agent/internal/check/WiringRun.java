package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What running the wiring has shown.
 *
 * @param reached the labels of the instructions that ran
 * @param switches for the code of each registration, by its name, whether that is switched on
 */
record WiringRun(Method wiring, Tracer tracer, Set<?> reached, Map<?, ?> switches) {
  /** What could not be traced is taken to have run. */
  boolean hasReached(Instruction instruction) {
    return reached.contains(nameOf(instruction))
        || (Tracer.isTraced(instruction) && tracer.wasTooLarge(instruction.method().owner()));
  }

  /** Null unless a registration holds the code of that name. */
  @Nullable Boolean isOn(String name) {
    return (Boolean) switches.get(name);
  }

  // The three forms of a name are those that the runtime's Owners lists.

  String nameOf(Instruction instruction) {
    String label = tracer.labelOf(instruction);
    return label != null ? label : "";
  }

  static String nameOf(ProgramClass type) {
    return type.binaryName();
  }

  static String nameOf(Method method) {
    String descriptor = method.node().desc;
    return nameOf(method.owner())
        + "#"
        + method.name()
        + descriptor.substring(0, descriptor.indexOf(')') + 1);
  }
}
