package dev.weft.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.springframework.boot.test.context.SpringBootTest.WebEnvironment.NONE;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.test.annotation.DirtiesContext;

/** Runs test classes of its own, so that it decides their order. */
class CachedContextsTest {
  private static final List<Locale> STARTED = new CopyOnWriteArrayList<>();

  @Component
  static class Greeting {
    @Inject Locale locale;
    @Inject List<Locale> all;
  }

  @Configuration(proxyBeanMethods = false)
  static class Application {
    @Bean
    Locale locale(@Value("${language}") String language) {
      return Locale.forLanguageTag(language);
    }

    @Bean
    ApplicationRunner runner() {
      return arguments -> STARTED.add(new Greeting().locale);
    }
  }

  abstract static class InTurn {
    @Autowired Locale own;

    @Test
    void onItsThreadAndOnOthers() {
      assertThat(new Greeting().all).containsExactly(own);
      assertThat(CompletableFuture.supplyAsync(Greeting::new).join().all).containsExactly(own);
    }
  }

  @SpringBootTest(classes = Application.class, properties = "language=it", webEnvironment = NONE)
  static class Italian extends InTurn {}

  @SpringBootTest(classes = Application.class, properties = "language=fr", webEnvironment = NONE)
  static class French extends InTurn {}

  @DirtiesContext
  static class ItalianOnceMore extends Italian {}

  abstract static class AtOnce {
    // Unlike a barrier, it tells JUnit's pool that it blocks, so the other test is sure to start.
    static final Phaser BOTH = new Phaser(2);
    @Autowired Locale own;

    @Test
    void onItsThreadAndNeverAnothersOnOthers() throws Exception {
      BOTH.awaitAdvanceInterruptibly(BOTH.arrive(), 60, TimeUnit.SECONDS);
      List<Locale> here = new Greeting().all;
      Optional<Locale> elsewhere = Scope.global().find(Locale.class);
      BOTH.awaitAdvanceInterruptibly(BOTH.arrive(), 60, TimeUnit.SECONDS);

      assertThat(here).containsExactly(own);
      assertThat(elsewhere).isEmpty();
    }
  }

  @SpringBootTest(classes = Application.class, properties = "language=de", webEnvironment = NONE)
  static class German extends AtOnce {}

  @SpringBootTest(classes = Application.class, properties = "language=ko", webEnvironment = NONE)
  static class Korean extends AtOnce {}

  @BeforeEach
  void forget() {
    STARTED.clear();
  }

  @Test
  void testsThatTakeTurnsEachSeeTheirOwnContext() {
    for (Class<?> test :
        List.of(Italian.class, French.class, ItalianOnceMore.class, French.class, Italian.class)) {
      run(false, test);
    }

    assertThat(STARTED).containsExactly(Locale.ITALIAN, Locale.FRENCH, Locale.ITALIAN);
    assertThat(Scope.current()).isSameAs(Scope.global());
    assertThat(Scope.global().find(Locale.class)).isEmpty();
  }

  @Test
  void soDoTestsThatRunAtOnce() {
    run(true, German.class, Korean.class);

    assertThat(STARTED).containsExactlyInAnyOrder(Locale.GERMAN, Locale.KOREAN);
  }

  private static void run(boolean parallel, Class<?>... tests) {
    String prefix = "junit.jupiter.execution.parallel.";
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(Stream.of(tests).map(test -> selectClass(test)).toList())
                .configurationParameter(prefix + "enabled", String.valueOf(parallel))
                .configurationParameter(prefix + "mode.classes.default", "concurrent")
                .configurationParameter(prefix + "config.strategy", "fixed")
                .configurationParameter(prefix + "config.fixed.parallelism", "3")
                .build(),
            listener);
    TestExecutionSummary summary = listener.getSummary();
    assertThat(summary.getFailures())
        .extracting(TestExecutionSummary.Failure::getException)
        .isEmpty();
    assertThat(summary.getTestsSucceededCount()).isEqualTo(tests.length);
  }
}
