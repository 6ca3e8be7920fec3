package dev.weft.spring.internal;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.Registration;
import dev.weft.Scope;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;

/** The registrations that stand for one context in one scope. */
final class Loan {
  static final boolean HAS_TRANSACTIONS =
      ClassUtils.isPresent(
          "org.springframework.transaction.TransactionManager", Loan.class.getClassLoader());

  private final ConfigurableApplicationContext context;
  private final Scope scope;
  private final HeldBeans held;

  /** The newest first, which is the order in which a scope removes them fastest. */
  private Deque<Registration<?>> registrations = new ArrayDeque<>();

  private boolean closed;

  Loan(ConfigurableApplicationContext context, Scope scope, HeldBeans held) {
    this.context = context;
    this.scope = scope;
    this.held = held;
  }

  /**
   * Replaces the registrations in one step.
   *
   * @param complete whether the context has started, so that what is left out now is worth a
   *     warning
   */
  void renew(boolean complete) {
    Consumer<String> omissions = complete ? SharedContext.LOG::warn : SharedContext.LOG::debug;
    // These ask Spring, which may take its own locks, so they come before ours.
    List<BeanOffer> beans = BeanOffer.allOf(context, held);
    PropertyLayers properties = new PropertyLayers(context.getEnvironment(), omissions);
    synchronized (this) {
      if (closed) {
        return;
      }
      Deque<Registration<?>> next = new ArrayDeque<>();
      scope.update(
          changes -> {
            registrations.forEach(Registration::remove);
            beans.forEach(bean -> bean.register(changes, next::push, omissions));
            properties.register(changes, next::push);
            if (HAS_TRANSACTIONS) {
              Transactions.register(context.getBeanFactory(), changes, next::push);
            }
          });
      registrations = next;
    }
  }

  synchronized void close() {
    closed = true;
    try {
      if (!registrations.isEmpty()) {
        scope.update(changes -> registrations.forEach(Registration::remove));
      }
    } catch (InjectionException e) {
      if (e.code() != ErrorCode.CLOSED) {
        throw e;
      }
    }
    registrations.clear();
  }
}
