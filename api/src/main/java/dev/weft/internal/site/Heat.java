package dev.weft.internal.site;

import dev.weft.internal.types.Access;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MutableCallSite;

/**
 * Whether the program constructs enough components for {@code invokedynamic} to repay its linking.
 * The answer is a call site's target because the JIT treats that as a constant, where a field would
 * leave a branch in every constructor.
 */
public final class Heat {
  private static final int HOT_RUNS = 100;

  /** Never called. A direct handle is the kind that is quickest to make. */
  private static final MethodHandle COLD = methodOfObject("notify");

  private static final MutableCallSite STATE = new MutableCallSite(COLD);

  private Heat() {}

  public static boolean isHot() {
    return STATE.getTarget() != COLD;
  }

  static void note(int runsOfOneClass) {
    if (runsOfOneClass >= HOT_RUNS && !isHot()) {
      STATE.setTarget(methodOfObject("notifyAll"));
    }
  }

  private static MethodHandle methodOfObject(String name) {
    return Access.toOwn(MethodHandles.lookup(), Object.class, name, void.class);
  }
}
