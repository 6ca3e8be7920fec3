package dev.weft.internal.model;

import dev.weft.internal.classfile.KotlinMetadata.Function;
import dev.weft.internal.classfile.KotlinMetadata.ValueParameter;
import dev.weft.internal.types.Access;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Calls a constructor or method whose arguments may be left out. Kotlin then computes its default
 * arguments, and a method with Guice's {@code @Inject(optional = true)} is not called at all. Such
 * a parameter asks for an {@code Optional}, so resolution needs no rule for it.
 */
final class Omissions {
  private final Class<?>[] types;
  private final boolean[] omissible;
  private final boolean[] hasDefault;
  private final int receivers;
  private final boolean hasDefaults;
  private final MethodHandle target;

  /** The parameters before this one are Kotlin's receivers, which have no bit in the masks. */
  private final int firstWithBit;

  private Omissions(Executable executable, @Nullable Lookup lent) {
    Executable withDefaults = formWithDefaults(executable);
    Executable called = withDefaults != null ? withDefaults : executable;
    this.types = executable.getParameterTypes();
    this.omissible = new boolean[types.length];
    this.hasDefault = new boolean[types.length];
    Parameter[] parameters = executable.getParameters();
    for (int i = 0; i < parameters.length; i++) {
      omissible[i] = allows(parameters[i]);
      hasDefault[i] = hasDefault(parameters[i]);
    }
    this.receivers = hasReceiver(executable) ? 1 : 0;
    this.hasDefaults = withDefaults != null;
    this.firstWithBit = executable.getParameterCount() - declaredCountOf(executable);
    MethodHandle direct =
        called instanceof Method method
            ? Access.toMethod(method, lent)
            : Access.toConstructor((Constructor<?>) called);
    this.target =
        direct
            .asType(direct.type().generic())
            .asSpreader(Object[].class, direct.type().parameterCount());
  }

  /** A handle that takes the receiver, if there is one, and a value for each dependency. */
  static MethodHandle handleOf(Executable executable, @Nullable Lookup lent) {
    Omissions call = new Omissions(executable, lent);
    return Access.toOwn(
            MethodHandles.lookup(), Omissions.class, "call", Object.class, Object[].class)
        .bindTo(call)
        .asCollector(Object[].class, call.receivers + call.types.length);
  }

  static boolean allowsAny(Executable executable) {
    for (Parameter parameter : executable.getParameters()) {
      if (allows(parameter)) {
        return true;
      }
    }
    return false;
  }

  static boolean allows(Parameter parameter) {
    Executable executable = parameter.getDeclaringExecutable();
    return hasDefault(parameter)
        || (executable instanceof Method
            && ForeignAnnotations.isOptional(executable)
            && !Nullability.isNullable(parameter));
  }

  private static boolean hasDefault(Parameter parameter) {
    KotlinClass kotlin = KotlinClass.around(parameter);
    ValueParameter declared = kotlin == null ? null : kotlin.declarationOf(parameter);
    return declared != null
        && declared.hasDefault()
        && formWithDefaults(parameter.getDeclaringExecutable()) != null;
  }

  @Nullable Object call(@Nullable Object[] given) throws Throwable {
    int[] masks = new int[maskCount(types.length - firstWithBit)];
    @Nullable Object[] arguments =
        Arrays.copyOf(given, given.length + (hasDefaults ? masks.length + 1 : 0));
    for (int i = 0; i < types.length; i++) {
      if (omissible[i] && given[receivers + i] instanceof Optional<?> found) {
        if (found.isPresent()) {
          arguments[receivers + i] = found.get();
        } else if (hasDefault[i]) {
          masks[(i - firstWithBit) / Integer.SIZE] |= 1 << ((i - firstWithBit) % Integer.SIZE);
          arguments[receivers + i] = Array.get(Array.newInstance(types[i], 1), 0);
        } else {
          return null;
        }
      }
    }
    for (int i = 0; hasDefaults && i < masks.length; i++) {
      arguments[given.length + i] = masks[i];
    }
    return (Object) target.invokeExact(arguments);
  }

  /** Kotlin's synthetic twin, which also takes a bit for each omitted argument, and a marker. */
  private static @Nullable Executable formWithDefaults(Executable executable) {
    Class<?> owner = executable.getDeclaringClass();
    List<Class<?>> types = new ArrayList<>();
    if (hasReceiver(executable)) {
      types.add(owner);
    }
    Collections.addAll(types, executable.getParameterTypes());
    types.addAll(Collections.nCopies(maskCount(declaredCountOf(executable)), int.class));
    boolean isMethod = executable instanceof Method;
    for (Executable twin :
        isMethod ? owner.getDeclaredMethods() : owner.getDeclaredConstructors()) {
      if (twin.isSynthetic()
          && twin.getName().equals(executable.getName() + (isMethod ? "$default" : ""))
          && twin.getParameterCount() == types.size() + 1
          && Arrays.asList(twin.getParameterTypes()).subList(0, types.size()).equals(types)) {
        return twin;
      }
    }
    return null;
  }

  private static int declaredCountOf(Executable executable) {
    KotlinClass kotlin = KotlinClass.around(executable);
    Function function = kotlin == null ? null : kotlin.functionOf(executable);
    return function == null ? 0 : function.parameters().size();
  }

  private static int maskCount(int parameters) {
    return (parameters + Integer.SIZE - 1) / Integer.SIZE;
  }

  private static boolean hasReceiver(Executable executable) {
    return executable instanceof Method && !Modifier.isStatic(executable.getModifiers());
  }
}
