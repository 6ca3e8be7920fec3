package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Instruction.Use;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;

/** Finds the calls of {@code get}, {@code find} and {@code all} that the wiring has to answer. */
final class Lookups {
  private static final Set<String> VERBS = Set.of("get", "find", "all");
  private static final Set<String> NEW_SCOPES = Set.of("create", "child", "copy", "inert");

  /** A call with constant arguments. */
  record Lookup(Instruction call, String verb, ConstantKey key) {}

  private final Program program;
  private final Method wiring;
  private final Map<Method, List<Use>> usesOfOwnScopes = new HashMap<>();

  private Lookups(Program program, Method wiring) {
    this.program = program;
    this.wiring = wiring;
  }

  static List<Lookup> find(Program program, Method wiring) {
    Lookups finder = new Lookups(program, wiring);
    List<Lookup> lookups = new ArrayList<>();
    for (ProgramClass type : program.classes()) {
      for (Method method : type.methods()) {
        lookups.addAll(finder.findIn(method));
      }
    }
    return lookups;
  }

  private List<Lookup> findIn(Method method) {
    List<Lookup> lookups = new ArrayList<>();
    Set<ConstantKey> testedWithFind = new HashSet<>();
    for (Instruction instruction : method.instructions()) {
      MethodInsnNode marker = instruction.callOn("kotlin/jvm/internal/Intrinsics");
      if (marker != null && marker.name.equals("reifiedOperationMarker")) {
        // Its classes are placeholders. The real ones are where it was inlined.
        return List.of();
      }
      MethodInsnNode call = instruction.callOn(Handovers.SCOPE);
      ConstantKey key =
          call != null && VERBS.contains(call.name)
              ? ConstantKey.ofArguments(instruction, program)
              : null;
      if (call == null || key == null) {
        continue;
      }
      if (!testedWithFind.contains(key) && !isCaught(instruction) && !mayBeOwn(key, method)) {
        lookups.add(new Lookup(instruction, call.name, key));
      }
      if (call.name.equals("find")) {
        testedWithFind.add(key);
      }
    }
    return lookups;
  }

  /**
   * Whether the code has an answer to this very call's failure, as opposed to a whole program's.
   */
  private static boolean isCaught(Instruction call) {
    InsnList code = call.method().node().instructions;
    int index = code.indexOf(call.node());
    return !call.method().name().equals("main")
        && call.method().node().tryCatchBlocks.stream()
            .anyMatch(
                block ->
                    "dev/weft/InjectionException".equals(block.type)
                        && code.indexOf(block.start) <= index
                        && index < code.indexOf(block.end));
  }

  /** Whether the surrounding code makes a scope of its own, and may register the key there. */
  private boolean mayBeOwn(ConstantKey key, Method method) {
    return program.enclosingMethodsOf(method).stream()
        .flatMap(each -> usesOfOwnScopes.computeIfAbsent(each, this::usesOfScopesMadeIn).stream())
        .anyMatch(use -> mayRegister(use, key));
  }

  private List<Use> usesOfScopesMadeIn(Method method) {
    List<Use> uses = new ArrayList<>();
    for (Instruction instruction : method.instructions()) {
      MethodInsnNode call = instruction.callOn(Handovers.SCOPE);
      if (call != null && NEW_SCOPES.contains(call.name)) {
        boolean isWired =
            instruction.uses().stream()
                .anyMatch(use -> wiring.equals(program.targetOf(use.user())));
        boolean hasOtherWiring = call.name.equals("create") && !isWired;
        instruction.uses().stream()
            .filter(use -> hasOtherWiring || use.user().callOn(Handovers.SCOPE) != null)
            .forEach(uses::add);
      }
    }
    return uses;
  }

  private boolean mayRegister(Use use, ConstantKey key) {
    MethodInsnNode call = use.user().callOn(Handovers.SCOPE);
    if (call == null) {
      return use.user().node() instanceof MethodInsnNode other
          && !other.owner.startsWith("kotlin/");
    }
    return switch (call.name) {
      case "register" -> mayOffer(registeredClassOf(use.user()), key);
      case "registerSettings", "registerEnvironment" -> key.qualifier() != null;
      case "install", "scan", "createOnDemand", "update" -> true;
      default -> false;
    };
  }

  private @Nullable String registeredClassOf(Instruction register) {
    ConstantKey key = ConstantKey.ofFirstArgument(register, program);
    if (key != null) {
      return key.isSubclassOfKey() ? null : key.type().getInternalName();
    }
    Instruction instance = register.origin(1);
    if (instance != null && instance.node() instanceof MethodInsnNode call) {
      return Type.getReturnType(call.desc).getInternalName();
    }
    return instance == null ? null : instance.createdClass();
  }

  /** The hierarchy of the JDK's classes is not read, so two of those may be related. */
  private boolean mayOffer(@Nullable String registered, ConstantKey key) {
    String wanted = key.type().getInternalName();
    return registered == null
        || key.isSubclassOfKey()
        || program.find(wanted) == null
        || program.supertypesOf(registered).contains(wanted)
        || program.supertypesOf(wanted).contains(registered);
  }
}
