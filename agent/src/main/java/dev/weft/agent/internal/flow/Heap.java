package dev.weft.agent.internal.flow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * How values travel other than as operands: through fields, and into objects and arrays. A call is
 * taken to change every mutable object that it is given, and to return part of its receiver.
 *
 * <p>A <em>place</em> is the instruction that made an object, or the name of a field.
 */
final class Heap {
  private static final Set<String> IMMUTABLE_RESULTS =
      Set.of("String", "Class", "Boolean", "Character", "Integer", "Long", "Double");

  private final ConstructorFlow flow;
  private final ControlFlow control;
  private final FieldAccess fields;
  private final Map<String, List<AbstractInsnNode>> assignments = new HashMap<>();
  private final Map<Object, List<AbstractInsnNode>> changes = new HashMap<>();

  /** For each NEW, the call of its constructor. */
  private final Map<AbstractInsnNode, AbstractInsnNode> constructions = new HashMap<>();

  Heap(ConstructorFlow flow, ControlFlow control, FieldAccess fields) {
    this.flow = flow;
    this.control = control;
    this.fields = fields;
    List<AbstractInsnNode> changers = new ArrayList<>();
    for (AbstractInsnNode at : flow.code) {
      if (!flow.operands.of(at).isEmpty() && control.leadsToReturn(flow.code.indexOf(at))) {
        noteAssignments(at);
        if (changesObjects(at)) {
          changers.add(at);
        }
      }
    }
    for (AbstractInsnNode at : changers) {
      noteChanges(at);
    }
  }

  /** The earlier assignments of the fields that an instruction, or a lambda it is given, reads. */
  List<AbstractInsnNode> assignmentsSeenBy(AbstractInsnNode user) {
    Set<String> read = new HashSet<>(fields.effectsOf(user).read);
    for (Object place : placesOf(flow.operands.of(user), user)) {
      if (place instanceof InvokeDynamicInsnNode lambda) {
        read.addAll(fields.effectsOf(lambda).read);
      }
    }
    return before(user, assignments, read);
  }

  /** The earlier changes to the objects that an instruction uses. */
  List<AbstractInsnNode> changesSeenBy(AbstractInsnNode user) {
    Set<Object> places = placesOf(flow.operands.of(user), user);
    places.addAll(fields.effectsOf(user).read);
    return before(user, changes, places);
  }

  /** A change may keep its arguments, so what happens to them up to {@code user} counts too. */
  List<AbstractInsnNode> changesToArgumentsOf(AbstractInsnNode change, AbstractInsnNode user) {
    List<SourceValue> operands = flow.operands.of(change);
    return before(user, changes, placesOf(operands.subList(1, operands.size()), change));
  }

  private void noteAssignments(AbstractInsnNode at) {
    if (!(at instanceof InvokeDynamicInsnNode)) {
      for (String field : fields.effectsOf(at).written) {
        append(assignments, field, at);
      }
    }
    if (at instanceof MethodInsnNode call && call.name.equals("<init>")) {
      for (AbstractInsnNode made : flow.originsOf(at, 0)) {
        constructions.put(made, at);
      }
    }
  }

  private void noteChanges(AbstractInsnNode at) {
    List<SourceValue> operands = flow.operands.of(at);
    Set<Object> places =
        placesOf(at instanceof MethodInsnNode ? operands : operands.subList(0, 1), at);
    places.addAll(fields.effectsOf(at).exposed);
    for (Object place : places) {
      append(changes, place, at);
    }
  }

  private boolean changesObjects(AbstractInsnNode at) {
    int opcode = at.getOpcode();
    return at instanceof MethodInsnNode
        || opcode == Opcodes.PUTFIELD
        || (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE);
  }

  /** The places that values may be, be part of, or wrap, by the time that {@code user} runs. */
  private Set<Object> placesOf(List<SourceValue> values, AbstractInsnNode user) {
    Set<Object> places = new HashSet<>();
    Deque<SourceValue> pending = new ArrayDeque<>(values);
    while (!pending.isEmpty()) {
      for (AbstractInsnNode origin : flow.originsOf(pending.pop())) {
        if (isMutable(origin) && places.add(origin)) {
          Effects effects = fields.effectsOf(origin);
          places.addAll(effects.exposed);
          if (origin instanceof InvokeDynamicInsnNode) {
            places.addAll(effects.written); // Whoever is given the lambda may call it.
          }
          for (AbstractInsnNode write : before(user, assignments, effects.exposed)) {
            pending.addAll(flow.operands.of(write));
          }
          pending.addAll(sharedWith(origin));
        }
      }
    }
    return places;
  }

  private List<SourceValue> sharedWith(AbstractInsnNode origin) {
    List<SourceValue> operands = flow.operands.of(constructions.getOrDefault(origin, origin));
    boolean hasReceiver =
        origin instanceof MethodInsnNode && origin.getOpcode() != Opcodes.INVOKESTATIC;
    return hasReceiver ? operands.subList(0, 1) : operands;
  }

  /** {@code this} does not count: its fields are followed one by one. */
  private boolean isMutable(AbstractInsnNode origin) {
    if (origin instanceof MethodInsnNode call) {
      return isMutableType(call.desc.substring(call.desc.indexOf(')') + 1));
    }
    if (origin instanceof InvokeDynamicInsnNode call) {
      return isMutableType(call.desc.substring(call.desc.indexOf(')') + 1));
    }
    if (origin instanceof FieldInsnNode field) {
      return isMutableType(field.desc);
    }
    return switch (origin.getOpcode()) {
      case Opcodes.NEW, Opcodes.NEWARRAY, Opcodes.ANEWARRAY, Opcodes.MULTIANEWARRAY -> true;
      default -> origin.getOpcode() == Opcodes.AALOAD;
    };
  }

  static boolean isMutableType(String descriptor) {
    String lang = "Ljava/lang/";
    return descriptor.startsWith(lang)
        ? !IMMUTABLE_RESULTS.contains(descriptor.substring(lang.length(), descriptor.length() - 1))
        : descriptor.length() > 1;
  }

  /** The instructions that are listed under any of the keys, and may run before {@code user}. */
  private <K> List<AbstractInsnNode> before(
      AbstractInsnNode user, Map<K, List<AbstractInsnNode>> listed, Set<? extends K> keys) {
    List<AbstractInsnNode> earlier = new ArrayList<>();
    int index = flow.code.indexOf(user);
    for (K key : keys) {
      for (AbstractInsnNode candidate : listed.getOrDefault(key, List.of())) {
        if (control.mayPrecede(flow.code.indexOf(candidate), index)) {
          earlier.add(candidate);
        }
      }
    }
    return earlier;
  }

  private static <K> void append(Map<K, List<AbstractInsnNode>> map, K key, AbstractInsnNode at) {
    List<AbstractInsnNode> instructions = map.get(key);
    if (instructions == null) {
      instructions = new ArrayList<>();
      map.put(key, instructions);
    }
    instructions.add(at);
  }
}
