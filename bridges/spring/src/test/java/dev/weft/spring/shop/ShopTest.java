package dev.weft.spring.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Scope;
import jakarta.persistence.EntityManagerFactory;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** The application as it runs in production: on Tomcat, in the global scope. */
class ShopTest {
  @AutoClose static ConfigurableApplicationContext context;

  @BeforeAll
  static void start() {
    context = SpringApplication.run(ShopApplication.class);
  }

  @Test
  void newGetsBeansAndPropertiesOnAnyThread() {
    assertThat(CompletableFuture.supplyAsync(() -> new Order("tea").total()).join())
        .isEqualTo("3 EUR");
    assertThat(context.getBean(Scope.class)).isSameAs(Scope.global());
    assertThat(Scope.current()).isSameAs(Scope.global());
  }

  @Test
  void anEntityItsListenerAndItsConverterAreInjected() {
    Customers customers = context.getBean(Customers.class);
    customers.save(new Customer());
    Long id = customers.save(new Customer()).id;

    Customer loaded = customers.findById(id).orElseThrow();

    assertThat(loaded.peers()).isEqualTo(1);
    assertThat(loaded.number).isEqualTo(2);
    assertThat(loaded.favorite).isEqualTo("tea for 3");
    assertThat(Customer.IN_A_STATIC_FIELD.convertToDatabaseColumn("a")).startsWith("a for");
    assertThat(Customer.Tier.BASIC.members.get()).isSameAs(customers);
    assertThat(new Parcel().address.customers).isSameAs(customers);
  }

  @Test
  void aListenerIsRefusedTheBeanOfOneRequest() {
    EntityManagerFactory database = context.getBean(EntityManagerFactory.class);
    RequestContextHolder.setRequestAttributes(
        new ServletRequestAttributes(new MockHttpServletRequest()));
    try {
      assertThatThrownBy(
              () -> database.runInTransaction(entities -> entities.persist(new Receipt())))
          .hasStackTraceContaining("The bean clerk belongs to one request");
    } finally {
      RequestContextHolder.resetRequestAttributes();
    }
  }

  @Test
  void aComponentThatSpringBuildsUsesTheSharedEntityManagerInItsTransaction() {
    assertThat(context.getBean(Directory.class).size())
        .isEqualTo(context.getBean(Customers.class).count());
  }

  @Test
  void eachRequestSeesItsOwnBeanAndItself() {
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    String page = "http://127.0.0.1:" + Scope.global().get(int.class, "local.server.port");

    List<CompletableFuture<HttpResponse<String>>> answers =
        IntStream.range(0, 50)
            .mapToObj(user -> HttpRequest.newBuilder(URI.create(page + "/greeting?user=" + user)))
            .map(request -> client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()))
            .toList();

    for (int user = 0; user < answers.size(); user++) {
      assertThat(answers.get(user).join().body()).isEqualTo(user + " " + user);
    }
  }
}
