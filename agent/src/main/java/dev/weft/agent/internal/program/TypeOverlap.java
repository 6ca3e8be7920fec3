package dev.weft.agent.internal.program;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;

/** Tells whether one object may be of two types, which are given by their internal names. */
public final class TypeOverlap {
  private final Program program;

  /** For each type, all that its checked subtypes extend or implement. */
  private final Map<String, Set<String>> relatives = new HashMap<>();

  public TypeOverlap(Program program) {
    this.program = program;
  }

  public boolean mayExtend(String type, String supertype) {
    return DeclaredTypes.mayInclude(DeclaredTypes.supertypesOf(type, program), supertype);
  }

  /** A checked type's subtypes are taken to be checked. */
  public boolean mayOverlap(String first, String second) {
    if (mayExtend(first, second) || mayExtend(second, first)) {
      return true;
    }
    int access = accessOf(first) | accessOf(second);
    if ((access & Opcodes.ACC_FINAL) != 0 || (access & Opcodes.ACC_INTERFACE) == 0) {
      return false;
    }
    return !(isChecked(first) || isChecked(second))
        || DeclaredTypes.mayInclude(relativesOf(first), second)
        || DeclaredTypes.mayInclude(relativesOf(second), first);
  }

  private Set<String> relativesOf(String wanted) {
    if (relatives.isEmpty()) {
      for (ProgramClass type : program.classes()) {
        Set<String> names = DeclaredTypes.supertypesOf(type.name(), program);
        for (String name : names) {
          relatives.computeIfAbsent(name, unused -> new HashSet<>()).addAll(names);
        }
      }
    }
    return relatives.getOrDefault(wanted, Set.of());
  }

  private boolean isChecked(String name) {
    ProgramClass type = program.find(name);
    return type != null && program.isChecked(type);
  }

  private int accessOf(String name) {
    ProgramClass type = program.find(name);
    if (type != null) {
      return type.node().access;
    }
    Class<?> loaded = DeclaredTypes.platformClass(name);
    return loaded == null ? 0 : loaded.getModifiers();
  }
}
