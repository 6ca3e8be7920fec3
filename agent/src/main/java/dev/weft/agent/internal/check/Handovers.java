package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.Annotations;
import dev.weft.agent.internal.program.DeclaredTypes;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Instruction.Use;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Tells the uses of an object that give it to a container, which then injects it. */
final class Handovers {
  static final String SCOPE = "dev/weft/Scope";
  static final String REGISTRATION = "dev/weft/Registration";
  static final String FACTORY = "dev/weft/Factory";
  static final Set<String> LOOKUPS = Set.of("get", "find", "all");

  private static final Set<String> SCOPE_METHODS = Set.of("register", "wire", "install");

  /** Guice's, Spring's and Dagger's, whose components call theirs {@code inject} by convention. */
  private static final Set<String> FOREIGN_METHODS =
      Set.of(
          "inject",
          "injectMembers",
          "requestInjection",
          "toInstance",
          "toProvider",
          "autowireBean",
          "configureBean",
          "registerBean");

  /** Jersey injects what a configuration of these packages is given. */
  private static final String OF_JAX_RS = "(javax/ws/rs|jakarta/ws/rs|org/glassfish/jersey)/.*";

  /** Those of Spring's tests, Commons Lang and PowerMock, which write a field by its name. */
  private static final Set<String> REFLECTIVE_WRITES =
      Set.of("setField", "writeField", "writeDeclaredField", "setInternalState");

  /** A mocking library fills the object in a field that has one of these. */
  private static final Set<String> UNDER_TEST =
      Set.of(
          "Lorg/mockito/InjectMocks;",
          "Lorg/easymock/TestSubject;",
          "Lio/mockk/impl/annotations/InjectMockKs;");

  private static final Set<String> FOREIGN_PROVIDERS =
      Set.of(
          "Lorg/springframework/context/annotation/Bean;",
          "Lcom/google/inject/Provides;",
          "Ljakarta/enterprise/inject/Produces;",
          "Ljavax/enterprise/inject/Produces;");

  private static final Set<String> PROVIDER_TYPES =
      Set.of(
          FACTORY,
          "jakarta/inject/Provider",
          "javax/inject/Provider",
          "com/google/inject/Provider");

  private static final String CONFIGURABLE =
      "Lorg/springframework/beans/factory/annotation/Configurable;";

  private final Program program;

  Handovers(Program program) {
    this.program = program;
  }

  /** Whether a container gets the value, even if it only keeps it. */
  boolean toAnyContainer(Use use) {
    return toScope(use, true) || toOtherContainer(use);
  }

  /** Whether a container injects the value itself. */
  boolean injects(Use use) {
    return toScope(use, false) || toOtherContainer(use);
  }

  /** Whether a container may inject what the value holds. A scope does not look inside. */
  boolean injectsContent(Use use) {
    Instruction user = use.user();
    Handle target = user.lambdaTarget();
    // As in register(key, function::apply).
    boolean becomesProvider =
        target != null && target.getTag() == Opcodes.H_INVOKEINTERFACE && provides(user, false);
    return becomesProvider || toOtherContainer(use);
  }

  private boolean toScope(Use use, boolean evenBorrowed) {
    Instruction user = use.user();
    if (user.opcode() == Opcodes.ARETURN) {
      return user.method().annotations().has(Annotations.PROVIDES)
          || isProvider(user.method(), evenBorrowed);
    }
    Handle called = user.methodRun();
    return called != null
        && called.getOwner().equals(SCOPE)
        && SCOPE_METHODS.contains(called.getName())
        && (evenBorrowed || !isBorrowed(user));
  }

  boolean toOtherContainer(Use use) {
    Instruction user = use.user();
    if (user.opcode() == Opcodes.ARETURN) {
      return user.method().annotations().hasAny(FOREIGN_PROVIDERS);
    }
    if (user.opcode() == Opcodes.PUTFIELD && use.position() == 1) {
      return isUnderTest((FieldInsnNode) user.node());
    }
    Handle called = user.methodRun();
    if (called == null) {
      return false;
    }
    String name = called.getName();
    boolean isStatic = called.getTag() == Opcodes.H_INVOKESTATIC;
    if (called.getOwner().equals("java/lang/reflect/Field")) {
      return name.startsWith("set") && use.position() == 1;
    }
    if ((name.startsWith("register") || name.equals("initResource"))
        && program.supertypesOf(called.getOwner()).stream()
            .anyMatch(type -> type.matches(OF_JAX_RS))) {
      return use.position() > 0;
    }
    return REFLECTIVE_WRITES.contains(name)
        ? isStatic && use.position() == 0
        : FOREIGN_METHODS.contains(name) && (use.position() > 0 || isStatic);
  }

