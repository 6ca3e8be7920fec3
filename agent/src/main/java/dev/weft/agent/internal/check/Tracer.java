package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Makes each {@code new}, lambda and registration of the checked classes report to the runtime's
 * {@code Trace}. That tells which of them the wiring reaches, and which lambda a registration
 * holds.
 */
final class Tracer {
  private static final String TRACE = "dev/weft/internal/check/Trace";

  private final Program program;
  private final Map<Instruction, String> labels = new ConcurrentHashMap<>();
  private final Set<ProgramClass> untraced = ConcurrentHashMap.newKeySet();

  Tracer(Program program) {
    this.program = program;
  }

  static boolean makesObject(Instruction instruction) {
    return instruction.opcode() == Opcodes.NEW || instruction.lambdaTarget() != null;
  }

  static boolean isTraced(Instruction instruction) {
    return makesObject(instruction) || Registrations.registers(instruction);
  }

  /** What the runtime knows an instruction by. Null unless it was traced. */
  @Nullable String labelOf(Instruction instruction) {
    return labels.get(instruction);
  }

  boolean wasTooLarge(ProgramClass type) {
    return untraced.contains(type);
  }

  /** The same class with the reports, unless it is not checked or they would not fit. */
  synchronized byte[] trace(String name, byte[] woven) {
    ProgramClass type = program.find(name);
    if (type == null || !program.isChecked(type) || name.startsWith("dev/weft/internal/")) {
      return woven;
    }
    ClassNode node = new ClassNode();
    new ClassReader(woven).accept(node, 0);
    Map<Instruction, String> added = new HashMap<>();
    for (MethodNode copy : node.methods) {
      Method method = type.method(copy.name, copy.desc);
      if (method != null) {
        trace(method, copy, added);
      }
    }
    try {
      ClassWriter writer = new ClassWriter(0);
      node.accept(writer);
      byte[] traced = writer.toByteArray();
      labels.putAll(added);
      return traced;
    } catch (IndexOutOfBoundsException tooLarge) {
      untraced.add(type);
      return woven;
    }
  }

  /** The weaver neither adds nor moves such instructions, so the two methods agree on them. */
  private void trace(Method method, MethodNode copy, Map<Instruction, String> added) {
    Iterator<Instruction> originals =
        method.instructions().stream().filter(Tracer::isTraced).iterator();
    // A new reports once its arguments have run, since they may register what it needs.
    Deque<InsnList> unconstructed = new ArrayDeque<>();
    for (AbstractInsnNode node : copy.instructions.toArray()) {
      if (isTraced(new Instruction(method, node)) && originals.hasNext()) {
        String label = "@" + (labels.size() + added.size());
        added.put(originals.next(), label);
        if (node.getOpcode() == Opcodes.NEW) {
          unconstructed.push(report(Opcodes.ACONST_NULL, label));
        } else if (node instanceof MethodInsnNode) {
          copy.instructions.insertBefore(node, new LdcInsnNode(label));
          copy.instructions.insertBefore(
              node,
              new MethodInsnNode(Opcodes.INVOKESTATIC, TRACE, "pass", "(Ljava/lang/String;)V"));
        } else {
          copy.instructions.insert(node, report(Opcodes.DUP, label));
        }
      } else if (node instanceof MethodInsnNode call
          && call.name.equals("<init>")
          && !unconstructed.isEmpty()) {
        copy.instructions.insertBefore(node, unconstructed.pop());
      } else if (node instanceof MethodInsnNode call && hasStandIn(call)) {
        call.owner = TRACE;
        call.itf = false;
      }
    }
    copy.maxStack += 2;
  }

  private static boolean hasStandIn(MethodInsnNode call) {
    return call.owner.equals(Handovers.SCOPE)
        ? call.name.equals("global")
        : call.owner.equals("java/lang/ClassLoader") && call.name.startsWith("getSystem");
  }

  private static InsnList report(int pushSubject, String label) {
    InsnList code = new InsnList();
    code.add(new InsnNode(pushSubject));
    code.add(new LdcInsnNode(label));
    code.add(
        new MethodInsnNode(
            Opcodes.INVOKESTATIC, TRACE, "reach", "(Ljava/lang/Object;Ljava/lang/String;)V"));
    return code;
  }
}
