package dev.weft.spring.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.when;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.data.repository.config.BootstrapMode;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.bean.override.mockito.MockitoBean;

@DataJpaTest(showSql = false, bootstrapMode = BootstrapMode.DEFERRED)
@DirtiesContext
class JpaSliceTest {
  @TestConfiguration(proxyBeanMethods = false)
  static class Background {
    @Bean
    SimpleAsyncTaskExecutor applicationTaskExecutor() {
      return new SimpleAsyncTaskExecutor();
    }
  }

  @MockitoBean Prices prices;
  @Autowired Customers customers;

  @Test
  void aSliceThatBootsHibernateInTheBackgroundInjectsItsBeansAndMocks() {
    when(prices.of("tea")).thenReturn(9);

    Customer saved = customers.saveAndFlush(new Customer());

    assertThat(saved.number).isEqualTo(1);
    assertThat(saved.peers()).isZero();
    assertThat(new Order("tea").total()).isEqualTo("9 EUR");
  }
}
