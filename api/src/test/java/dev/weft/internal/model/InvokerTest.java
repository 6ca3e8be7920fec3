package dev.weft.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

public class InvokerTest {
  /** Calls itself through a new invoker each time, as a chain of singletons does. */
  public static long reflectiveFramesBelow(int links) throws Throwable {
    if (links == 0) {
      return Arrays.stream(new Throwable().getStackTrace())
          .filter(frame -> frame.getClassName().equals(Method.class.getName()))
          .count();
    }
    Method self = InvokerTest.class.getMethod("reflectiveFramesBelow", int.class);
    Invoker invoker = Invoker.of(self, InvokerTest.class, DependencyGroup.Retention.NONE);
    return (Long) invoker.call(null, new Object[] {links - 1});
  }

  @Test
  void onlyTheFirstLinksOfALongChainTakeTheStackThatReflectionNeeds() throws Throwable {
    long ofTheTestRunner = reflectiveFramesBelow(0);

    assertThat(reflectiveFramesBelow(100) - ofTheTestRunner).isBetween(1L, 16L);
    assertThat(reflectiveFramesBelow(1) - ofTheTestRunner).isEqualTo(1);
  }
}
