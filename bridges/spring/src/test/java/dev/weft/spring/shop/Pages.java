package dev.weft.spring.shop;

import dev.weft.Component;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class Pages {
  @Component
  static class Greeting {
    @Inject Visit visit;
    @Inject HttpServletRequest request;
  }

  @GetMapping("/greeting")
  String greeting() {
    Greeting greeting = new Greeting();
    return greeting.visit.user() + " " + greeting.request.getParameter("user");
  }
}
