package dev.weft.contract;

import static dev.weft.ErrorCode.CREATION_FAILED;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.IfPresent;
import dev.weft.Lifetime;
import dev.weft.Scope;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Public members are called by reflection at first, and later by a handle. Nothing shows which. */
public class RepeatedCallTest {
  private static final int CALLS = 40;

  private final Scope scope = Scope.create();

  public static class Order {
    final List<Object> got = new ArrayList<>();

    @Inject
    public Order(long pence, @IfPresent int absent, String... lines) {
      got.addAll(List.of(pence, absent, Arrays.asList(lines)));
    }

    @Inject
    public void set(String text, @IfPresent Runnable absent) {
      got.add(text + " " + absent);
    }

    @PostConstruct
    public void open() {
      got.add("open");
    }
  }

  @Test
  void everyCallGetsTheSameArguments() {
    scope.register(250L);
    scope.register("tea");
    scope.register(Order.class).lifetime(Lifetime.PROTOTYPE);

    for (int i = 0; i < CALLS; i++) {
      assertThat(scope.get(Order.class).got)
          .containsExactly(250L, 0, List.of("tea"), "tea null", "open");
    }
  }

  public static class Failing {
    public Failing(Exception thrown) throws Exception {
      throw thrown;
    }
  }

  @Test
  void whatIsThrownIsTheCauseEvenIfItIsReflectionsOwnWrapper() {
    Exception thrown = new InvocationTargetException(new IllegalStateException());
    scope.register(thrown);
    scope.register(Failing.class).lifetime(Lifetime.PROTOTYPE);

    for (int i = 0; i < CALLS; i++) {
      assertRefused(CREATION_FAILED, () -> scope.get(Failing.class)).cause().isSameAs(thrown);
    }
  }
}
