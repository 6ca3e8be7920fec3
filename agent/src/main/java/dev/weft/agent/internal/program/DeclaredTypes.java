package dev.weft.agent.internal.program;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** The types of values as the bytecode states them, and their hierarchy, the JDK's included. */
public final class DeclaredTypes {
  public static final String STRING = "java/lang/String";

  /** Stands for the supertypes of a class that cannot be found, which may be any. */
  private static final String UNKNOWN = "?";

  private DeclaredTypes() {}

  /** The internal name of a value's type, which is {@code Object} where the code does not say. */
  public static String of(Instruction value) {
    AbstractInsnNode node = value.node();
    int position = node.getOpcode() == Opcodes.ALOAD ? value.parameterPosition() : -1;
    if (position >= 0) {
      Method method = value.method();
      return operandType(method.owner().name(), method.node().desc, method.arity(), position);
    }
    if (node.getOpcode() == Opcodes.NEW) {
      return ((TypeInsnNode) node).desc;
    }
    if (node.getNext() instanceof TypeInsnNode cast && cast.getOpcode() == Opcodes.CHECKCAST) {
      return cast.desc;
    }
    String descriptor = "Ljava/lang/Object;";
    if (node instanceof MethodInsnNode call) {
      descriptor = call.desc;
    } else if (node instanceof InvokeDynamicInsnNode call) {
      descriptor = call.desc;
    } else if (node instanceof FieldInsnNode read) {
      descriptor = read.desc;
    } else if (node instanceof LdcInsnNode constant && constant.cst instanceof String) {
      return STRING;
    }
    return Type.getType(descriptor.substring(descriptor.indexOf(')') + 1)).getInternalName();
  }

  /** The type that a method takes at a position, where the receiver, if any, is the first. */
  public static String operandType(String owner, String descriptor, int arity, int position) {
    Type[] arguments = Type.getArgumentTypes(descriptor);
    int index = position - (arity - arguments.length);
    return index < 0 ? owner : arguments[index].getInternalName();
  }

  /** Whether the method that is called takes the operand as a plain {@code Object}. */
  public static boolean isTakenAsObject(Instruction.Use use, MethodInsnNode call) {
    return operandType(call.owner, call.desc, use.user().operandCount(), use.position())
        .equals("java/lang/Object");
  }

  /** Whether a result of {@link #supertypesOf}, or a union of several, may have the type. */
  public static boolean mayInclude(Set<String> supertypes, String type) {
    return supertypes.contains(type) || supertypes.contains(UNKNOWN);
  }

  /** The type itself, and all that it extends or implements, in the JDK too. */
  public static Set<String> supertypesOf(String type, Program program) {
    Set<String> names = new HashSet<>(program.supertypesOf(type));
    for (String name : program.supertypesOf(type)) {
      if (program.find(name) == null) {
        addSupertypes(platformClass(name), names);
      }
    }
    names.add("java/lang/Object");
    return names;
  }

  private static void addSupertypes(@Nullable Class<?> type, Set<String> names) {
    if (type == null) {
      names.add(UNKNOWN);
    }
    for (Class<?> each = type; each != null; each = each.getSuperclass()) {
      names.add(Type.getInternalName(each));
      for (Class<?> implemented : each.getInterfaces()) {
        addSupertypes(implemented, names);
      }
    }
  }

  /** A class of the JDK, which is not initialized, or null for any other. */
  static @Nullable Class<?> platformClass(String name) {
    try {
      return Class.forName(name.replace('/', '.'), false, ClassLoader.getPlatformClassLoader());
    } catch (ClassNotFoundException | LinkageError absent) {
      return null;
    }
  }
}
