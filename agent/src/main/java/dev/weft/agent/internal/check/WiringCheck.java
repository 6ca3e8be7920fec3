package dev.weft.agent.internal.check;

import dev.weft.agent.internal.check.Lookups.Lookup;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Instruction.Use;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Tells the program's own runtime what the bytecode asks for, and takes its problems. */
final class WiringCheck {
  private WiringCheck() {}

  /** Finds what is wrong with the components whatever is registered. */
  static List<Finding> findWithoutWiring(
      Program program, RuntimeCheck runtime, Set<String> reported) {
    inspectComponents(program, runtime);
    for (Instruction creation : creationsOfComponents(program, reported)) {
      runtime.inspectCreation(creation);
    }
    return runtime.findings();
  }

  /**
   * Finds that, and what the wiring does not supply.
   *
   * @param reported the classes whose {@code new} is known to be wrong already
   */
  static List<Finding> find(
      Program program, RuntimeCheck runtime, Set<String> reported, Method wiring) {
    WiringRun run = runtime.configure(wiring);
    inspectComponents(program, runtime);
    Liveness liveness = new Liveness(program, run);
    Occasions occasions = new Occasions(program, run);
    for (Instruction creation : creationsOfComponents(program, reported)) {
      if (liveness.mayRun(creation) && !Lookups.isCaught(creation)) {
        runtime.create(creation, occasions.of(creation));
      } else {
        runtime.inspectCreation(creation);
      }
    }
    UninterceptedObjects.find(program, runtime.interceptedAnnotations()).stream()
        .filter(liveness::mayRun)
        .forEach(runtime::createUnwoven);
    for (Lookup lookup : Lookups.find(program, wiring)) {
      if (liveness.mayRun(lookup.call())) {
        runtime.lookUp(lookup, occasions.of(lookup.call()));
      }
    }
    for (ProgramClass type : program.classes()) {
      type.methods().forEach(method -> noteStatics(method, runtime));
    }
    return runtime.findings();
  }

  private static void inspectComponents(Program program, RuntimeCheck runtime) {
    program.classes().stream().filter(ProgramClass::isComponent).forEach(runtime::inspect);
  }

  private static List<Instruction> creationsOfComponents(Program program, Set<String> reported) {
    return program.creations().stream()
        .filter(creation -> !reported.contains(creation.createdClass()))
        .filter(program::createsComponent)
        .toList();
  }

  /** The program calls {@code wireStatics} after its wiring, since that creates values. */
  private static void noteStatics(Method method, RuntimeCheck runtime) {
    for (Instruction instruction : method.instructions()) {
      MethodInsnNode call = instruction.callOn(Handovers.SCOPE);
      Instruction array =
          call != null && call.name.equals("wireStatics") ? instruction.origin(1) : null;
      for (Use use : array == null ? List.<Use>of() : array.uses()) {
        Instruction element = use.user().origin(2);
        if (element != null
            && element.node() instanceof LdcInsnNode constant
            && constant.cst instanceof Type type) {
          runtime.wireStatics(instruction, type);
        }
      }
    }
  }
}
