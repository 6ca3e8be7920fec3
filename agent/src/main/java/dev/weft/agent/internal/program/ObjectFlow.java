package dev.weft.agent.internal.program;

import static java.util.Objects.requireNonNull;

import dev.weft.agent.internal.program.Instruction.Use;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Follows an object through variables, calls, results, fields and lambdas, to see whether it may
 * reach a goal. A value either is the object or holds it, as an array, a collection or a function
 * that returns it does. Where it cannot tell, it follows both, so it errs towards "yes".
 */
public final class ObjectFlow {
  /**
   * Code that is taken to hold objects and hand them back, and is not read. An array has {@code
   * clone}.
   */
  private static final List<String> HOLDERS =
      List.of(
          "[",
          "java/util/",
          "java/lang/Class",
          "java/lang/Iterable",
          "java/lang/ScopedValue",
          "java/lang/System",
          "java/lang/ThreadLocal",
          "java/lang/ref/",
          "kotlin/",
          "kotlinx/");

  /** Their methods that move objects into an argument. */
  private static final Set<String> FILLERS = Set.of("drainTo", "toArray", "arraycopy");

  private static final String FUNCTIONS = "java/util/function/";

  private static final Object THROWN = new Object();

  private final Program program;
  private final @Nullable Set<String> types;
  private final Predicate<Use> isGoal;
  private final Predicate<Use> isGoalOfHolder;
  private Map<String, List<Instruction>> lambdasByInterface = new HashMap<>();

  /** Whether it goes into every handler and every class of function, which is slow to repeat. */
  private boolean searchesWidely = true;

  /**
   * Where the object may get to: a value, a use, a method's result, a field, a holder that it is
   * stored in, the arguments of an interface's functions, or every handler.
   */
  private record Station(Object place, boolean held) {}

  private record Filled(Instruction holder) {}

  // Many calls and many overrides of one method meet here, so that no edge joins each with each.

  private record Argument(Method declared, int position) {}

  private record FilledResult(Method declared) {}

  private record Results(String calledAs) {}

  private record FilledArgument(String calledAs, int position) {}

  private final GoalSearch<Station> search = new GoalSearch<>(this::explore);

  /** Follows objects of any class, to a goal that a holder may reach as well. */
  public ObjectFlow(Program program, Predicate<Use> isGoal) {
    this(program, null, isGoal, isGoal);
  }

  /**
   * Follows objects of known classes. They share one set, so that an answer holds for them all.
   *
   * @param types the {@linkplain DeclaredTypes#supertypesOf supertypes} of those classes, or null
   *     for any
   */
  public ObjectFlow(
      Program program,
      @Nullable Set<String> types,
      Predicate<Use> isGoal,
      Predicate<Use> isGoalOfHolder) {
    this.program = program;
    this.types = types;
    this.isGoal = isGoal;
    this.isGoalOfHolder = isGoalOfHolder;
  }

  /** A narrower flow of the same objects to other goals, of which there may be many. */
  public ObjectFlow towards(Predicate<Use> isGoal, Predicate<Use> isGoalOfHolder) {
    ObjectFlow flow = new ObjectFlow(program, types, isGoal, isGoalOfHolder);
    flow.lambdasByInterface = lambdasByInterface;
    flow.searchesWidely = false;
    return flow;
  }

  public boolean reachesGoal(Instruction start) {
    return search.reachesGoal(() -> follow(start, false));
  }

  /** Starts from values of which each may be the object or hold it. */
  public boolean reachesGoalFromAny(List<Instruction> starts) {
    return search.reachesGoal(() -> starts.forEach(this::followBoth));
  }

  private void leadTo(Object place, boolean held) {
    search.leadTo(new Station(place, held));
  }

