package dev.weft.contract.othercode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import java.util.Locale;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.cfg.Configuration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.aop.framework.ProxyFactory;

/** The recipes of docs/other-code.md for proxies and entities. */
class GeneratedSubclassTest {
  private static final Logger LIBRARIES = Logger.getLogger("org");

  @AutoClose private final Scope app = Scope.create();

  @BeforeAll
  static void silenceTheLibraries() {
    LIBRARIES.setLevel(Level.OFF);
  }

  @Component
  public static class Greeter {
    @Inject Locale locale;

    public Locale overridable() {
      return locale;
    }

    public final Locale notOverridable() {
      return locale;
    }
  }

  @Test
  void aProxyOfSpringsHasNullFieldsAndForwardsWhatItCanOverride() {
    app.register(Locale.ITALY);
    ProxyFactory factory = new ProxyFactory(app.call(Greeter::new));
    factory.setProxyTargetClass(true);

    Greeter proxy = (Greeter) app.call(factory::getProxy);

    assertThat(proxy.overridable()).isEqualTo(Locale.ITALY);
    assertThat(proxy.notOverridable()).isNull();
    assertThat(proxy.locale).isNull();
  }

  static class Orders {
    @Inject SessionFactory sessions;
    int overridableCallbacks;
    int privateCallbacks;
  }

  @Entity(name = "Customer")
  @Component
  public static class Customer {
    @Id @GeneratedValue Long id;
    @Inject transient Orders orders;

    @PostConstruct
    void overridable() {
      orders.overridableCallbacks++;
    }

    @Inject
    private void notOverridable() {
      orders.privateCallbacks++;
    }

    public Orders orders() {
      return orders;
    }
  }

  private final Configuration hibernate =
      new Configuration()
          .addAnnotatedClass(Customer.class)
          .setProperty("hibernate.connection.url", "jdbc:h2:mem:customers")
          .setProperty("hibernate.hbm2ddl.auto", "create-drop");

  @Test
  void hibernateMakesAnEntityWhileItBoots() {
    app.register(Orders.class);
    app.register(SessionFactory.class, s -> hibernate.buildSessionFactory());

    assertThatThrownBy(() -> app.get(SessionFactory.class)).hasStackTraceContaining("[CYCLE]");
  }

  @Test
  void bootedInTheInertScopeItInjectsWhatItLoadsLaterAndItsProxies() {
    app.register(Orders.class);
    app.register(SessionFactory.class, s -> Scope.inert().call(hibernate::buildSessionFactory));
    Orders orders = app.get(Orders.class);
    Customer saved = app.call(Customer::new);
    orders.sessions.inTransaction(session -> session.persist(saved));

    try (Session session = orders.sessions.openSession()) {
      Customer proxy = app.call(() -> session.getReference(Customer.class, saved.id));
      assertThat(proxy).isNotExactlyInstanceOf(Customer.class);
      assertThat(proxy.orders).isSameAs(orders);
      assertThat(app.call(proxy::orders)).isSameAs(orders);
    }
    assertThat(orders.overridableCallbacks).as("the saved and the loaded one").isEqualTo(2);
    assertThat(orders.privateCallbacks).as("those and the proxy").isEqualTo(3);
  }
}
