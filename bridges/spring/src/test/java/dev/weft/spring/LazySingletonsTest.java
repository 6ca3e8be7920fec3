package dev.weft.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import dev.weft.HealthCheck;
import dev.weft.Scope;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import java.util.Locale;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.context.metrics.buffering.BufferingApplicationStartup;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** A singleton must not keep the values of the request that needs it first. */
class LazySingletonsTest extends SharedWithoutBoot {
  @Lazy
  static class Disk implements HealthCheck {
    @Override
    public void checkHealth() {
      throw new IllegalStateException("full");
    }
  }

  @Test
  void aLazyHealthCheckIsAskedOnce() {
    start(Disk.class);

    assertThat(app.health().results()).singleElement().asString().contains("full");
  }

  interface Localized {
    Locale locale();
  }

  @Component
  static class Text implements Localized {
    @Inject private Locale locale;

    @Override
    public Locale locale() {
      return locale;
    }
  }

  @Lazy
  static class InACallback implements Localized {
    private Text text;

    @PostConstruct
    void initialize() {
      text = new Text();
    }

    @Override
    public Locale locale() {
      return text.locale();
    }
  }

  static class Texts implements FactoryBean<Text> {
    @Override
    public Text getObject() {
      return new Text();
    }

    @Override
    public Class<?> getObjectType() {
      return Text.class;
    }
  }

  @Lazy
  static class LazyTexts extends Texts {}

  static class FreshTexts extends Texts {
    @Override
    public boolean isSingleton() {
      return false;
    }
  }

  @Lazy
  static class Page {
    @Autowired Text text;
  }

  LazySingletonsTest() {
    app.register(Locale.ROOT);
  }

  private <T> T inAnItalianRequest(Supplier<T> task) {
    try (Scope request = app.child()) {
      request.register(Locale.ITALY);
      return request.call(task);
    }
  }

  private Locale throughSpring() {
    return inAnItalianRequest(() -> context.getBean(Localized.class)).locale();
  }

  private Locale throughWeft() {
    return inAnItalianRequest(() -> Scope.current().get(Localized.class)).locale();
  }

  @ParameterizedTest
  @ValueSource(classes = {InACallback.class, LazyTexts.class})
  void whatFollowsTheConstructorRunsInTheContextsScope(Class<?> bean) {
    start(bean);

    assertThat(throughSpring()).isEqualTo(Locale.ROOT);
  }

  @Test
  void aSupplierRunsInTheContextsScope() {
    context.registerBean(Text.class, Text::new, bean -> bean.setLazyInit(true));
    start(Object.class);

    assertThat(throughSpring()).isEqualTo(Locale.ROOT);
  }

  @Test
  void aPrototypeHasTheRequestsValuesUnlessItIsMadeForASingleton() {
    context.registerBean(Text.class, bean -> bean.setScope("prototype"));
    start(Page.class);

    assertThat(inAnItalianRequest(() -> context.getBean(Page.class)).text.locale())
        .isEqualTo(Locale.ROOT);
    assertThat(throughSpring()).isEqualTo(Locale.ITALY);
    assertThat(throughWeft()).isEqualTo(Locale.ITALY);
  }

  @Test
  void theOneProductOfAFactoryBeanIsMadeInTheContextsScope() {
    start(Texts.class);

    assertThat(throughWeft()).isEqualTo(Locale.ROOT);
  }

  @Test
  void aProductThatIsNewEachTimeHasTheRequestsValues() {
    context.registerBean(FreshTexts.class, bean -> bean.setLazyInit(true));
    start(Object.class);

    assertThat(throughWeft()).isEqualTo(Locale.ITALY);
  }

  @Test
  void aParentsBeanIsMadeInTheContextsScope() {
    try (var parent = new AnnotationConfigApplicationContext(InACallback.class)) {
      context.setParent(parent);
      start(Object.class);

      assertThat(throughWeft()).isEqualTo(Locale.ROOT);
    }
  }

  @Test
  void aCreationThatFailsLeavesTheRequestCurrent() {
    context.registerBean(
        Text.class,
        () -> {
          throw new IllegalStateException("broken");
        },
        bean -> bean.setLazyInit(true));
    start(Object.class);

    Text next =
        inAnItalianRequest(
            () -> {
              assertThatThrownBy(() -> context.getBean(Text.class)).hasRootCauseMessage("broken");
              return new Text();
            });

    assertThat(next.locale()).isEqualTo(Locale.ITALY);
  }

  /** The condition of Boot's startup endpoint. */
  static class IfBuffering implements Condition {
    @Override
    public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
      return context.getBeanFactory().getApplicationStartup()
          instanceof BufferingApplicationStartup;
    }
  }

  static class Monitoring {
    @Bean
    @Conditional(IfBuffering.class)
    String endpoint(BufferingApplicationStartup startup) {
      return "startup";
    }
  }

  @Test
  void theApplicationsOwnStartupStillRecordsAndIsPutBack() throws Exception {
    BufferingApplicationStartup startup = new BufferingApplicationStartup(1_000);
    context.setApplicationStartup(startup);

    start(Monitoring.class).close();

    assertThat(startup.getBufferedTimeline().getEvents())
        .anySatisfy(
            event ->
                assertThat(event.getStartupStep().getTags())
                    .anyMatch(tag -> tag.getValue().equals("endpoint")));
    assertThat(context.getBeanFactory().getApplicationStartup()).isSameAs(startup);
  }
}