  private boolean isUnderTest(FieldInsnNode write) {
    ProgramClass owner = program.ownerOf(write);
    FieldNode field = owner == null ? null : owner.field(write.name);
    return field != null && Annotations.of(field).hasAny(UNDER_TEST);
  }

  /** Whether {@code borrowed()} follows a registration, with no branch on the way. */
  private static boolean isBorrowed(Instruction registration) {
    for (Use use : registration.uses()) {
      MethodInsnNode call = use.user().callOn(REGISTRATION);
      if (call == null) {
        continue;
      }
      AbstractInsnNode next = registration.node().getNext();
      while (next != null && !next.equals(call) && !isBranch(next.getOpcode())) {
        next = next.getNext();
      }
      if (call.equals(next) && (call.name.equals("borrowed") || isBorrowed(use.user()))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isBranch(int opcode) {
    return (opcode >= Opcodes.IFEQ && opcode <= Opcodes.RETURN) || opcode >= Opcodes.IFNULL;
  }

  /** The values that a scope may have handed out: by a lookup, to a field or to a parameter. */
  List<Instruction> valuesFromScopes() {
    List<Instruction> values = new ArrayList<>();
    for (ProgramClass type : program.classes()) {
      for (FieldNode field : type.node().fields) {
        if (Annotations.of(field).hasAny(Annotations.INJECT)) {
          values.addAll(program.accessesOf(type, field.name));
        }
      }
      for (Method method : type.methods()) {
        List<Instruction> code = method.instructions();
        for (Instruction instruction : code) {
          MethodInsnNode call = instruction.callOn(SCOPE);
          if (call != null && LOOKUPS.contains(call.name)) {
            values.add(instruction);
          }
        }
        if (!code.isEmpty()
            && (method.isConstructor()
                || method.annotations().has(Annotations.PROVIDES)
                || method.annotations().hasAny(Annotations.INJECT))) {
          for (int i = method.has(Opcodes.ACC_STATIC) ? 0 : 1; i < method.arity(); i++) {
            values.add(method.parameter(i));
          }
        }
      }
    }
    return values;
  }

  /** Whether Spring's aspect injects the object as it is made, wherever that happens. */
  static boolean isConfigurable(List<ProgramClass> lineage) {
    for (ProgramClass type : lineage) {
      if (type.annotations().has(CONFIGURABLE)) {
        return true;
      }
    }
    return false;
  }

  /** Whether it makes a lambda or a method reference whose results go to a container. */
  static boolean makesProvider(Instruction instruction) {
    return instruction.node() instanceof InvokeDynamicInsnNode lambda
        && PROVIDER_TYPES.contains(Type.getReturnType(lambda.desc).getInternalName());
  }

  /** Like {@link #makesProvider}, for an interface that extends a provider's too. */
  boolean provides(Instruction instruction, boolean evenBorrowed) {
    if (instruction.lambdaTarget() == null || !isProvider(DeclaredTypes.of(instruction), program)) {
      return false;
    }
    for (Use use : instruction.uses()) {
      if (!callsIt(use) && (evenBorrowed || !isBorrowed(use.user()))) {
        return true;
      }
    }
    return instruction.uses().isEmpty();
  }

  /** Then the result goes to the caller, where it can be followed. */
  private boolean callsIt(Use ofFunction) {
    Instruction user = ofFunction.user();
    Method called = user.opcode() == Opcodes.INVOKEINTERFACE ? program.targetOf(user) : null;
    return ofFunction.position() == 0 && called != null && called.has(Opcodes.ACC_ABSTRACT);
  }

  static boolean isProvider(ProgramClass type, Program program) {
    return isProvider(type.name(), program);
  }

  static boolean isProvider(String type, Program program) {
    return !Collections.disjoint(program.supertypesOf(type), PROVIDER_TYPES);
  }

  private boolean isProvider(Method method, boolean evenBorrowed) {
    for (Instruction caller : program.callersOf(method)) {
      if (provides(caller, evenBorrowed)) {
        return true;
      }
    }
    return (method.name().equals("create") || method.name().equals("get"))
        && isProvider(method.owner(), program);
  }
}
