package dev.weft.spring.shop;

import jakarta.servlet.http.HttpServletRequest;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Scope;
import org.springframework.web.context.annotation.RequestScope;

/** An application with no code for Weft. */
@SpringBootApplication(proxyBeanMethods = false)
class ShopApplication {
  @Bean
  Prices prices() {
    return item -> item.length();
  }

  @Bean
  @Scope("request")
  Receipt.Clerk clerk() {
    return new Receipt.Clerk("ada");
  }

  @Bean
  @RequestScope
  Visit visit(HttpServletRequest request) {
    return new Visit(request.getParameter("user"));
  }
}
