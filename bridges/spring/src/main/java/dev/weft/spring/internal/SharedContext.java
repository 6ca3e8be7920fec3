package dev.weft.spring.internal;

import dev.weft.Scope;
import java.util.List;
import java.util.UUID;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.InstantiationAwareBeanPostProcessor;
import org.springframework.beans.factory.support.AbstractAutowireCapableBeanFactory;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.core.Ordered;
import org.springframework.core.metrics.ApplicationStartup;

/** A Spring context that serves a scope, from its refresh until its last bean is destroyed. */
public final class SharedContext implements AutoCloseable {
  public static final String ENABLED = "weft.enabled";
  static final Log LOG = LogFactory.getLog("dev.weft.spring");

  final ConfigurableApplicationContext context;
  final Scope scope;
  final HeldBeans held;
  private final boolean ownsScope;
  private final Loan loan;

  private volatile @Nullable Runnable detach;
  private volatile boolean closed;
  private volatile boolean started;
  private volatile List<?> offeredState = List.of();

  /** Entered and left by the thread that refreshes the context. */
  private Scope.@Nullable Entered whileStarting;

  private SharedContext(ConfigurableApplicationContext context, Scope scope, boolean ownsScope) {
    this.context = context;
    this.scope = scope;
    this.ownsScope = ownsScope;
    this.held = new HeldBeans(context);
    this.loan = new Loan(context, scope, held);
  }

  /** Shares a context with a scope that the caller chose. */
  public static AutoCloseable share(ConfigurableApplicationContext context, Scope scope) {
    if (context.isClosed()) {
      throw new IllegalStateException(context.getDisplayName() + " is closed: share an open one");
    }
    Sharing sharing = new Sharing(context, scope);
    sharing.begin();
    return sharing;
  }

  /** Shares the beans of an active context, until they are destroyed. */
  static SharedContext shareRefresh(ConfigurableApplicationContext context, Scope scope) {
    SharedContext shared = new SharedContext(context, scope, false);
    shared.attach();
    shared.enterWhileStarting();
    return shared;
  }

  /** Shares a starting application with the global scope, unless another one has that. */
  public static void shareApplication(ConfigurableApplicationContext context) {
    if (OpenContexts.find(context) != null) {
      return;
    }
    SharedContext shared = new SharedContext(context, Scope.global(), false);
    if (OpenContexts.addIfAlone(shared)) {
      shared.install();
    } else {
      LOG.warn(
          "Another running application has the global scope, so "
              + context.getId()
              + " gets one of its own. Outside its start and its requests, make components inside"
              + " run or call of its Scope bean, or they get the other application's beans.");
      shared = isolate(context);
    }
    shared.publishScope();
    shared.enterWhileStarting();
  }

  /** Shares a starting context with a new scope, which closes with it. */
  static SharedContext isolate(ConfigurableApplicationContext context) {
    SharedContext shared = new SharedContext(context, Scope.create(context.getId()), true);
    shared.attach();
    return shared;
  }

  /** Lets beans inject the scope. Spring never closes a singleton that it was handed. */
  void publishScope() {
    if (context.getBeanNamesForType(Scope.class, true, false).length == 0) {
      context.getBeanFactory().registerSingleton("weftScope", scope);
    }
  }

  boolean hasStarted() {
    return started;
  }

  boolean isClosed() {
    return closed;
  }

  private void attach() {
    OpenContexts.add(this);
    install();
  }

  private void install() {
    try {
      AbstractAutowireCapableBeanFactory beans =
          (AbstractAutowireCapableBeanFactory) context.getBeanFactory();
      List<BeanPostProcessor> processors = List.of(new Renewal(), new BuiltBySpring(scope), held);
      ApplicationStartup startup = beans.getApplicationStartup();
      Started listener = new Started();
      detach =
          () -> {
            beans.getBeanPostProcessors().removeAll(processors);
            beans.setApplicationStartup(startup);
            context.removeApplicationListener(listener);
          };
      // Ahead of those that inject, even if Spring has added them already.
      beans.getBeanPostProcessors().addAll(0, processors);
      beans.setApplicationStartup(new ScopedCreation(startup, context.getBeanFactory(), scope));
      context.addApplicationListener(listener);
      // The first to be registered is the last to be destroyed, after a failed refresh too.
      beans.registerDisposableBean("weft-" + UUID.randomUUID(), this::close);
      started = context.getBeanFactory().isConfigurationFrozen();
      renew();
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  private void enterWhileStarting() {
    if (!started && Scope.current() != scope) {
      whileStarting = scope.enter();
    }
  }

  private void leave() {
    Scope.Entered entered = whileStarting;
    whileStarting = null;
    if (entered != null) {
      entered.close();
    }
  }

  /** Offers the context as it now is: a bean that exists has its exact type, and is a constant. */
  void renew() {
    offeredState = state();
    loan.renew(started);
    OpenContexts.renewGlobalLoanOf(this);
  }

  /** Changes at each stage of a refresh that may have added beans or properties. */
  private List<?> state() {
    return List.of(
        context.getBeanDefinitionCount(),
        context.getEnvironment().getPropertySources().size(),
        context.getBeanFactory().isConfigurationFrozen());
  }

  @Override
  public void close() {
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
    }
    try {
      if (ownsScope) {
        scope.close();
      }
    } finally {
      loan.close();
      OpenContexts.remove(this);
      Runnable installed = detach;
      if (installed != null) {
        installed.run();
      }
      leave();
    }
  }

  /** Any bean may make a component, so the offers are brought up to date before each. */
  private final class Renewal implements InstantiationAwareBeanPostProcessor {
    @Override
    public @Nullable Object postProcessBeforeInstantiation(Class<?> type, String name) {
      if (!started && !state().equals(offeredState)) {
        renew();
      }
      return null;
    }
  }

  private final class Started implements ApplicationListener<ContextRefreshedEvent>, Ordered {
    @Override
    public void onApplicationEvent(ContextRefreshedEvent event) {
      if (event.getApplicationContext() == context) {
        started = true;
        renew();
        leave();
      }
    }

    @Override
    public int getOrder() {
      return HIGHEST_PRECEDENCE;
    }
  }
}
