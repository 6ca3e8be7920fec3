package dev.weft.internal.thread;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Scope;
import java.lang.reflect.Field;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class ThreadStateTest {
  @Test
  void aScopeStaysEnteredWhenTheLocalsOfAThreadWithCachedStateAreErased() throws Exception {
    Field state = ThreadState.class.getDeclaredField("STATE");
    state.setAccessible(true);
    Supplier<Object[]> before = ThreadState.cachedState;
    Thread owner = Thread.currentThread();
    Object[] cached = ThreadState.get();
    ThreadState.cachedState = () -> Thread.currentThread() == owner ? cached : null;

    try (Scope request = Scope.create();
        Scope.Entered unused = request.enter()) {
      ((ThreadLocal<?>) state.get(null)).remove();

      assertThat(Scope.current()).isSameAs(request);
    } finally {
      ThreadState.cachedState = before;
    }
    assertThat(Scope.current()).isSameAs(Scope.global());
  }
}
