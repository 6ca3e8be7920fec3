package dev.weft.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Scope;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

class FilterOrderTest {
  @RestController
  static class Application {
    @Bean
    Filter login() {
      return (request, response, chain) ->
          chain.doFilter(
              new HttpServletRequestWrapper((HttpServletRequest) request) {
                @Override
                public String getRemoteUser() {
                  return "ada";
                }
              },
              response);
    }

    @GetMapping("/user")
    String user() {
      return Scope.current().get(HttpServletRequest.class).getRemoteUser();
    }
  }

  @Test
  void theScopeHoldsTheRequestAsAFilterWithoutAnOrderHasWrappedIt() throws Exception {
    try (Site site = new Site(Application.class)) {
      assertThat(site.get("/user")).isEqualTo("ada");
    }
  }
}
