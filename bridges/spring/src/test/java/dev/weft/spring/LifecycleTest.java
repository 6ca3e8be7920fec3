package dev.weft.spring;

import static dev.weft.Scope.injected;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;

class LifecycleTest extends SharedWithoutBoot {
  static class Events {
    final List<String> seen = new CopyOnWriteArrayList<>();
  }

  static class PlainBean implements AutoCloseable {
    Events events;

    @Inject
    void inject(Events events) {
      this.events = events;
      events.seen.add("injected");
    }

    @PostConstruct
    private void initialize() {
      events.seen.add("initialized");
    }

    @PreDestroy
    void destroy() {
      events.seen.add("destroyed");
    }

    @Override
    public void close() {
      events.seen.add("closed");
    }
  }

  @Component
  static class WovenBean extends PlainBean {}

  static class FromAMethod {
    @Bean
    AutoCloseable woven() {
      return new WovenBean();
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {PlainBean.class, WovenBean.class, FromAMethod.class})
  void eachStepOfABeansLifeHappensOnce(Class<?> bean) {
    start(bean, Events.class);
    List<String> seen = app.get(PlainBean.class).events.seen;

    app.close();
    assertThat(seen).containsExactly("injected", "initialized");
    context.close();
    assertThat(seen).containsExactly("injected", "initialized", "destroyed", "closed");
  }

  @Component
  static class Mixed implements InitializingBean {
    @Inject final Integer ticket = injected();
    @Autowired Events events;

    @Override
    public void afterPropertiesSet() {
      events.seen.add("ticket " + ticket);
    }
  }

  @Test
  void springInjectsOnlyWhatTheConstructorLeft() {
    AtomicInteger tickets = new AtomicInteger();
    context.registerBean(
        Integer.class, tickets::incrementAndGet, bean -> bean.setScope("prototype"));
    context.registerBean(Mixed.class, bean -> bean.setScope("prototype"));
    start(Events.class);

    app.run(() -> context.getBean(Mixed.class));
    app.run(() -> context.getBean(Mixed.class));

    assertThat(app.get(Events.class).seen).containsExactly("ticket 1", "ticket 2");
    assertThat(tickets).hasValue(2);
  }

  @Component
  static class TooEarly {
    @Autowired Events events;

    @PostConstruct
    void initialize() {}
  }

  @Test
  @ExtendWith(OutputCaptureExtension.class)
  void aCallbackThatWouldMissAnAutowiredFieldIsPointedOut(CapturedOutput output) {
    start(TooEarly.class, Events.class);

    assertThat(output).contains("TooEarly is a Weft component", "before Spring injects events");
  }

  @Component
  static class Receipt {
    @Inject Events events;
  }

  static class Printer {
    @PostConstruct
    void first() {
      new Receipt().events.seen.add("at start");
    }
  }

  @Test
  void aBeanCanMakeComponentsWhileTheContextStarts() {
    start(Printer.class, Events.class);

    assertThat(app.get(Events.class).seen).containsExactly("at start");
    assertThat(Scope.current()).isSameAs(Scope.global());
  }

  @Test
  void aBeanCanMakeComponentsWhileTheContextCloses() {
    context.registerBean(
        "last", AutoCloseable.class, () -> () -> app.call(Receipt::new).events.seen.add("at end"));
    start(Events.class);
    Events events = app.get(Events.class);

    context.close();

    assertThat(events.seen).containsExactly("at end");
  }

  @Lazy
  @Component
  static class Cache {
    @Inject Locale locale;
  }

  @Test
  void aLazySingletonDoesNotKeepTheValuesOfTheRequestThatNeededIt() {
    app.register(Locale.ROOT);
    start(Cache.class);

    try (Scope request = app.child()) {
      request.register(Locale.ITALY);
      assertThat(request.call(() -> context.getBean(Cache.class)).locale).isEqualTo(Locale.ROOT);
    }
  }

  @Test
  @Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void twoThreadsThatCreateLazyBeansFromEitherSideDoNotDeadlock() throws Exception {
    FutureTask<Receipt> fromWeft = new FutureTask<>(() -> app.call(Receipt::new));
    context.registerBean(Events.class, bean -> bean.setLazyInit(true));
    context.registerBean(
        "slow",
        Receipt.class,
        () -> {
          Thread other = new Thread(fromWeft);
          other.start();
          while (other.getState() == Thread.State.RUNNABLE) {
            Thread.onSpinWait();
          }
          return app.call(Receipt::new);
        },
        bean -> bean.setLazyInit(true));
    start(Object.class);

    assertThat(context.getBean(Receipt.class).events).isSameAs(fromWeft.get().events);
  }
}
