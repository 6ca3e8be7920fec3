package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.Annotations;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Tells when a {@code new} or a {@code get} runs, which decides what its scope can supply. */
final class Occasions {
  /** How many calls may lie between a factory and the code that asks for it. */
  private static final int MOST_HELPERS = 8;

  /** The runtime knows these by name. */
  enum Time {
    /** While the wiring is still registering. */
    IN_WIRING,
    /** While the owner creates its value, in the scope that creates it. */
    IN_FACTORY,
    /** Once, for the life of a class. */
    IN_STATIC_INITIALIZER,
    /** In the wiring's scope or in any child. */
    ANY
  }

  /**
   * When an instruction runs.
   *
   * @param owner the name of the factory, or in the wiring that of the instruction; else empty
   */
  record Occasion(Time time, String owner) {
    static final Occasion ANY = new Occasion(Time.ANY, "");
  }

  private final Program program;
  private final WiringRun run;
  private final Set<Method> runByStaticInitializers = new HashSet<>();
  private final ScopeEntries entries;
  private final Branches branches;

  Occasions(Program program, WiringRun run, Branches branches, ScopeEntries entries) {
    this.program = program;
    this.branches = branches;
    this.run = run;
    this.entries = entries;
    findStaticInitialization();
  }

  private void findStaticInitialization() {
    Deque<Method> pending = new ArrayDeque<>();
    for (ProgramClass type : program.classes()) {
      type.methods().stream().filter(Method::isStaticInitializer).forEach(pending::add);
    }
    while (!pending.isEmpty()) {
      Method method = pending.remove();
      if (program.isChecked(method.owner())
          && !entries.entersScope(method)
          && runByStaticInitializers.add(method)) {
        for (Instruction call : method.instructions()) {
          Method target = program.certainTargetOf(call);
          if (target != null && !isDeferred(call)) {
            pending.add(target);
          }
        }
      }
    }
  }

  private static boolean isDeferred(Instruction instruction) {
    return instruction.lambdaTarget() != null && !ImmediateFunctions.runsAtOnce(instruction);
  }

  Occasion of(Instruction request) {
    if (isDeferred(request)) {
      return new Occasion(Time.IN_FACTORY, run.nameOf(request));
    }
    if (runByStaticInitializers.contains(request.method())) {
      return new Occasion(Time.IN_STATIC_INITIALIZER, "");
    }
    if (request.lambdaTarget() == null && run.hasReached(request)) {
      return new Occasion(Time.IN_WIRING, run.nameOf(request));
    }
    boolean isLookup = request.createdClass() == null;
    // The condition may be what avoids a cycle, or a request's value outside a request.
    String factory =
        branches.isBehindACondition(request)
            ? null
            : factoryOf(request, isLookup ? 0 : -1, MOST_HELPERS);
    return factory != null ? new Occasion(Time.IN_FACTORY, factory) : Occasion.ANY;
  }

  /**
   * The name of the code that alone leads to an instruction, if that asks the scope of its
   * creation. The runtime tells whether a registration holds such code.
   *
   * @param operand which operand is the scope that is asked, or -1 for the current scope
   */
  private @Nullable String factoryOf(Instruction asking, int operand, int helpers) {
    Method method = asking.method();
    Instruction scope = operand < 0 ? null : asking.origin(operand);
    MethodInsnNode call = scope == null ? null : scope.callOn(Handovers.SCOPE);
    boolean asksCurrent = operand < 0 || (call != null && call.name.equals("current"));
    // An object's injected scope is the one that creates it, so the object stands for that.
    Instruction given = scope != null && isInjectedScope(scope) ? scope.origin(0) : scope;
    int position = given == null ? -1 : given.parameterPosition();
    if (helpers < 0 || (asksCurrent ? entries.entersScope(method) : position < 0)) {
      return null;
    }
    if (Registrations.isFactoryMethod(method, program)) {
      return WiringRun.nameOf(method);
    }
    List<Instruction> callers = program.callersOf(method);
    if (callers.isEmpty()) {
      return WiringRun.nameOf(method);
    }
    Instruction caller = callers.size() == 1 ? callers.get(0) : null;
    if (caller == null) {
      return null;
    }
    if (isDeferred(caller)) {
      // A lambda's captured variables come before its own parameter.
      boolean isCaptured = position >= 0 && position < caller.operandCount();
      return !isCaptured || isRegisteredIn(caller, position) ? run.nameOf(caller) : null;
    }
    return program.certainTargetOf(caller) != null
        ? factoryOf(caller, position, helpers - 1)
        : null;
  }

  /** Whether it reads an {@code @Inject Scope} field of {@code this}. */
  private boolean isInjectedScope(Instruction value) {
    if (value.opcode() != Opcodes.GETFIELD
        || value.method().has(Opcodes.ACC_STATIC)
        || !value.method().parameter(0).equals(value.origin(0))) {
      return false;
    }
    FieldInsnNode read = (FieldInsnNode) value.node();
    ProgramClass owner = program.ownerOf(read);
    FieldNode field = owner == null ? null : owner.field(read.name);
    return field != null
        && field.desc.equals('L' + Handovers.SCOPE + ';')
        && Annotations.of(field).hasAny(Annotations.INJECT)
        && Annotations.of(field).descriptors().size() == 1;
  }

  /** Whether a lambda is given to the very scope that it has captured. */
  private static boolean isRegisteredIn(Instruction lambda, int captured) {
    return lambda.uses().stream()
        .anyMatch(
            use ->
                use.user().callOn(Handovers.SCOPE) != null
                    && use.user().origins(0).equals(lambda.origins(captured)));
  }
}
