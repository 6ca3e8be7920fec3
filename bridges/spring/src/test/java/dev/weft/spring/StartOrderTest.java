package dev.weft.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import dev.weft.Key;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.BeanCurrentlyInCreationException;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.support.GenericApplicationContext;

class StartOrderTest extends SharedWithoutBoot {
  static class Events {
    final List<String> seen = new ArrayList<>();
  }

  abstract static class Service implements SmartLifecycle {
    @Autowired private Events events;
    private boolean running;

    @Override
    public void start() {
      running = true;
      events.seen.add("start " + role());
    }

    @Override
    public void stop() {
      running = false;
      events.seen.add("stop " + role());
    }

    @Override
    public boolean isRunning() {
      return running;
    }

    private String role() {
      return this instanceof Broker ? "broker" : "consumer";
    }
  }

  static class Broker extends Service {}

  @Component
  static class InAField extends Service {
    @Inject private Broker broker;
  }

  @Component
  static class FromAMethod extends Service {
    Broker broker;

    @Inject
    void connect(Broker broker) {
      this.broker = broker;
    }
  }

  @Component
  static class InAList extends Service {
    @Inject List<Broker> brokers;
  }

  @Component
  static class InAMap extends Service {
    @Inject Map<String, Broker> brokers;
  }

  @Component
  static class InAnArray extends Service {
    @Inject Broker[] brokers;
  }

  @Component
  static class InAnOptional extends Service {
    @Inject Optional<Broker> broker;
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        InAField.class,
        FromAMethod.class,
        InAList.class,
        InAMap.class,
        InAnArray.class,
        InAnOptional.class
      })
  void aComponentStartsAfterTheBeansThatItHoldsAndStopsBeforeThem(Class<?> consumer) {
    assertRunsOnlyWhileTheBrokerDoes(consumer, Broker.class);
  }

  @ParameterizedTest
  @ValueSource(classes = {InAField.class, InAMap.class, InAnArray.class})
  void alsoIfADecoratorWrapsThem(Class<?> consumer) {
    app.decorate(Key.of(Broker.class).anyQualifier(), (inner, s) -> new Broker());

    assertRunsOnlyWhileTheBrokerDoes(consumer, Broker.class);
  }

  private void assertRunsOnlyWhileTheBrokerDoes(Class<?> consumer, Class<?> broker) {
    start(consumer, broker, Events.class);
    Events events = context.getBean(Events.class);

    context.close();

    assertThat(events.seen)
        .containsExactly("start broker", "start consumer", "stop consumer", "stop broker");
  }

  static class Line {}

  static class LineFactory extends Broker implements FactoryBean<Line> {
    @Override
    public Line getObject() {
      return new Line();
    }

    @Override
    public Class<?> getObjectType() {
      return Line.class;
    }
  }

  @Component
  static class OnALine extends Service {
    @Inject Line line;
  }

  @Test
  void andAfterTheFactoryOfAProductThatItHolds() {
    assertRunsOnlyWhileTheBrokerDoes(OnALine.class, LineFactory.class);
  }

  static class Exchange {
    @Autowired Subscriber subscriber;
  }

  @Component
  static class Subscriber {
    @Inject Exchange exchange;
  }

  @Test
  void aComponentMayHoldTheUnfinishedBeanThatNeedsIt() {
    start(Exchange.class, Subscriber.class);

    Exchange exchange = context.getBean(Exchange.class);
    assertThat(exchange.subscriber.exchange).isSameAs(exchange);
  }

  static class Wrapping implements BeanPostProcessor {
    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
      return bean instanceof Exchange ? new Exchange() : bean;
    }
  }

  @Test
  void butNotOneThatSpringGoesOnToWrap() {
    assertThatThrownBy(() -> start(Wrapping.class, Exchange.class, Subscriber.class))
        .hasRootCauseInstanceOf(BeanCurrentlyInCreationException.class)
        .hasMessageContaining("Subscriber");
  }

  @Test
  void eachFurtherComponentAsksSpringForAsManySingletonsAsTheLast() {
    int few = lookupsToStart(100);

    assertThat(lookupsToStart(400)).isLessThanOrEqualTo(4 * few);
  }

  private int lookupsToStart(int components) {
    AtomicInteger lookups = new AtomicInteger();
    DefaultListableBeanFactory counting =
        new DefaultListableBeanFactory() {
          @Override
          public Object getSingleton(String name) {
            lookups.incrementAndGet();
            return super.getSingleton(name);
          }
        };
    try (GenericApplicationContext large = new GenericApplicationContext(counting)) {
      large.registerBean("line", Line.class);
      for (int i = 0; i < components; i++) {
        large.registerBean("caller" + i, Caller.class);
      }
      WeftSpring.share(large, app);
      large.refresh();
      assertThat(counting.getDependentBeans("line")).hasSize(components);
      return lookups.get();
    }
  }

  @Component
  static class Caller {
    @Inject Line line;
  }

  @Component
  static class Patient {
    @Inject Provider<Events> events;
    @Inject List<Provider<Events>> all;
  }

  @Test
  void lookingForWhatAComponentHoldsCreatesNothing() {
    context.registerBean("events", Events.class, bean -> bean.setLazyInit(true));
    start(Patient.class);

    assertThat(context.getBeanFactory().containsSingleton("events")).isFalse();
  }
}
