package dev.weft.spring.shop;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

/** The slice has no repository, which the application's entity needs, and must start even so. */
@WebMvcTest
class WebSliceTest {
  @Autowired MockMvcTester browser;

  @Test
  void aMockRequestHasAScope() {
    assertThat(browser.get().uri("/greeting?user=ada")).hasBodyTextEqualTo("ada ada");
  }
}
