package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.DeclaredTypes;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Instruction.Use;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import dev.weft.agent.internal.program.TypeOverlap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Tells what a method may register in a scope that it makes, which the wiring need not supply. */
final class OwnScopes {
  private static final Set<String> NEW_SCOPES = Set.of("create", "child", "copy", "inert");

  /** Keys that the registrations of other types answer. */
  private static final Set<String> WRAPPERS =
      Set.of(
          "java/util/List",
          "java/util/Set",
          "java/util/Collection",
          "java/util/Map",
          "java/util/Optional");

  /** A signature without arrays, type variables and wildcards, other than {@code ? extends}. */
  private static final String ONLY_CLASSES = "(?:\\+?L[^<;.]++[<;>]++)++";

  /** How many helpers and lambdas a scope is followed into. Any further one may register. */
  private static final int MOST_HELPERS = 64;

  private final Program program;
  private final Method wiring;
  private final Map<Method, List<Use>> usesOfOwnScopes = new HashMap<>();
  private final Map<String, List<Use>> usesOfStoredChildren = new HashMap<>();
  private final TypeOverlap types;

  OwnScopes(Program program, Method wiring) {
    this.program = program;
    this.wiring = wiring;
    this.types = new TypeOverlap(program);
  }

  /** Whether the surrounding code makes a scope of its own, and may register the key there. */
  boolean mayRegister(ConstantKey key, Method method) {
    for (Method enclosing : program.enclosingMethodsOf(method)) {
      if (anyMayRegister(
          usesOfOwnScopes.computeIfAbsent(enclosing, this::usesOfScopesMadeIn), key)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a lookup asks a field that is given a new child, which may get the key. */
  boolean mayRegisterInStoredChild(ConstantKey key, Instruction lookup) {
    Instruction scope = lookup.origin(0);
    if (scope == null || !(scope.node() instanceof FieldInsnNode read)) {
      return false;
    }
    ProgramClass owner = program.ownerOf(read);
    return owner != null
        && anyMayRegister(
            usesOfStoredChildren.computeIfAbsent(
                owner.name() + '.' + read.name,
                unused -> usesOfChildIn(program.accessesOf(owner, read.name))),
            key);
  }

  private boolean anyMayRegister(List<Use> uses, ConstantKey key) {
    for (Use use : uses) {
      if (mayRegister(use, key)) {
        return true;
      }
    }
    return false;
  }

  private List<Use> usesOfChildIn(List<Instruction> accesses) {
    List<Instruction> reads = new ArrayList<>();
    List<Instruction> children = new ArrayList<>();
    for (Instruction access : accesses) {
      if (access.opcode() == Opcodes.GETFIELD) {
        reads.add(access);
      } else if (access.opcode() == Opcodes.PUTFIELD && !access.method().equals(wiring)) {
        for (Instruction value : access.origins(1)) {
          MethodInsnNode call = value.callOn(Handovers.SCOPE);
          if (call != null && call.name.equals("child")) {
            children.add(value);
          }
        }
      }
    }
    List<Use> uses = new ArrayList<>();
    if (!children.isEmpty()) {
      children.addAll(reads);
      boolean isWired = goesToWiring(children);
      for (Instruction child : children) {
        addUsesOf(child, isWired, uses, new HashSet<>());
      }
      uses.removeIf(use -> accesses.contains(use.user()));
    }
    return uses;
  }

  private boolean goesToWiring(List<Instruction> scopes) {
    for (Instruction scope : scopes) {
      for (Use use : scope.uses()) {
        if (wiring.equals(program.targetOf(use.user()))) {
          return true;
        }
      }
    }
    return false;
  }

  private List<Use> usesOfScopesMadeIn(Method method) {
    List<Use> uses = new ArrayList<>();
    for (Instruction instruction : method.instructions()) {
      MethodInsnNode call = instruction.callOn(Handovers.SCOPE);
      if (call != null && NEW_SCOPES.contains(call.name)) {
        boolean isWired = goesToWiring(List.of(instruction));
        if (call.name.equals("create") && !isWired) {
          uses.addAll(instruction.uses());
        } else if (!method.equals(wiring)) {
          // What the wiring's own children hold, the runtime can see.
          addUsesOf(instruction, isWired, uses, new HashSet<>());
        }
      }
    }
    return uses;
  }

  /** Replaces each call of a helper that can be read with what the helper does to the scope. */
  private void addUsesOf(
      Instruction scope, boolean isWired, List<Use> uses, Set<Instruction> seen) {
    if (!seen.add(scope)) {
      return;
    }
    for (Use use : scope.uses()) {
      Method helper = program.targetOf(use.user());
      if (helper == null
          || !program.isChecked(helper.owner())
          || helper.has(Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE)
          || seen.size() > MOST_HELPERS) {
        // The wiring's own scope goes everywhere, and is taken to be complete.
        if (!isWired || use.user().callOn(Handovers.SCOPE) != null) {
          uses.add(use);
        }
      } else if (!helper.equals(wiring)) {
        for (Method body : program.implementationsOf(helper)) {
          if (use.position() < body.arity()) {
            addUsesOf(body.parameter(use.position()), isWired, uses, seen);
          }
        }
      }
    }
  }

  /** A scope that is stored, or goes to code that is not read, may be given anything. */
  private boolean mayRegister(Use use, ConstantKey key) {
    Instruction user = use.user();
    Handle called = user.methodRun();
    if (called == null) {
      return switch (user.opcode()) {
        case Opcodes.PUTFIELD, Opcodes.PUTSTATIC, Opcodes.AASTORE, Opcodes.ARETURN -> true;
        default -> false;
      };
    }
    String owner = called.getOwner();
    if (!owner.equals(Handovers.SCOPE)) {
      // Kotlin's null checks and its use() only look at the scope, or close it.
      return !called.getName().equals("close")
          && !isLomboksTestForNull(user)
          && (!owner.startsWith("kotlin/") || owner.startsWith("kotlin/jvm/functions/"));
    }
    return switch (called.getName()) {
      case "register" -> mayOffer(user, called.getDesc(), key);
      case "registerSettings", "registerEnvironment" -> key.qualifier() != null;
      case "install", "scan", "createOnDemand", "update" -> true;
      default -> false;
    };
  }

  /** {@code @Cleanup} writes {@code singletonList(scope).get(0) != null}. */
  private static boolean isLomboksTestForNull(Instruction call) {
    return call.callOn("java/util/Collections") != null
        && call.uses().size() == 1
        && call.uses().get(0).user().uses().stream()
            .map(use -> use.user().opcode())
            .toList()
            .equals(List.of(Opcodes.IFNULL));
  }

  private boolean mayOffer(Instruction register, String descriptor, ConstantKey key) {
    ConstantKey registered = ConstantKey.ofFirstArgument(register, program);
    if (registered != null) {
      return registered.isSubclassOfKey()
          || mayOffer(registered.type().getInternalName(), true, key);
    }
    List<Instruction> instances = register.origins(1);
    for (Instruction instance : instances) {
      if (mayOffer(DeclaredTypes.of(instance), instance.opcode() == Opcodes.NEW, key)) {
        return true;
      }
    }
    return instances.isEmpty() || !descriptor.startsWith("(Ljava/lang/Object;)");
  }

  private boolean mayOffer(String registered, boolean isExact, ConstantKey key) {
    List<String> named = classesIn(key);
    for (String wanted : named) {
      if (isExact ? types.mayExtend(registered, wanted) : types.mayOverlap(registered, wanted)) {
        return true;
      }
    }
    // Without its argument, a wrapper may hold anything.
    String innermost = named.isEmpty() ? null : named.get(named.size() - 1);
    return innermost == null
        || innermost.startsWith("[")
        || WRAPPERS.contains(innermost)
        || Handovers.isProvider(innermost, program)
        || Handovers.isProvider(registered, program);
  }

  /** The key's class and its type arguments, or none if they do not tell what answers it. */
  private List<String> classesIn(ConstantKey key) {
    if (!key.isSubclassOfKey()) {
      return List.of(key.type().getInternalName());
    }
    ProgramClass subclass = program.find(key.type().getInternalName());
    String signature = subclass == null ? null : subclass.node().signature;
    // A qualified key may be converted from a text.
    if (signature == null || key.qualifier() != null || !signature.matches(ONLY_CLASSES)) {
      return List.of();
    }
    List<String> names = List.of(signature.substring(1).split("[<;>]+\\+?L?"));
    return names.subList(1, names.size());
  }
}
