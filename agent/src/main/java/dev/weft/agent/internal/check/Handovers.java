package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.Annotations;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Instruction.Use;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Tells the uses of an object that give it to a container, which then injects it. */
final class Handovers {
  static final String SCOPE = "dev/weft/Scope";
  static final String FACTORY = "dev/weft/Factory";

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

  boolean toAnyContainer(Use use) {
    return toScope(use) || toOtherContainer(use);
  }

  private boolean toScope(Use use) {
    Instruction user = use.user();
    if (user.opcode() == Opcodes.ARETURN) {
      return user.method().annotations().has(Annotations.PROVIDES) || isProvider(user.method());
    }
    MethodInsnNode call = user.callOn(SCOPE);
    return call != null ? SCOPE_METHODS.contains(call.name) : isGivenScopeMethod(user);
  }

  boolean toOtherContainer(Use use) {
    Instruction user = use.user();
    if (user.opcode() == Opcodes.ARETURN) {
      return user.method().annotations().hasAny(FOREIGN_PROVIDERS);
    }
    return user.node() instanceof MethodInsnNode call
        && FOREIGN_METHODS.contains(call.name)
        && (use.position() > 0 || user.opcode() == Opcodes.INVOKESTATIC);
  }

  /** Whether Spring's aspect injects the object as it is made, wherever that happens. */
  static boolean isConfigurable(List<ProgramClass> lineage) {
    return lineage.stream().anyMatch(type -> type.annotations().has(CONFIGURABLE));
  }

  /** Whether it makes a lambda or a method reference whose results go to a container. */
  static boolean makesProvider(Instruction instruction) {
    return instruction.node() instanceof InvokeDynamicInsnNode lambda
        && PROVIDER_TYPES.contains(Type.getReturnType(lambda.desc).getInternalName());
  }

  static boolean isProvider(ProgramClass type, Program program) {
    return program.supertypesOf(type.name()).stream().anyMatch(PROVIDER_TYPES::contains);
  }

  private boolean isProvider(Method method) {
    if ((method.name().equals("create") || method.name().equals("get"))
        && isProvider(method.owner(), program)) {
      return true;
    }
    return program.callersOf(method).stream().anyMatch(Handovers::makesProvider);
  }

  /** As in {@code objects.forEach(scope::wire)}. */
  private static boolean isGivenScopeMethod(Instruction call) {
    return IntStream.range(0, call.operandCount())
        .boxed()
        .flatMap(position -> call.origins(position).stream())
        .anyMatch(
            operand -> {
              Handle target = operand.lambdaTarget();
              return target != null
                  && target.getOwner().equals(SCOPE)
                  && SCOPE_METHODS.contains(target.getName());
            });
  }
}
