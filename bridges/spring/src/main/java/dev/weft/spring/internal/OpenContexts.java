package dev.weft.spring.internal;

import dev.weft.Scope;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;

/**
 * The contexts that are shared, and which of them the global scope serves.
 *
 * <p>A test's context has a scope of its own, but its thread pools ask the global one. So while it
 * is the only context under test, and no application has the global scope, it is lent to that too.
 */
final class OpenContexts {
  private static final List<SharedContext> OPEN = new ArrayList<>();
  private static final Map<Thread, SharedContext> UNDER_TEST = new HashMap<>();
  private static @Nullable SharedContext lender;
  private static @Nullable Loan globalLoan;

  private OpenContexts() {}

  static synchronized @Nullable SharedContext find(ApplicationContext context) {
    return OPEN.stream().filter(open -> open.context == context).findFirst().orElse(null);
  }

  static synchronized void add(SharedContext shared) {
    if (OPEN.stream()
        .anyMatch(open -> open.context == shared.context && open.scope == shared.scope)) {
      throw new IllegalStateException(
          shared.context.getDisplayName() + " is shared with that scope already");
    }
    OPEN.add(shared);
    settle();
  }

  /** Adds it unless another context has its scope. */
  static synchronized boolean addIfAlone(SharedContext shared) {
    if (isTaken(shared.scope)) {
      return false;
    }
    add(shared);
    return true;
  }

  static synchronized void remove(SharedContext shared) {
    OPEN.remove(shared);
    UNDER_TEST.values().removeIf(tested -> tested == shared);
    if (lender == shared) {
      lend(null);
    }
    settle();
  }

  /** Notes the context that this thread is loading or testing, if any. */
  static synchronized void testing(@Nullable SharedContext shared) {
    if (shared == null) {
      UNDER_TEST.remove(Thread.currentThread());
    } else {
      UNDER_TEST.put(Thread.currentThread(), shared);
    }
    settle();
  }

  /** Ends the loan that is kept between the tests of a class. */
  static synchronized void testClassEnded() {
    if (UNDER_TEST.isEmpty()) {
      lend(null);
    }
  }

  static void renewGlobalLoanOf(SharedContext shared) {
    Loan loan;
    synchronized (OpenContexts.class) {
      loan = lender == shared ? globalLoan : null;
      settle();
    }
    if (loan != null) {
      loan.renew(false);
    }
  }

  private static boolean isTaken(Scope scope) {
    return OPEN.stream().anyMatch(open -> open.scope == scope);
  }

  private static void settle() {
    Set<SharedContext> tested = Set.copyOf(UNDER_TEST.values());
    if (isTaken(Scope.global()) || tested.size() > 1) {
      lend(null);
    } else if (tested.size() == 1) {
      SharedContext only = tested.iterator().next();
      // A context that is starting can be read only by the thread that starts it.
      boolean readable =
          only == lender || only.hasStarted() || UNDER_TEST.containsKey(Thread.currentThread());
      lend(readable ? only : null);
    }
  }

  private static void lend(@Nullable SharedContext next) {
    if (next == lender) {
      return;
    }
    if (globalLoan != null) {
      globalLoan.close();
    }
    lender = next;
    globalLoan = next == null ? null : new Loan(next.context, Scope.global(), next.held);
    if (globalLoan != null) {
      globalLoan.renew(false);
    }
  }
}
