package dev.weft.internal.model;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.types.Access;
import dev.weft.internal.types.Names;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A constructor or method whose parameters are injected, with its cached method handle. */
public final class Invoker {
  private static final MethodType SPREAD =
      MethodType.methodType(Object.class, Object.class, Object[].class);

  /** A handle is slow to make. Up to this many calls, reflection on Java 17 generates nothing. */
  private static final int MOST_REFLECTIVE_CALLS = 15;

  /** On Java 17 each reflective call takes a kilobyte more of the stack, so few may nest. */
  private static final int MOST_UNDER_WAY = 16;

  private static final AtomicInteger UNDER_WAY = new AtomicInteger();

  private final Executable executable;
  private final DependencyGroup parameters;
  private final @Nullable Lookup lent;
  private volatile @Nullable MethodHandle handle;

  /** Counted without synchronization: a lost update only delays the handle. */
  private int reflectiveCalls;

  public Invoker(Executable executable, DependencyGroup parameters, @Nullable Lookup lent) {
    this.executable = executable;
    this.parameters = parameters;
    this.lent = lent;
  }

  /** Reads a constructor or method as the class {@code context} has it. */
  public static Invoker of(
      Executable executable, Type context, DependencyGroup.Retention retention) {
    List<Dependency> dependencies = new ArrayList<>();
    if (executable.getParameterCount() > 0) {
      for (Parameter parameter : executable.getParameters()) {
        dependencies.add(InjectionPoints.ofArgument(parameter, context, retention));
      }
    }
    return new Invoker(executable, new DependencyGroup(dependencies, retention, null), null);
  }

  /** Reads a constructor or method that has {@code @Inject}, or is chosen as if it had. */
  static Invoker ofInjected(Executable executable, Type context) {
    Invoker invoker = of(executable, context, InjectionPoints.retentionOf(context));
    if (executable.getParameterCount() > 0) {
      StrayQualifiers.check(invoker);
    }
    return invoker;
  }

  /** The same method, reached with a component's own access. */
  public Invoker through(Lookup lookup) {
    return new Invoker(executable, parameters, lookup);
  }

  public Executable executable() {
    return executable;
  }

  public DependencyGroup parameters() {
    return parameters;
  }

  public boolean needsReceiver() {
    return executable instanceof Method && !Modifier.isStatic(executable.getModifiers());
  }

  /** Fails now if a call would fail for lack of access. */
  public void checkAccess() {
    if (executable.getDeclaringClass().getModule().isNamed()) {
      handle();
    }
  }

  /** Calls it. A constructor or a static method ignores the receiver. */
  public @Nullable Object call(@Nullable Object receiver, @Nullable Object[] arguments)
      throws Throwable {
    if (handle == null && suitsReflection()) {
      return callByReflection(receiver, arguments);
    }
    MethodHandle target = handle();
    return isPlainConstructor()
        ? (Object) target.invokeExact()
        : (Object) target.invokeExact(receiver, arguments);
  }

  private boolean suitsReflection() {
    return reflectiveCalls < MOST_REFLECTIVE_CALLS
        && UNDER_WAY.get() < MOST_UNDER_WAY
        && (reflectiveCalls > 0 || (Access.isPublic(executable) && !mayOmitArguments()));
  }

  private @Nullable Object callByReflection(@Nullable Object receiver, @Nullable Object[] arguments)
      throws Throwable {
    reflectiveCalls++;
    UNDER_WAY.incrementAndGet();
    try {
      return executable instanceof Constructor<?> constructor
          ? constructor.newInstance(arguments)
          : ((Method) executable).invoke(receiver, arguments);
    } catch (InvocationTargetException e) {
      throw requireNonNull(e.getCause());
    } finally {
      UNDER_WAY.decrementAndGet();
    }
  }

  /** Tests the count first, so that most programs never load {@link Omissions}. */
  private boolean mayOmitArguments() {
    return executable.getParameterCount() > 0 && Omissions.allowsAny(executable);
  }

  /** The common case, whose handle needs none of the adapters that are slow to generate. */
  private boolean isPlainConstructor() {
    return executable instanceof Constructor<?> && executable.getParameterCount() == 0;
  }

  private MethodHandle handle() {
    MethodHandle cached = handle;
    if (cached == null) {
      cached = adapt(directHandle());
      handle = cached;
    }
    return cached;
  }

  /** A handle that takes the receiver, if there is one, and a value for each dependency. */
  public MethodHandle directHandle() {
    if (mayOmitArguments()) {
      return Omissions.handleOf(executable, lent);
    }
    return executable instanceof Method method
        ? Access.toMethod(method, lent)
        : Access.toConstructor((Constructor<?>) executable);
  }

  private MethodHandle adapt(MethodHandle direct) {
    if (isPlainConstructor()) {
      return direct.asType(MethodType.methodType(Object.class));
    }
    MethodHandle withReceiver =
        needsReceiver() ? direct : MethodHandles.dropArguments(direct, 0, Object.class);
    return withReceiver
        .asType(withReceiver.type().generic())
        .asSpreader(Object[].class, executable.getParameterCount())
        .asType(SPREAD);
  }

  @Override
  public String toString() {
    return Names.of(executable);
  }
}
