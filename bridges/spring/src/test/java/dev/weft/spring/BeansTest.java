package dev.weft.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import dev.weft.Key;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Fallback;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Primary;
import org.springframework.core.annotation.Order;

class BeansTest extends SharedWithoutBoot {
  record Gateway(String name) {}

  @Qualifier
  @Retention(RetentionPolicy.RUNTIME)
  @interface Region {
    String value();
  }

  @jakarta.inject.Qualifier
  @Retention(RetentionPolicy.RUNTIME)
  @interface Cheap {}

  static class Gateways {
    @Bean({"card", "visa"})
    @Primary
    Gateway card() {
      return new Gateway("card");
    }

    @Bean
    @Qualifier("slow")
    @Order(2)
    Gateway invoice() {
      return new Gateway("invoice");
    }

    @Bean
    @Region("eu")
    @Order(1)
    Gateway sepa() {
      return new Gateway("sepa");
    }

    @Bean(defaultCandidate = false)
    @Cheap
    Gateway voucher() {
      return new Gateway("voucher");
    }

    @Bean(autowireCandidate = false)
    Gateway hidden() {
      return new Gateway("hidden");
    }
  }

  @Component
  static class Checkout {
    @Inject Gateway primary;

    @Inject
    @Named("sepa")
    Gateway byName;

    @Inject
    @Named("visa")
    Gateway byAlias;

    @Inject
    @Qualifier("invoice")
    Gateway byQualifiedName;

    @Inject
    @Qualifier("slow")
    Gateway byQualifier;

    @Inject
    @Region("eu")
    Gateway bySpringsAnnotation;

    @Inject @Cheap Gateway byStandardAnnotation;

    @Inject
    @Named("hidden")
    Optional<Gateway> hidden;

    @Inject List<Gateway> all;
    @Inject Map<String, Gateway> named;
    @Inject ApplicationEventPublisher events;
  }

  @Test
  void aPointGetsTheBeanThatSpringWouldChoose() {
    start(Gateways.class);

    Checkout checkout = app.call(Checkout::new);

    assertThat(checkout.primary).isSameAs(context.getBean("card"));
    assertThat(checkout.byName.name).isEqualTo("sepa");
    assertThat(checkout.byAlias.name).isEqualTo("card");
    assertThat(checkout.byQualifiedName.name).isEqualTo("invoice");
    assertThat(checkout.byQualifier.name).isEqualTo("invoice");
    assertThat(checkout.bySpringsAnnotation.name).isEqualTo("sepa");
    assertThat(checkout.byStandardAnnotation.name).isEqualTo("voucher");
    assertThat(checkout.hidden).isEmpty();
    assertThat(checkout.events).isSameAs(context);
  }

  @Test
  void aListHoldsEachBeanOnceAndAMapEachName() {
    start(Gateways.class);

    Checkout checkout = app.call(Checkout::new);

    assertThat(checkout.all).extracting(Gateway::name).containsExactly("card", "sepa", "invoice");
    assertThat(checkout.named)
        .containsOnlyKeys("card", "visa", "invoice", "slow", "sepa", "voucher");
  }

  interface Store<T> {}

  static class MemoryStore<T> implements Store<T> {}

  static class LocaleStore extends MemoryStore<Locale> {}

  static class StoreFactory implements FactoryBean<Store<Duration>> {
    @Override
    public Store<Duration> getObject() {
      return new MemoryStore<>();
    }

    @Override
    public Class<?> getObjectType() {
      return Store.class;
    }
  }

  abstract static class StoreOf<T> {
    @Bean
    Store<List<T>> inherited() {
      return new MemoryStore<>();
    }
  }

  static class Stores extends StoreOf<Long> {
    @Bean
    Store<String> texts() {
      return new MemoryStore<>();
    }

    @Bean
    @Lazy
    Store<Integer> numbers() {
      return new Store<>() {};
    }

    @Bean
    Supplier<Locale> lambda() {
      return () -> Locale.ITALY;
    }

    @Bean
    StoreFactory durations() {
      return new StoreFactory();
    }
  }

  @Test
  void typeArgumentsComeFromTheClassTheMethodOrTheFactoryBean() {
    context.registerBean("locales", LocaleStore.class);
    start(Stores.class);

    assertThat(app.get(new Key<Store<String>>() {})).isSameAs(context.getBean("texts"));
    assertThat(app.get(MemoryStore.class, "texts")).isSameAs(context.getBean("texts"));
    assertThat(app.get(new Key<Store<Integer>>() {})).isSameAs(context.getBean("numbers"));
    assertThat(app.get(new Key<Store<Locale>>() {})).isSameAs(context.getBean("locales"));
    assertThat(app.get(new Key<Store<Duration>>() {})).isSameAs(context.getBean("durations"));
    assertThat(app.get(new Key<Store<List<Long>>>() {})).isSameAs(context.getBean("inherited"));
    assertThat(app.get(new Key<Supplier<Locale>>() {}).get()).isEqualTo(Locale.ITALY);
    assertThat(app.find(new Key<Store<Double>>() {})).isEmpty();
  }

