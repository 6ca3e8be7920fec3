package dev.weft.agent.internal.weaver;

import dev.weft.agent.internal.flow.ConstructorFlow;
import dev.weft.agent.internal.flow.Dependencies;
import dev.weft.agent.internal.flow.FieldUses;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Sorts a constructor's writes to injected fields into defaults, {@code injected()} and others. */
final class FieldWrites {
  /** Bounds the memory of the analysis, which keeps every slot for every instruction. */
  private static final long MAX_ANALYZED_SLOTS = 20_000_000;

  /** Defaults, which an injected value beats. */
  final List<FieldInsnNode> defaults = new ArrayList<>();

  /** Explicit writes before {@code super(...)}, which the injection after it must not undo. */
  final List<FieldInsnNode> earlyExplicit = new ArrayList<>();

  /** Fields whose write is explicit if it uses a parameter, and a default if that was captured. */
  final List<String> doubtful = new ArrayList<>();

  /** Each call of {@code injected()}, and the field that it initializes. */
  final Map<AbstractInsnNode, DeclaredField> placeholders = new LinkedHashMap<>();

  /** Kotlin's checks that {@code injected()} gave no null, which an absent value would fail. */
  final List<MethodInsnNode> nullChecks = new ArrayList<>();

  private final Constructor constructor;

  FieldWrites(Constructor constructor) {
    this.constructor = constructor;
    if (!constructor.writes.isEmpty() || !constructor.injectedCalls.isEmpty()) {
      analyze();
    }
  }

  DeclaredField fieldOf(FieldInsnNode write) {
    return Objects.requireNonNull(constructor.owner.fieldOf(write));
  }

  private void analyze() {
    long slots = (long) constructor.method.maxLocals + constructor.method.maxStack;
    if (slots * constructor.method.instructions.size() > MAX_ANALYZED_SLOTS) {
      throw new Refusal(
          constructor + " is too large to tell its defaults from its other writes",
          "move part of the constructor into a method");
    }
    DeclaredClass owner = constructor.owner;
    ConstructorFlow flow = new ConstructorFlow(owner.internalName, constructor.method);
    List<FieldInsnNode> writes = new ArrayList<>(constructor.writes);
    if (!constructor.injectedCalls.isEmpty()) {
      writes.removeAll(matchPlaceholders(flow));
    }
    if (writes.isEmpty()) {
      return;
    }
    DeclaredParameters parameters = new DeclaredParameters(constructor);
    Dependencies dependencies =
        new Dependencies(flow, constructor.returns, new FieldUses(owner.reader()));
    for (FieldInsnNode write : writes) {
      if (!flow.isOnThis(write)) {
        continue;
      }
      boolean early = constructor.before(write).isEarly();
      if (early && !constructor.thisCalls.isEmpty()) {
        throw new Refusal(
            constructor + " assigns the injected field " + write.name + " before this(...)",
            "assign it after this(...), or in the constructor that calls super(...)");
      }
      if (isDefault(write, parameters.slots, dependencies)) {
        defaults.add(write);
      } else if (early) {
        earlyExplicit.add(write);
      } else if (parameters.uncertain && isDefault(write, new BitSet(), dependencies)) {
        doubtful.add(write.name);
        if (parameters.mayBeInitializers) {
          defaults.add(write);
        }
      }
    }
  }

  private static boolean isDefault(
      FieldInsnNode write, BitSet parameters, Dependencies dependencies) {
    return dependencies.isUnconditional(write)
        && !dependencies.usesParameterOrOwnField(write, parameters);
  }

  /** Returns the writes that store a result of {@code injected()}. */
  private List<FieldInsnNode> matchPlaceholders(ConstructorFlow flow) {
    List<FieldInsnNode> stores = new ArrayList<>();
    for (Map.Entry<AbstractInsnNode, Set<AbstractInsnNode>> entry :
        flow.usersOf(constructor.injectedCalls).entrySet()) {
      AbstractInsnNode call = entry.getKey();
      for (AbstractInsnNode user : entry.getValue()) {
        if (user instanceof MethodInsnNode check && isKotlinNullCheck(check)) {
          nullChecks.add(check);
        } else if (user instanceof FieldInsnNode write && initializes(call, write, flow)) {
          placeholders.put(call, fieldOf(write));
          stores.add(write);
        } else {
          throw misuse(user instanceof FieldInsnNode field ? " for " + field.name : "");
        }
      }
      if (!placeholders.containsKey(call)) {
        throw misuse("");
      }
    }
    return stores;
  }

  private boolean initializes(AbstractInsnNode call, FieldInsnNode write, ConstructorFlow flow) {
    return constructor.writes.contains(write)
        && flow.isOnThis(write)
        && flow.originsOf(write, 1).size() == 1
        && !placeholders.containsKey(call);
  }

  private static boolean isKotlinNullCheck(MethodInsnNode call) {
    return call.getOpcode() == Opcodes.INVOKESTATIC
        && call.owner.endsWith("kotlin/jvm/internal/Intrinsics")
        && call.name.startsWith("check")
        && call.desc.endsWith(")V");
  }

  private Refusal misuse(String target) {
    return new Refusal(
        constructor
            + " uses injected()"
            + target
            + " other than as the whole value of one of its own @Inject fields",
        "write it as in: @Inject private final Gateway gateway = injected();");
  }
}
