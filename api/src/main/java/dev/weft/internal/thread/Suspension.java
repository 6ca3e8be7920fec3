package dev.weft.internal.thread;

import dev.weft.Scope;
import dev.weft.internal.state.Folds;
import java.lang.StackWalker.StackFrame;
import java.util.List;

/** The frame in which a thread stays in its scope, and does not inject some classes. */
public final class Suspension extends EnteredScope {
  private static final StackWalker STACK =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  private final List<Class<?>> types;
  private final long constructorsAtStart;
  private final long initializersAtStart = runningInitializers();

  private Suspension(List<Class<?>> types, long constructorsAtStart) {
    super(ThreadState.scope(), ThreadState.get(), true, true);
    this.types = types;
    this.constructorsAtStart = constructorsAtStart;
  }

  public static Scope.Entered begin(List<Class<?>> types) {
    // A constructor that is folded for every scope would never look at the thread.
    Folds.requireGuards();
    return new Suspension(types, runningConstructors(types)).pushForProgram();
  }

  @Override
  public boolean suspendsCaller() {
    // What a static initializer makes outlasts the object that happened to set it off.
    return (runningConstructors(types) > constructorsAtStart
            && runningInitializers() <= initializersAtStart)
        || super.suspendsCaller();
  }

  private static long runningConstructors(List<Class<?>> types) {
    return STACK.walk(calls -> calls.filter(call -> constructsOne(types, call)).count());
  }

  private static boolean constructsOne(List<Class<?>> types, StackFrame call) {
    return call.getMethodName().equals("<init>")
        && types.stream().anyMatch(type -> type.isAssignableFrom(call.getDeclaringClass()));
  }

  private static long runningInitializers() {
    return STACK.walk(calls -> calls.filter(it -> it.getMethodName().equals("<clinit>")).count());
  }

  @Override
  public String toString() {
    return "a suspension of injection";
  }
}
