package dev.weft.spring.internal;

import static java.util.Objects.requireNonNull;

import dev.weft.Scope;
import dev.weft.servlet.WeftFilter;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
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
    FilterRegistrationBean<Filter> registration =
        new FilterRegistrationBean<>(new Serving(new WeftFilter(app), app));
    registration.setDispatcherTypes(EnumSet.allOf(DispatcherType.class));
    // Its order alone ties with each filter that has none.
    registration.setMatchAfter(true);
    return registration;
  }

  /** Tells {@link CaptiveBeans} when a thread has a request's scope to ask. */
  private record Serving(WeftFilter filter, Scope app) implements Filter {
    @Override
    public void init(FilterConfig config) {
      filter.init(config);
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
        throws IOException, ServletException {
      Scope outer = CaptiveBeans.SERVING.get();
      CaptiveBeans.SERVING.set(app);
      try {
        filter.doFilter(request, response, chain);
      } finally {
        CaptiveBeans.SERVING.set(outer);
      }
    }
  }
}
