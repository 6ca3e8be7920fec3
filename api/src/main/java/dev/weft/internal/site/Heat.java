package dev.weft.internal.site;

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
  private static final MethodHandle COLD = MethodHandles.identity(Object.class);
  private static final MutableCallSite STATE = new MutableCallSite(COLD);

  private Heat() {}

  public static boolean isHot() {
    return STATE.getTarget() != COLD;
  }

  static void note(int runsOfOneClass) {
    if (runsOfOneClass >= HOT_RUNS && !isHot()) {
      STATE.setTarget(
          MethodHandles.dropArguments(MethodHandles.zero(Object.class), 0, Object.class));
    }
  }
}
