package dev.weft.agent.internal.weaver;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Edits one constructor into the shape that docs/woven-format.md defines. */
final class ConstructorEditor {
  private static final Handle LINK =
      new Handle(Opcodes.H_INVOKESTATIC, Names.WEAVING, "link", Descriptors.LINK, false);

  /** The most that any added run of instructions pushes. */
  static final int ADDED_STACK = 3;

  private static final int MAX_SLOTS = 65_535;

  private final Constructor constructor;
  private final DeclaredClass owner;
  private final FieldWrites writes;
  private final InsnList instructions;
  private final AddedLocals locals;
  private final int self;
  private final int supply;

  /** For a field with an explicit write before super(...), the local that says whether it ran. */
  private final Map<DeclaredField, Integer> writtenEarly = new HashMap<>();

  private final Set<DeclaredField> defaultedEarly = new HashSet<>();

  ConstructorEditor(Constructor constructor, FieldWrites writes) {
    this.constructor = constructor;
    this.owner = constructor.owner;
    this.writes = writes;
    this.instructions = constructor.method.instructions;
    this.locals = new AddedLocals(constructor);
    this.self = constructor.losesThis ? locals.copyOfThis() : 0;
    this.supply = locals.reference();
  }

  /**
   * Makes the edits.
   *
   * @param handsOver whether this class's constructors pass the supply back through this(...)
   * @param delegatedTo whether some this(...) calls this constructor
   */
  void edit(String manifest, boolean handsOver, boolean delegatedTo) {
    if (handsOver && delegatedTo) {
      finishAtReturns(locals.flagFromRuntime("isDelegated"));
    } else if (owner.needsFinish()) {
      finishAtReturns(-1);
    }
    replacePlaceholders();
    trackEarlyExplicitWrites();
    for (FieldInsnNode write : writes.defaults) {
      subordinate(write);
    }
    for (MethodInsnNode call : constructor.superCalls) {
      injectAfter(call, manifest);
    }
    if (handsOver) {
      for (MethodInsnNode call : constructor.thisCalls) {
        insertBefore(call, new Code().callRuntime("delegate", "()V"));
        insertAfter(
            call,
            new Code().callRuntime("resume", Descriptors.RESUME).local(Opcodes.ASTORE, supply));
      }
    }
    locals.declare();
    constructor.method.maxStack += ADDED_STACK;
    if (Math.max(constructor.method.maxStack, constructor.method.maxLocals) > MAX_SLOTS) {
      throw new Refusal(
          constructor + " would pass the JVM's limit of 65535 locals or operands once woven",
          "move part of the constructor into a method");
    }
  }

  private void injectAfter(MethodInsnNode superCall, String manifest) {
    TypeState state =
        constructor
            .before(superCall)
            .popped(Constructor.operandSlots(superCall))
            .initializedAs(owner.internalName);
    LabelNode cold = new LabelNode();
    LabelNode begun = new LabelNode();
    Code code = new Code().callRuntime("isHot", "()Z").jump(Opcodes.IFEQ, cold);
    code.load(self)
        .add(new InvokeDynamicInsnNode("begin", Descriptors.HOT_BEGIN, LINK, manifest))
        .jump(Opcodes.GOTO, begun);
    code.target(cold, frame(state))
        .load(self)
        .callStatic(Names.METHOD_HANDLES, "lookup", Descriptors.LOOKUP)
        .add(new LdcInsnNode(manifest))
        .callRuntime("begin", Descriptors.COLD_BEGIN);
    code.target(begun, frame(state.pushed(Names.OBJECT))).local(Opcodes.ASTORE, supply);
    for (int index = 0; index < owner.injected.size(); index++) {
      inject(index, state, code);
    }
    insertAfter(superCall, code);
  }

  private void inject(int index, TypeState state, Code code) {
    DeclaredField field = owner.injected.get(index);
    Integer written = writtenEarly.get(field);
    boolean onlyIfPresent = field.isPrimitive() || defaultedEarly.contains(field);
    LabelNode skip = new LabelNode();
    if (written != null) {
      code.local(Opcodes.ILOAD, written).jump(Opcodes.IFNE, skip);
    }
    if (onlyIfPresent) {
      has(index, code).jump(Opcodes.IFEQ, skip);
    }
    code.load(self).load(supply).push(index).callRuntime("get", Descriptors.GET);
    code.unbox(field).field(Opcodes.PUTFIELD, owner, field);
    if (written != null || onlyIfPresent) {
      code.target(skip, frame(state));
    }
  }

  private Code has(int index, Code code) {
    return code.load(supply).push(index).callRuntime("has", Descriptors.HAS);
  }

  private void trackEarlyExplicitWrites() {
    for (FieldInsnNode write : writes.earlyExplicit) {
      DeclaredField field = writes.fieldOf(write);
      Integer written = writtenEarly.get(field);
      if (written == null) {
        written = locals.flag();
        writtenEarly.put(field, written);
      }
      insertAfter(write, new Code().push(1).local(Opcodes.ISTORE, written));
    }
  }

