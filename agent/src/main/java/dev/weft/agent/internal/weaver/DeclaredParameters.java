package dev.weft.agent.internal.weaver;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.ParameterNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Tells the parameters that a programmer wrote from those that the compiler added: an outer
 * instance or an enum constant's name and ordinal in front, and captured variables behind. An
 * initializer may use the added ones and is still a default. No one sign of them is left by every
 * compiler, so each that is there counts.
 */
final class DeclaredParameters {
  final BitSet slots = new BitSet();

  /** Whether some of {@link #slots} may be captured variables that left no sign. */
  final boolean uncertain;

  /** Whether not even its lines tell the constructor's own statements from field initializers. */
  final boolean mayBeInitializers;

  private final Constructor constructor;
  private final DeclaredClass owner;
  private final MethodNode method;

  DeclaredParameters(Constructor constructor) {
    this.constructor = constructor;
    this.owner = constructor.owner;
    this.method = constructor.method;
    Type[] types = Type.getArgumentTypes(method.desc);
    List<ParameterNode> marks = method.parameters;
    boolean marked = marks != null && marks.size() == types.length;
    int first = owner.isEnum() ? 2 : startsWithOuterInstance() ? 1 : 0;
    int end = types.length - syntheticFields("val$");
    for (int i = 0, slot = 1; i < end; slot += types[i++].getSize()) {
      slots.set(slot, i >= first && !(marked && isImplicit(marks.get(i))));
    }
    dropThoseCopiedToSyntheticFields();
    boolean named = method.localVariables != null && !method.localVariables.isEmpty();
    if (owner.local && named) {
      keepThoseWithSourceNames();
    }
    // Unlike javac, ecj makes no field for a captured variable that only constructors use.
    uncertain = owner.local && !marked && !named && owner.isFromEcj();
    List<Integer> lines = uncertain ? lines() : List.of();
    mayBeInitializers = uncertain && lines.size() <= 1 && !constructor.superCalls.isEmpty();
    if (lines.size() > 1) {
      dropThoseThatInitializersRead(lines.get(0), lines.get(lines.size() - 1));
    }
  }

  /** Kotlin passes a local class its outer instance wherever it passes what else is captured. */
  private boolean startsWithOuterInstance() {
    return owner.innerMember || (owner.local && !owner.kotlin && syntheticFields("this$") > 0);
  }

  private int syntheticFields(String prefix) {
    int count = 0;
    for (DeclaredField field : owner.fields) {
      if (field.isSynthetic() && field.name.startsWith(prefix)) {
        count++;
      }
    }
    return count;
  }

  private static boolean isImplicit(ParameterNode mark) {
    return (mark.access & (Opcodes.ACC_SYNTHETIC | Opcodes.ACC_MANDATED)) != 0;
  }

  private void dropThoseCopiedToSyntheticFields() {
    AbstractInsnNode at = method.instructions.getFirst();
    for (; at != null && !constructor.superCalls.contains(at); at = at.getNext()) {
      if (at instanceof FieldInsnNode write && at.getPrevious() instanceof VarInsnNode load) {
        DeclaredField field = owner.fieldOf(write);
        if (write.getOpcode() == Opcodes.PUTFIELD && field != null && field.isSynthetic()) {
          slots.clear(load.var);
        }
      }
    }
  }

  /** Among the debugger's names, ecj leaves the added ones out, and the others make names up. */
  private void keepThoseWithSourceNames() {
    BitSet named = new BitSet();
    for (LocalVariableNode variable : method.localVariables) {
      String name = variable.name;
      if (!name.startsWith("this$") && !(owner.kotlin && name.startsWith("$"))) {
        named.set(variable.index);
      }
    }
    slots.and(named);
  }

  private List<Integer> lines() {
    List<Integer> lines = new ArrayList<>();
    for (AbstractInsnNode at : method.instructions) {
      if (at instanceof LineNumberNode mark) {
        lines.add(mark.line);
      }
    }
    return lines;
  }

  /** Field initializers follow {@code super(...)}, on lines outside those of the constructor. */
  private void dropThoseThatInitializersRead(int firstLine, int lastLine) {
    for (AbstractInsnNode superCall : constructor.superCalls) {
      boolean inInitializer = false;
      for (AbstractInsnNode at = superCall; at != null; at = at.getNext()) {
        if (at instanceof LineNumberNode mark) {
          inInitializer = mark.line < firstLine || mark.line > lastLine;
          if (!inInitializer) {
            break;
          }
        } else if (inInitializer && at instanceof VarInsnNode load && slots.get(load.var)) {
          slots.clear(load.var, slots.length());
        }
      }
    }
  }
}
