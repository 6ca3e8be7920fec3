package dev.weft.spring.internal;

import java.util.List;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.test.context.ContextConfigurationAttributes;
import org.springframework.test.context.ContextCustomizer;
import org.springframework.test.context.ContextCustomizerFactory;
import org.springframework.test.context.MergedContextConfiguration;

/** Gives each context of Spring's test framework, a slice too, a scope of its own. */
final class TestContextSharing implements ContextCustomizerFactory {
  @Override
  public ContextCustomizer createContextCustomizer(
      Class<?> test, List<ContextConfigurationAttributes> attributes) {
    return new Customizer();
  }

  /** It is part of the key of Spring's cache, so all are equal. */
  private record Customizer() implements ContextCustomizer {
    @Override
    public void customizeContext(
        ConfigurableApplicationContext context, MergedContextConfiguration configuration) {
      context.addBeanFactoryPostProcessor(beans -> share(context));
    }

    private static void share(ConfigurableApplicationContext context) {
      if (OpenContexts.find(context) == null
          && context.getEnvironment().getProperty(SharedContext.ENABLED, Boolean.class, true)) {
        SharedContext shared = SharedContext.isolate(context);
        shared.publishScope();
        // This lasts into the first test, and so covers Boot's runners.
        TestScopes.use(shared);
      }
    }
  }
}
