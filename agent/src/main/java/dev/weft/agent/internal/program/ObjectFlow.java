package dev.weft.agent.internal.program;

import dev.weft.agent.internal.program.Instruction.Use;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Follows an object through variables, calls, results, fields and lambdas, to see whether it may
 * reach a goal. An array, a collection or a function that holds it counts as the object itself.
 * Where it cannot tell two objects apart it follows both, so it errs towards "yes".
 */
public final class ObjectFlow {
  /** Code that is taken to hold objects and hand them back, and is not read. */
  private static final List<String> HOLDERS =
      List.of(
          "java/util/", "java/lang/Iterable", "java/lang/ThreadLocal", "kotlin/", "dev/weft/Scope");

  private final Program program;
  private final Predicate<Use> isGoal;
  private final Set<Instruction> deadEnds = new HashSet<>();

  public ObjectFlow(Program program, Predicate<Use> isGoal) {
    this.program = program;
    this.isGoal = isGoal;
  }

  public boolean reachesGoal(Instruction start) {
    Set<Instruction> seen = new HashSet<>(List.of(start));
    Deque<Instruction> values = new ArrayDeque<>(seen);
    while (!values.isEmpty()) {
      for (Use use : values.remove().uses()) {
        if (isGoal.test(use)) {
          return true;
        }
        next(use)
            .filter(value -> !deadEnds.contains(value) && seen.add(value))
            .forEach(values::add);
      }
    }
    deadEnds.addAll(seen);
    return false;
  }

  /** The values that are, or hold, the object after this use of it. */
  private Stream<Instruction> next(Use use) {
    Instruction user = use.user();
    return switch (user.opcode()) {
      case Opcodes.ARETURN -> program.callersOf(user.method()).stream();
      case Opcodes.PUTSTATIC -> readsOfField(user);
      case Opcodes.PUTFIELD -> use.position() == 1 ? readsOfField(user) : Stream.empty();
      case Opcodes.AALOAD -> Stream.of(user);
      case Opcodes.AASTORE -> holdersAt(user, 0);
      case Opcodes.INVOKEDYNAMIC -> parametersOfTarget(user, use.position());
      default -> user.node() instanceof MethodInsnNode call ? afterCall(use, call) : Stream.empty();
    };
  }

  private Stream<Instruction> afterCall(Use use, MethodInsnNode call) {
    Instruction user = use.user();
    if (HOLDERS.stream().anyMatch(call.owner::startsWith)) {
      boolean stores = use.position() > 0 && !call.owner.equals("dev/weft/Scope");
      return Stream.of(
              Stream.of(user),
              stores ? holdersAt(user, 0) : Stream.<Instruction>empty(),
              callbacksOf(user))
          .flatMap(values -> values);
    }
    Method target = program.targetOf(user);
    // The receiver may be a lambda that returns the object.
    boolean mayReturnIt = use.position() == 0 && target != null && target.has(Opcodes.ACC_ABSTRACT);
    return Stream.concat(
        mayReturnIt ? Stream.of(user) : Stream.empty(), parametersOfTarget(user, use.position()));
  }

  /** The last parameter of each lambda that a call such as {@code forEach} is given. */
  private Stream<Instruction> callbacksOf(Instruction call) {
    return Stream.iterate(0, i -> i < call.operandCount(), i -> i + 1)
        .flatMap(i -> call.origins(i).stream())
        .filter(operand -> operand.lambdaTarget() != null)
        .flatMap(this::bodiesOf)
        .filter(body -> body.arity() > 0)
        .map(body -> body.parameter(body.arity() - 1));
  }

  private Stream<Instruction> parametersOfTarget(Instruction call, int position) {
    return bodiesOf(call)
        .filter(body -> position < body.arity())
        .map(body -> body.parameter(position));
  }

  private Stream<Method> bodiesOf(Instruction call) {
    Method target = program.targetOf(call);
    // Woven constructors give themselves to the runtime, which keeps none.
    return target == null || target.owner().name().startsWith("dev/weft/woven/")
        ? Stream.empty()
        : program.implementationsOf(target).stream();
  }

  /** An operand that the object is stored in, with every other read of the field it came from. */
  private Stream<Instruction> holdersAt(Instruction store, int position) {
    return store.origins(position).stream()
        .flatMap(holder -> Stream.concat(Stream.of(holder), readsOfField(holder)));
  }

  private Stream<Instruction> readsOfField(Instruction instruction) {
    if (!(instruction.node() instanceof FieldInsnNode access)) {
      return Stream.empty();
    }
    ProgramClass owner = program.ownerOf(access);
    return owner == null
        ? Stream.empty()
        : program.accessesOf(owner, access.name).stream()
            .filter(
                each -> each.opcode() == Opcodes.GETFIELD || each.opcode() == Opcodes.GETSTATIC);
  }
}
