package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Place;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Finds the calls of an injected {@code Provider} that may be part of creating its holder. */
final class ProviderCalls {
  private ProviderCalls() {}

  /** The runtime knows which methods create a registration's value, and passes over the others. */
  static void tell(RuntimeCheck runtime, Program program, Branches branches, ScopeEntries entries) {
    for (Method method : program.methods()) {
      for (Instruction call : method.instructions()) {
        String point =
            call.node() instanceof MethodInsnNode named
                    && named.name.equals("get")
                    && named.owner.endsWith("inject/Provider")
                ? pointOf(call.origin(0), program)
                : null;
        if (point != null
            && branches.alwaysRuns(call)
            && !Lookups.isCaught(call)
            && !entries.entersScope(method)) {
          runtime.callProvider(call, WiringRun.nameOf(method), point);
        }
      }
    }
  }

  /** A parameter of the method or a field of its object, by the name that the runtime gives it. */
  private static @Nullable String pointOf(@Nullable Instruction provider, Program program) {
    if (provider == null) {
      return null;
    }
    Method method = provider.method();
    int receivers = method.has(Opcodes.ACC_STATIC) ? 0 : 1;
    if (provider.parameterPosition() >= receivers) {
      return WiringRun.nameOf(method) + (provider.parameterPosition() - receivers);
    }
    if (receivers == 0
        || !(provider.node() instanceof FieldInsnNode read)
        || !method.parameter(0).equals(provider.origin(0))) {
      return null;
    }
    ProgramClass owner = program.ownerOf(read);
    FieldNode field = owner == null ? null : owner.field(read.name);
    return owner == null
            || field == null
            || new Assignments(program).isEverAssigned(Place.of(owner, field))
        ? null
        : WiringRun.nameOf(owner) + "#" + read.name;
  }
}
