package dev.weft.spring;

import dev.weft.spring.internal.ComponentCheck;
import dev.weft.spring.internal.RequestScopes;
import dev.weft.spring.internal.SharedContext;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/**
 * {@linkplain WeftSpring#share Shares} a Spring Boot application with the global scope, checks its
 * components as it starts, and gives each servlet request a scope. The property {@code
 * weft.enabled=false} switches it off, and {@code weft.validate=false} only the check.
 */
@AutoConfiguration
@ConditionalOnProperty(name = SharedContext.ENABLED, matchIfMissing = true)
@Import(RequestScopes.class)
public final class WeftAutoConfiguration {
  private WeftAutoConfiguration() {}

  @Bean
  static BeanFactoryPostProcessor weftSharing(ConfigurableApplicationContext context) {
    return beans -> SharedContext.shareApplication(context);
  }

  @Bean
  @ConditionalOnProperty(name = "weft.validate", matchIfMissing = true)
  static SmartInitializingSingleton weftComponentCheck(ConfigurableApplicationContext context) {
    return new ComponentCheck(context);
  }
}