  private void explore(Station reached) {
    Object station = reached.place;
    boolean held = reached.held;
    if (station instanceof Instruction value) {
      for (Use use : value.uses()) {
        leadTo(use, held);
      }
    } else if (station instanceof Use use) {
      followUse(use, held);
    } else if (isInLibraryThatInjects(station)) {
      // What reads a library's field, or calls its method, is known only in the checked classes.
      search.foundGoal();
    } else if (station instanceof Method method) {
      program.namesInCallsOf(method).forEach(name -> leadTo(new Results(name), held));
      giveToInheritedCode(method);
    } else if (station instanceof Results results) {
      program.referencesTo(results.calledAs).forEach(call -> follow(call, held));
    } else if (station instanceof FilledArgument argument) {
      program
          .referencesTo(argument.calledAs)
          .forEach(call -> fillArgument(call, argument.position));
    } else if (station instanceof Place field) {
      for (Instruction access :
          program.accessesOf(field.type(), requireNonNull(field.field()).name)) {
        if (access.opcode() == Opcodes.GETFIELD || access.opcode() == Opcodes.GETSTATIC) {
          follow(access, held);
        }
      }
    } else if (station.equals(THROWN)) {
      followToHandlers();
    } else if (station instanceof Filled filled) {
      followToSource(filled.holder);
    } else if (station instanceof Argument argument) {
      for (Method body : program.implementationsOf(argument.declared)) {
        if (argument.position < body.arity()) {
          follow(body.parameter(argument.position), held);
        }
      }
    } else if (station instanceof FilledResult result) {
      for (Method body : program.implementationsOf(result.declared)) {
        body.returns().forEach(each -> fill(each, 0));
      }
    } else if (station instanceof String type) {
      for (Instruction lambda : lambdasOf(type)) {
        if (isKept(lambda, type)) {
          passToLambda(lambda, held);
        }
      }
      if (searchesWidely && type.startsWith(FUNCTIONS)) {
        for (ProgramClass function : program.subtypesOf(type)) {
          passToFunctionClass(function.name(), held);
        }
      }
    }
  }

  private boolean isInLibraryThatInjects(Object station) {
    return station instanceof Method method
        ? program.isLibraryThatInjects(method.owner())
        : station instanceof Place field && program.isLibraryThatInjects(field.type());
  }

  private boolean fits(String type, boolean held) {
    return !type.equals(DeclaredTypes.STRING)
        && (held || types == null || DeclaredTypes.mayInclude(types, type));
  }

  private void follow(Instruction value, boolean held) {
    boolean holds = held || value.lambdaTarget() != null;
    if (fits(DeclaredTypes.of(value), holds)) {
      leadTo(value, holds);
    }
  }

  private void followBoth(Instruction value) {
    follow(value, false);
    follow(value, true);
  }

  private void followUse(Use use, boolean held) {
    Instruction user = use.user();
    int opcode = user.opcode();
    Handle called = user.methodRun();
    if ((held ? isGoalOfHolder : isGoal).test(use)) {
      search.foundGoal();
    } else if (called != null) {
      followCall(use, called, held);
    } else if (opcode == Opcodes.ARETURN) {
      leadTo(user.method(), held);
    } else if (opcode == Opcodes.PUTSTATIC || (opcode == Opcodes.PUTFIELD && use.position() == 1)) {
      followReadsOfField(user, held);
    } else if (opcode == Opcodes.AALOAD) {
      followBoth(user);
    } else if (opcode == Opcodes.AASTORE) {
      fill(user, 0);
    } else if (opcode == Opcodes.ATHROW && !held && searchesWidely) {
      leadTo(THROWN, false);
    }
  }

  private void followToHandlers() {
    for (Method method : program.methods()) {
      for (TryCatchBlockNode block : method.node().tryCatchBlocks) {
        if (block.type != null && fits(block.type, false)) {
          leadTo(new Instruction(method, block.handler), false);
        }
      }
    }
  }

  private void followCall(Use use, Handle called, boolean held) {
    Instruction user = use.user();
    String owner = called.getOwner();
    Method target = program.targetOf(user);
    if (owner.equals("dev/weft/Scope")) {
      if (called.getName().equals("wire") || called.getName().equals("call")) {
        followBoth(user);
      }
    } else if (isHolder(owner) || (target == null && extendsHolder(owner))) {
      followBoth(user);
      if (use.position() > 0) {
        fill(user, 0);
      }
      for (int operand = 0; operand < user.operandCount(); operand++) {
        if (FILLERS.contains(called.getName())) {
          fill(user, operand);
        }
        passToFunction(use, operand, false);
        passToFunction(use, operand, true);
      }
    } else {
      // Woven constructors give themselves to the runtime, which keeps none.
      if (target == null || owner.startsWith("dev/weft/woven/")) {
        return;
      }
      // The receiver may be a lambda that takes the object, or returns it.
      if (target.has(Opcodes.ACC_ABSTRACT)) {
        passToFunction(use, 0, held);
        if (use.position() == 0) {
          followBoth(user);
        }
      }
      int position = use.position() + (user.createdClass() == null ? 0 : 1);
      leadTo(new Argument(target, position), held);
    }
  }

  private boolean extendsHolder(String type) {
    return program.supertypesOf(type).stream().anyMatch(ObjectFlow::isHolder);
  }