  static class Rivals {
    @Bean
    @Fallback
    Locale fallback() {
      return Locale.ROOT;
    }

    @Bean
    Locale chosen() {
      return Locale.ITALY;
    }

    @Bean
    Gateway one() {
      return new Gateway("one");
    }

    @Bean
    Gateway other() {
      return new Gateway("other");
    }

    @Bean
    Duration absent() {
      return null;
    }
  }

  @Test
  void aFallbackLosesATieIsAmbiguousAndANullBeanIsAbsent() {
    start(Rivals.class);

    assertThat(app.get(Locale.class)).isEqualTo(Locale.ITALY);
    assertThatThrownBy(() -> app.get(Gateway.class)).hasMessageContaining("[AMBIGUOUS]");
    assertThat(app.find(Duration.class)).isEmpty();
  }

  @Test
  void aLazyBeanThatTurnsOutNullIsNamed() {
    context.registerBean("absent", Duration.class, () -> null, bean -> bean.setLazyInit(true));
    start(Object.class);

    assertThatThrownBy(() -> app.get(Duration.class))
        .hasMessageContainingAll("[CREATION_FAILED]", "The bean absent is null")
        .hasMessageNotContaining("NullBean");
  }

  static class Made {
    final AtomicInteger count = new AtomicInteger();

    @Bean
    @Lazy
    Gateway lazy() {
      return new Gateway("lazy " + count.incrementAndGet());
    }

    @Bean
    @org.springframework.context.annotation.Scope("prototype")
    StringBuilder prototype() {
      return new StringBuilder();
    }
  }

  @Test
  void aLazyBeanWaitsForItsFirstUseAndAPrototypeIsNewEachTime() {
    start(Made.class);
    app.validate();
    assertThat(context.getBean(Made.class).count).hasValue(0);

    assertThat(app.get(Gateway.class)).isSameAs(app.get(Gateway.class));
    assertThat(context.getBean(Made.class).count).hasValue(1);
    assertThat(app.get(StringBuilder.class)).isNotSameAs(app.get(StringBuilder.class));
  }

  @Test
  void aParentsBeansAreOfferedUnlessTheChildHasTheName() {
    try (var parent = new AnnotationConfigApplicationContext(Rivals.class)) {
      context.setParent(parent);
      context.registerBean("one", Gateway.class, () -> new Gateway("the child's"));
      start(Stores.class);

      assertThat(app.all(Gateway.class))
          .extracting(Gateway::name)
          .containsExactly("the child's", "other");
    }
  }

  @Test
  void aChildsPrimaryBeanBeatsItsParentsWhichBeatsTheRest() {
    try (var parent = new AnnotationConfigApplicationContext(Gateways.class)) {
      context.setParent(parent);
      context.registerBean("plain", Gateway.class, () -> new Gateway("plain"));
      context.registerBean(
          "own", Gateway.class, () -> new Gateway("own"), bean -> bean.setPrimary(true));
      start(Object.class);

      assertThat(app.get(Gateway.class)).isSameAs(context.getBean(Gateway.class));
      assertThat(app.all(Gateway.class)).extracting(Gateway::name).startsWith("own", "card");
    }
  }

  static class OnlyForSpring implements Supplier<String> {
    @Inject
    @Value("text")
    String text;

    @Override
    public String get() {
      return text;
    }
  }

  @Test
  void aBeanThatWeftCouldNotInjectIsStillOfferedAsItsInterfaces() {
    start(OnlyForSpring.class);

    assertThat(app.get(new Key<Supplier<String>>() {}).get()).isEqualTo("text");
  }

  @Test
  void closingTheResultWithdrawsEverything() throws Exception {
    context.register(Gateways.class);
    context.refresh();
    String empty = app.graph().toString();

    try (AutoCloseable sharing = WeftSpring.share(context, app)) {
      assertThat(app.get(Gateway.class).name).isEqualTo("card");
      assertThatThrownBy(() -> WeftSpring.share(context, app)).hasMessageContaining("already");
    }

    assertThat(app.graph()).hasToString(empty);
    assertThat(context.isActive()).isTrue();
  }

  @Test
  void closingTheContextWithdrawsItsBeansAndItCannotBeSharedAgain() {
    start(Gateways.class);

    context.close();

    assertThat(app.find(Gateway.class)).isEmpty();
    assertThatThrownBy(() -> WeftSpring.share(context, app)).hasMessageContaining("is closed");
  }

  @Test
  void aRefreshThatFailsLeavesNothingBehind() {
    context.registerBean(
        Locale.class,
        () -> {
          throw new IllegalStateException("broken");
        });

    assertThatThrownBy(() -> start(Gateways.class)).hasRootCauseMessage("broken");

    assertThat(app.find(Gateway.class)).isEmpty();
    assertThat(Scope.current()).isSameAs(Scope.global());
  }
}
