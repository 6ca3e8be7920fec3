package dev.weft.spring.internal;

import static java.util.Objects.requireNonNull;

import dev.weft.Scope;
import dev.weft.servlet.WeftFilter;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import java.util.EnumSet;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Gives each servlet request a scope, under {@code MockMvc} too. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnProperty(name = SharedContext.ENABLED, matchIfMissing = true)
public final class RequestScopes {
  private RequestScopes() {}

  /** It is the last filter, so the scope holds the request as Spring Security has wrapped it. */
  @Bean
  static FilterRegistrationBean<Filter> weftFilter(ApplicationContext context) {
    Scope app = requireNonNull(OpenContexts.find(context)).scope;
    FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>(new WeftFilter(app));
    registration.setDispatcherTypes(EnumSet.allOf(DispatcherType.class));
    // Its order alone ties with each filter that has none.
    registration.setMatchAfter(true);
    return registration;
  }
}
