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
  private final FieldUses fieldUses;
  private final Map<String, List<AbstractInsnNode>> assignments = new HashMap<>();
  private final Map<Object, List<AbstractInsnNode>> changes = new HashMap<>();

  /** For each NEW, the call of its constructor. */
  private final Map<AbstractInsnNode, AbstractInsnNode> constructions = new HashMap<>();

  Heap(ConstructorFlow flow, ControlFlow control, FieldUses fieldUses) {
    this.flow = flow;
    this.control = control;
    this.fieldUses = fieldUses;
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
      List<SourceValue> operands = flow.operands.of(at);
      for (SourceValue operand : at instanceof MethodInsnNode ? operands : operands.subList(0, 1)) {
        for (Object place : placesOf(operand, at)) {
          append(changes, place, at);
        }
      }
    }
  }

  /** The static fields, and the fields of {@code this}, that an instruction reads. */
  Set<String> fieldsReadBy(AbstractInsnNode at) {
    if (at instanceof MethodInsnNode call && isOwnCallWithThis(call)) {
      return fieldUses.readBy(call.name, call.desc);
    }
    boolean reads = at.getOpcode() == Opcodes.GETSTATIC || isAccessToThis(at, Opcodes.GETFIELD);
    return reads ? Set.of(nameOf((FieldInsnNode) at)) : Set.of();
  }

  /** The earlier instructions that may have affected the fields and objects that this one uses. */
  List<AbstractInsnNode> influencesOn(AbstractInsnNode user) {
    List<AbstractInsnNode> influences = new ArrayList<>();
    for (String field : fieldsReadBy(user)) {
      influences.addAll(before(user, assignments.getOrDefault(field, List.of())));
      if (user instanceof MethodInsnNode) {
        influences.addAll(before(user, changes.getOrDefault(field, List.of())));
      }
    }
    for (SourceValue operand : flow.operands.of(user)) {
      for (Object place : placesOf(operand, user)) {
        influences.addAll(before(user, changes.getOrDefault(place, List.of())));
      }
    }
    return influences;
  }

  private void noteAssignments(AbstractInsnNode at) {
    if (at.getOpcode() == Opcodes.PUTSTATIC || isAccessToThis(at, Opcodes.PUTFIELD)) {
      append(assignments, nameOf((FieldInsnNode) at), at);
    } else if (at instanceof MethodInsnNode call && isOwnCallWithThis(call)) {
      for (String field : fieldUses.writtenBy(call.name, call.desc)) {
        append(assignments, field, at);
      }
    } else if (at instanceof MethodInsnNode call && call.name.equals("<init>")) {
      for (AbstractInsnNode made : flow.originsOf(at, 0)) {
        constructions.put(made, at);
      }
    }
  }

  private boolean changesObjects(AbstractInsnNode at) {
    int opcode = at.getOpcode();
    return at instanceof MethodInsnNode
        || opcode == Opcodes.PUTFIELD
        || (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE);
  }

  /** The places that a value may be, be part of, or wrap, by the time that {@code user} runs. */
  private Set<Object> placesOf(SourceValue value, AbstractInsnNode user) {
    Set<Object> places = new HashSet<>();
    Deque<SourceValue> pending = new ArrayDeque<>(List.of(value));
    while (!pending.isEmpty()) {
      for (AbstractInsnNode origin : flow.originsOf(pending.pop())) {
        if (isMutable(origin) && places.add(origin)) {
          pending.addAll(sharedWith(origin, user));
          if (isAccessToThis(origin, Opcodes.GETFIELD)) {
            places.add(nameOf((FieldInsnNode) origin));
          }
        }
      }
    }
    return places;
  }

  private List<SourceValue> sharedWith(AbstractInsnNode origin, AbstractInsnNode user) {
    if (isAccessToThis(origin, Opcodes.GETFIELD)) {
      List<SourceValue> stored = new ArrayList<>();
      String field = nameOf((FieldInsnNode) origin);
      for (AbstractInsnNode write : before(user, assignments.getOrDefault(field, List.of()))) {
        stored.addAll(flow.operands.of(write));
      }
      return stored;
    }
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

  private static boolean isMutableType(String descriptor) {
    String lang = "Ljava/lang/";
    return descriptor.startsWith(lang)
        ? !IMMUTABLE_RESULTS.contains(descriptor.substring(lang.length(), descriptor.length() - 1))
        : descriptor.length() > 1;
  }

  private boolean isAccessToThis(AbstractInsnNode at, int opcode) {
    return at.getOpcode() == opcode && flow.isOnThis(at);
  }

  private boolean isOwnCallWithThis(MethodInsnNode call) {
    if (call.owner.equals(flow.owner)) {
      for (SourceValue operand : flow.operands.of(call)) {
        if (flow.isThis(operand)) {
          return true;
        }
      }
    }
    return false;
  }

  /** A field of {@code this} goes by its bare name, any other by its owner's too. */
  private String nameOf(FieldInsnNode access) {
    return access.owner.equals(flow.owner) ? access.name : access.owner + '.' + access.name;
  }

  private List<AbstractInsnNode> before(AbstractInsnNode user, List<AbstractInsnNode> candidates) {
    List<AbstractInsnNode> earlier = new ArrayList<>();
    for (AbstractInsnNode candidate : candidates) {
      if (control.mayPrecede(flow.code.indexOf(candidate), flow.code.indexOf(user))) {
        earlier.add(candidate);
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