  private static boolean isHolder(String owner) {
    for (String prefix : HOLDERS) {
      if (owner.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }

  /** A function that was made elsewhere may be any lambda of its interface that is kept. */
  private void passToFunction(Use use, int operand, boolean held) {
    Instruction user = use.user();
    if (operand == use.position() || !(user.node() instanceof MethodInsnNode call)) {
      return;
    }
    String type = DeclaredTypes.operandType(call.owner, call.desc, user.operandCount(), operand);
    for (Instruction function : user.origins(operand)) {
      if (function.lambdaTarget() != null) {
        passToLambda(function, held);
      } else if (function.opcode() == Opcodes.NEW
          && type.startsWith(FUNCTIONS)
          && !program.callbacksOf(DeclaredTypes.of(function)).isEmpty()) {
        passToFunctionClass(DeclaredTypes.of(function), held);
      } else if (!type.equals("java/lang/Object")) {
        leadTo(type, held);
      }
    }
  }

  /** An argument counts as one more operand of the lambda, after those that it captures. */
  private void passToLambda(Instruction lambda, boolean held) {
    Object[] constants = ((InvokeDynamicInsnNode) lambda.node()).bsmArgs;
    if (constants.length > 2 && constants[2] instanceof Type signature) {
      int position = lambda.operandCount();
      for (Type argument : signature.getArgumentTypes()) {
        if (fits(argument.getInternalName(), held)) {
          leadTo(new Use(lambda, position), held);
        }
        position++;
      }
    }
  }

  private void passToFunctionClass(String name, boolean held) {
    for (Method method : program.callbacksOf(name)) {
      // A bridge takes any object, and only passes it on.
      for (int i = 1; i < method.arity() && !method.has(Opcodes.ACC_BRIDGE); i++) {
        follow(method.parameter(i), held);
      }
    }
  }

  /** One that only goes to a call such as {@code forEach} is not. */
  private static boolean isKept(Instruction lambda, String type) {
    for (Use use : lambda.uses()) {
      if (!(use.user().node() instanceof MethodInsnNode call
          && isHolder(call.owner)
          && call.desc.contains(type)
          && !DeclaredTypes.of(use.user()).equals(type))) {
        return true;
      }
    }
    return false;
  }

  private List<Instruction> lambdasOf(String type) {
    if (lambdasByInterface.isEmpty()) {
      // So that a program without lambdas is searched only once.
      lambdasByInterface.put("", List.of());
      for (Method method : program.methods()) {
        for (Instruction lambda : method.instructions()) {
          if (lambda.lambdaTarget() != null) {
            for (String name : program.supertypesOf(DeclaredTypes.of(lambda))) {
              lambdasByInterface.putIfAbsent(name, new ArrayList<>());
              lambdasByInterface.get(name).add(lambda);
            }
          }
        }
      }
    }
    return lambdasByInterface.getOrDefault(type, List.of());
  }

  /** An {@code Iterable} or a {@code ThreadLocal} holds what its own methods return. */
  private void giveToInheritedCode(Method method) {
    ProgramClass type = method.owner();
    if (!method.has(Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE) && extendsHolder(type.name())) {
      for (Method constructor : type.methods()) {
        if (constructor.isConstructor()) {
          leadTo(new Filled(constructor.parameter(0)), true);
        }
      }
    }
  }

  private void fill(Instruction store, int operand) {
    for (Instruction holder : store.origins(operand)) {
      leadTo(new Filled(holder), true);
    }
  }

  /**
   * Whatever gave the holder out holds the object too: a field, an outer holder, a getter or a
   * caller.
   */
  private void followToSource(Instruction holder) {
    follow(holder, true);
    followReadsOfField(holder, true);
    if (holder.opcode() == Opcodes.AALOAD
        || (holder.node() instanceof MethodInsnNode call && isHolder(call.owner))) {
      fill(holder, 0);
    } else if (holder.parameterPosition() >= 0) {
      for (String name : program.namesInCallsOf(holder.method())) {
        leadTo(new FilledArgument(name, holder.parameterPosition()), true);
      }
    } else {
      Method getter = program.targetOf(holder);
      if (getter != null) {
        leadTo(new FilledResult(getter), true);
      }
    }
  }

  private void fillArgument(Instruction call, int position) {
    fill(call, position);
    if (call.lambdaTarget() != null && position >= call.operandCount()) {
      call.uses().forEach(use -> fill(use.user(), 0));
    }
  }

  private void followReadsOfField(Instruction instruction, boolean held) {
    if (instruction.node() instanceof FieldInsnNode access) {
      ProgramClass owner = program.ownerOf(access);
      if (owner != null) {
        leadTo(Place.of(owner, requireNonNull(owner.field(access.name))), held);
      }
    }
  }
}