  /** Makes a default give way to an injected value. */
  private void subordinate(FieldInsnNode write) {
    DeclaredField field = writes.fieldOf(write);
    TypeState state = constructor.before(write);
    if (state.isEarly()) {
      defaultedEarly.add(field);
      Integer written = writtenEarly.get(field);
      if (written != null) {
        insertAfter(write, new Code().push(0).local(Opcodes.ISTORE, written));
      }
      return;
    }
    int valueSlots = Type.getType(field.descriptor).getSize();
    LabelNode absent = new LabelNode();
    LabelNode done = new LabelNode();
    Code guard = has(owner.injected.indexOf(field), new Code()).jump(Opcodes.IFEQ, absent);
    if (valueSlots == 2) {
      guard.op(Opcodes.POP2).op(Opcodes.POP);
    } else {
      guard.op(Opcodes.POP2);
    }
    insertBefore(write, guard.jump(Opcodes.GOTO, done).target(absent, frame(state)));
    insertAfter(write, new Code().target(done, frame(state.popped(valueSlots + 1))));
  }

  private void replacePlaceholders() {
    for (Map.Entry<AbstractInsnNode, DeclaredField> entry : writes.placeholders.entrySet()) {
      DeclaredField field = entry.getValue();
      // No field can be read before super(...); the injection that follows it sets this one.
      Code read =
          constructor.before(entry.getKey()).isEarly()
              ? new Code().zero(field)
              : new Code().load(self).field(Opcodes.GETFIELD, owner, field);
      replace(entry.getKey(), read.box(field));
    }
    for (MethodInsnNode check : writes.nullChecks) {
      boolean hasMessage = Type.getArgumentCount(check.desc) == 2;
      replace(check, new Code().op(hasMessage ? Opcodes.POP2 : Opcodes.POP));
    }
  }

  /** What {@code finish} throws must not reach the constructor's own handlers. */
  private void finishAtReturns(int delegated) {
    Set<AbstractInsnNode> covered = returnsInTryBlocks();
    LabelNode exit = new LabelNode();
    for (AbstractInsnNode at : constructor.returns) {
      if (covered.contains(at)) {
        replace(at, clearStack(constructor.before(at).stack).jump(Opcodes.GOTO, exit));
      } else {
        insertBefore(at, finish(delegated, new Code()));
      }
    }
    if (!covered.isEmpty()) {
      List<Object> live = self == 0 ? List.of(owner.internalName) : List.of();
      Code code = new Code().target(exit, frame(new TypeState(List.of(), live)));
      instructions.add(finish(delegated, code).op(Opcodes.RETURN).instructions);
    }
  }

  private Set<AbstractInsnNode> returnsInTryBlocks() {
    Set<AbstractInsnNode> covered = new HashSet<>();
    for (TryCatchBlockNode block : constructor.method.tryCatchBlocks) {
      for (AbstractInsnNode at : constructor.returns) {
        int index = instructions.indexOf(at);
        if (instructions.indexOf(block.start) < index && index < instructions.indexOf(block.end)) {
          covered.add(at);
        }
      }
    }
    return covered;
  }

  private static Code clearStack(List<Object> stack) {
    Code code = new Code();
    int height = stack.size();
    while (height > 0) {
      boolean wide = height > 1 && TypeState.isWide(stack.get(height - 2));
      code.op(wide ? Opcodes.POP2 : Opcodes.POP);
      height -= wide ? 2 : 1;
    }
    return code;
  }

  private Code finish(int delegated, Code code) {
    code.load(supply).load(self);
    return delegated < 0
        ? code.callRuntime("finish", Descriptors.FINISH)
        : code.local(Opcodes.ILOAD, delegated)
            .callRuntime("finish", Descriptors.FINISH_OR_HAND_BACK);
  }

  private FrameNode frame(TypeState state) {
    return state.toFrame(instructions);
  }

  private void insertBefore(AbstractInsnNode at, Code code) {
    instructions.insertBefore(at, code.instructions);
  }

  private void insertAfter(AbstractInsnNode at, Code code) {
    // One offset has one frame. The original stays, since it also fits the jumps that lead there.
    if (code.instructions.getLast() instanceof FrameNode last && isFollowedByFrame(at)) {
      code.instructions.remove(last);
    }
    instructions.insert(at, code.instructions);
  }

  private static boolean isFollowedByFrame(AbstractInsnNode at) {
    AbstractInsnNode next = at.getNext();
    while (next != null && next.getOpcode() < 0 && !(next instanceof FrameNode)) {
      next = next.getNext();
    }
    return next instanceof FrameNode;
  }

  private void replace(AbstractInsnNode at, Code code) {
    insertBefore(at, code);
    instructions.remove(at);
  }
}
