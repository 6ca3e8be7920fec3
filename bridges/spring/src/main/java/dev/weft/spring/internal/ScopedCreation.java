package dev.weft.spring.internal;

import dev.weft.Scope;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.metrics.ApplicationStartup;
import org.springframework.core.metrics.StartupStep;

/**
 * Creates each singleton in the context's scope. A lazy one would otherwise keep the values of the
 * request that happened to need it first. A startup step is the only hook that spans a whole
 * creation, and that ends even if it fails.
 */
record ScopedCreation(ApplicationStartup inner, ConfigurableListableBeanFactory beans, Scope scope)
    implements ApplicationStartup {
  @Override
  public StartupStep start(String name) {
    StartupStep step = inner.start(name);
    return name.equals("spring.beans.instantiate") ? new Creation(step) : step;
  }

  private final class Creation implements StartupStep {
    private final StartupStep step;
    private @Nullable NewSingleton singleton;

    Creation(StartupStep step) {
      this.step = step;
    }

    @Override
    public StartupStep tag(String key, String value) {
      step.tag(key, value);
      if (key.equals("beanName") && BeanReader.definesSingleton(beans, value)) {
        singleton = new NewSingleton(scope);
      }
      return this;
    }

    @Override
    public StartupStep tag(String key, Supplier<String> value) {
      step.tag(key, value);
      return this;
    }

    @Override
    public void end() {
      try (NewSingleton unused = singleton) {
        step.end();
      }
    }

    @Override
    public String getName() {
      return step.getName();
    }

    @Override
    public long getId() {
      return step.getId();
    }

    @Override
    public @Nullable Long getParentId() {
      return step.getParentId();
    }

    @Override
    public Tags getTags() {
      return step.getTags();
    }
  }
}
