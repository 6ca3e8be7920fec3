package dev.weft.agent.internal.weaver;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Picks the methods that a component's listed annotations cover, or refuses them by name. */
final class InterceptedMethods {
  /** A method handle takes 254 slots at most, of which the call needs some for itself. */
  private static final int MAX_PARAMETER_SLOTS = 250;

  private static final int SYNTHETIC_STATIC = Opcodes.ACC_SYNTHETIC | Opcodes.ACC_STATIC;

  private final DeclaredClass owner;
  private final ClassNode type;

  /** Where to look for annotations of class retention, which a JVM drops from a loaded class. */
  private final ClassNode compiled;

  private InterceptedMethods(DeclaredClass owner) {
    this.owner = owner;
    this.type = parse(owner.reader(), ClassReader.EXPAND_FRAMES);
    this.compiled =
        owner.compiled == null ? type : parse(owner.compiled.reader(), ClassReader.SKIP_CODE);
  }

  static List<MethodNode> of(DeclaredClass owner) {
    return new InterceptedMethods(owner).pick();
  }

  private static ClassNode parse(ClassReader reader, int options) {
    ClassNode type = new ClassNode();
    reader.accept(type, options);
    return type;
  }

  private List<MethodNode> pick() {
    String onClass = listed(owner.name(), type.visibleAnnotations, compiled.invisibleAnnotations);
    List<MethodNode> picked = new ArrayList<>();
    for (MethodNode method : type.methods) {
      String name = Descriptors.describe(owner, method.name, method.desc);
      if (owner.kotlin && method.name.endsWith("$annotations")) {
        checkProperty(method, name);
      }
      if (forwardsToAnother(method)) {
        continue;
      }
      String own = listed(name, method.visibleAnnotations, invisibleAnnotationsOf(method));
      String annotation = own != null ? own : isCoveredByClass(method) ? onClass : null;
      if (annotation != null) {
        check(method, name, annotation);
        picked.add(method);
      }
    }
    return picked;
  }

  /** Kotlin keeps a property's annotations on an empty method that nothing calls. */
  private void checkProperty(MethodNode holder, String name) {
    String annotation = listed(name, holder.visibleAnnotations, invisibleAnnotationsOf(holder));
    if (annotation != null) {
      throw new Refusal(
          annotation + " is on the property of " + name.replace("$annotations", ""),
          "write @get:" + annotation.substring(1) + " to put it on the getter");
    }
  }

  private static boolean isCoveredByClass(MethodNode method) {
    int telling = Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC | Opcodes.ACC_ABSTRACT;
    return (method.access & telling) == Opcodes.ACC_PUBLIC
        && !method.name.equals(Names.CONSTRUCTOR);
  }

  /** Compilers copy annotations to such methods, through which a call would count twice. */
  private boolean forwardsToAnother(MethodNode method) {
    if ((method.access & Opcodes.ACC_BRIDGE) != 0
        || (method.access & SYNTHETIC_STATIC) == SYNTHETIC_STATIC) {
      return true;
    }
    for (AnnotationNode annotation : orNone(invisibleAnnotationsOf(method))) {
      if (annotation.desc.endsWith("kotlin/jvm/JvmOverloads;")) {
        return isShortOverload(method);
      }
    }
    return false;
  }

  /** The full function may call its own {@code $default} too, but that takes no other values. */
  private static boolean isShortOverload(MethodNode method) {
    int count = Type.getArgumentCount(method.desc);
    int masks = (count + Integer.SIZE - 1) / Integer.SIZE;
    for (AbstractInsnNode at : method.instructions) {
      if (at instanceof MethodInsnNode call && call.name.equals(method.name + "$default")) {
        return Type.getArgumentCount(call.desc) > count + masks + 2;
      }
    }
    return false;
  }

  private @Nullable List<AnnotationNode> invisibleAnnotationsOf(MethodNode method) {
    for (MethodNode original : compiled.methods) {
      if (original.name.equals(method.name) && original.desc.equals(method.desc)) {
        return original.invisibleAnnotations;
      }
    }
    return null;
  }

  /** The name of one listed annotation among those of a declaration, or null. */
  private @Nullable String listed(
      String declaration,
      @Nullable List<AnnotationNode> visible,
      @Nullable List<AnnotationNode> invisible) {
    for (AnnotationNode annotation : orNone(invisible)) {
      if (owner.intercepted.contains(annotation.desc)) {
        throw new Refusal(
            declaration + " has " + nameOf(annotation) + ", which is not kept at run time",
            "give " + nameOf(annotation) + " @Retention(RetentionPolicy.RUNTIME)");
      }
    }
    String found = null;
    for (AnnotationNode annotation : orNone(visible)) {
      if (owner.intercepted.contains(annotation.desc)) {
        found = nameOf(annotation);
      } else if (annotation.values != null
          && annotation.values.size() == 2
          && annotation.values.get(1) instanceof List<?> elements
          && !elements.isEmpty()
          && elements.get(0) instanceof AnnotationNode repeated
          && owner.intercepted.contains(repeated.desc)) {
        throw new Refusal(
            declaration + " repeats " + nameOf(repeated) + ", and an interceptor is given one",
            "keep one, or list and intercept " + nameOf(annotation) + " instead");
      }
    }
    return found;
  }

  private void check(MethodNode method, String name, String annotation) {
    String subject = annotation + " cannot intercept " + name + ", which ";
    if (method.name.equals(Names.CONSTRUCTOR)) {
      throw new Refusal(subject + "is a constructor", "move the work into an annotated method");
    }
    if ((method.access & Opcodes.ACC_STATIC) != 0) {
      throw new Refusal(subject + "is static", "make it an instance method");
    }
    if ((method.access & Opcodes.ACC_ABSTRACT) != 0) {
      throw new Refusal(subject + "is abstract", "annotate the methods that implement it instead");
    }
    if ((method.access & Opcodes.ACC_NATIVE) != 0) {
      throw new Refusal(subject + "is native", "annotate a method that calls it instead");
    }
    if (owner.kotlin
        && method.desc.endsWith("kotlin/coroutines/Continuation;)Ljava/lang/Object;")) {
      throw new Refusal(
          subject + "is a suspend function, and so may return before its work is done",
          "annotate a function that does not suspend instead");
    }
    if (owner.kotlin && isInline(method)) {
      throw new Refusal(subject + "is inline, and so is copied, not called", "drop inline");
    }
    if ((Type.getArgumentsAndReturnSizes(method.desc) >> 2) - 1 > MAX_PARAMETER_SLOTS) {
      throw new Refusal(
          subject + "has more than 250 parameters, counting a long or a double twice",
          "pass some of them in one object");
    }
  }

  private static boolean isInline(MethodNode method) {
    for (LocalVariableNode variable : orNone(method.localVariables)) {
      // An overload that was inlined into this body leaves the same mark, in a later slot.
      if (variable.name.equals("$i$f$" + method.name)
          && variable.index == Type.getArgumentsAndReturnSizes(method.desc) >> 2) {
        return true;
      }
    }
    return false;
  }

  private static String nameOf(AnnotationNode annotation) {
    String name = Type.getType(annotation.desc).getClassName();
    return '@' + name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('$')) + 1);
  }

  private static <T> List<T> orNone(@Nullable List<T> list) {
    return list == null ? List.of() : list;
  }
}
