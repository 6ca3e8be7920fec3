package dev.weft.spring.shop;

import jakarta.servlet.http.HttpServletRequest;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.web.context.annotation.RequestScope;

/** An application with no code for Weft. */
@SpringBootApplication(proxyBeanMethods = false)
class ShopApplication {
  @Bean
  Prices prices() {
    return item -> item.length();
  }

  @Bean
  @RequestScope
  Visit visit(HttpServletRequest request) {
    return new Visit(request.getParameter("user"));
  }
}
