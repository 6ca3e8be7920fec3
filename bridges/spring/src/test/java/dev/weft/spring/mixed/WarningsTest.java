package dev.weft.spring.mixed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.junit.Bind;
import dev.weft.spring.WeftAutoConfiguration;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Clock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.test.context.TestContextManager;

/** Annotations that one container reads, on what the other makes. */
@ExtendWith(OutputCaptureExtension.class)
class WarningsTest {
  @AutoConfigurationPackage
  static class Application {}

  static class Document {
    @PersistenceContext EntityManager entities;
  }

  @Component
  static class Invoice extends Document {
    @Autowired Clock clock;
    @Inject @Autowired Clock forBoth;

    @Value("${title}")
    void setTitle(String title) {}
  }

  @Component
  static class Bean {
    @Autowired Clock clock;
  }

  @Test
  void theStartNamesTheMembersThatNewWouldLeaveNull(CapturedOutput output) {
    new ApplicationContextRunner()
        .withConfiguration(AutoConfigurations.of(WeftAutoConfiguration.class))
        .withUserConfiguration(Application.class, Bean.class)
        .withBean(Clock.class, Clock::systemUTC)
        .run(context -> assertThat(context).hasNotFailed());

    assertThat(output.getErr().replace(getClass().getName() + '$', ""))
        .contains("annotations: Document.entities, Invoice.clock, Invoice.setTitle. Give");
  }

  static class Binding {
    @Bind Clock clock = Clock.systemUTC();
  }

  @Test
  void aTestOfSpringsIsToldThatBindReplacesNoBean(CapturedOutput output) throws Exception {
    new TestContextManager(Binding.class).beforeTestClass();

    assertThat(output.getErr()).contains("Binding.clock has @Bind", "@MockitoBean");
  }
}
