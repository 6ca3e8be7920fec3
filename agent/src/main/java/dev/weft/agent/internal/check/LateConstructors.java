package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Place;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.tree.MethodInsnNode;

/** Finds a constructor that a tool, such as Hibernate's enhancer, has added to a woven class. */
final class LateConstructors {
  private LateConstructors() {}

  static List<Finding> find(Program program) {
    List<Finding> findings = new ArrayList<>();
    for (ProgramClass type : program.classes()) {
      if (type.isComponent() && type.annotations().has("Ldev/weft/woven/Woven;")) {
        for (Method method : type.methods()) {
          if (method.isConstructor() && callsOnlySuper(method)) {
            String headline = type + " got a constructor after weaving, which injects nothing";
            findings.add(
                Finding.of("NOT_WOVEN", headline, Place.of(method))
                    .fix(
                        "declare that constructor in the source, or weave after the tool that adds it"));
          }
        }
      }
    }
    return findings;
  }

  /** Any other call may lead to the injection, since AspectJ moves that into a method. */
  private static boolean callsOnlySuper(Method constructor) {
    boolean callsSuper = false;
    for (Instruction call : constructor.instructions()) {
      if (call.node() instanceof MethodInsnNode named) {
        if (!named.owner.equals(constructor.owner().node().superName)) {
          return false;
        }
        callsSuper = true;
      }
    }
    return callsSuper;
  }
}
