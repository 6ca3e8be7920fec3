package dev.weft.agent.internal.program;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;

/** Finds the methods of a class that the JDK or a library may call, since they override its own. */
final class Callbacks {
  private Callbacks() {}

  /** They are matched by name, since type arguments change their parameters. */
  static List<Method> of(String className, Program program) {
    Set<String> declared = new HashSet<>();
    for (String supertype : DeclaredTypes.supertypesOf(className, program)) {
      addMethodsIfUnchecked(supertype, declared, program);
    }
    List<Method> callbacks = new ArrayList<>();
    for (ProgramClass type : program.lineageOf(className)) {
      for (Method method : type.methods()) {
        if (program.isChecked(type)
            && declared.contains(method.name())
            && !method.isConstructor()
            && !method.has(Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE)
            && method.node().instructions.size() > 0) {
          callbacks.add(method);
        }
      }
    }
    return callbacks;
  }

  private static void addMethodsIfUnchecked(String name, Set<String> methods, Program program) {
    ProgramClass type = program.find(name);
    Class<?> ofJdk = type == null ? DeclaredTypes.platformClass(name) : null;
    if (type != null && !program.isChecked(type)) {
      for (Method method : type.methods()) {
        methods.add(method.name());
      }
    } else if (ofJdk != null && ofJdk != Object.class) {
      for (java.lang.reflect.Method method : ofJdk.getDeclaredMethods()) {
        methods.add(method.getName());
      }
    }
  }
}
