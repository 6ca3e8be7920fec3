package dev.weft.contract.othercode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.PrePersist;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Locale;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.SessionFactoryObserver;
import org.hibernate.annotations.IdGeneratorType;
import org.hibernate.annotations.NamedQuery;
import org.hibernate.boot.Metadata;
import org.hibernate.boot.registry.BootstrapServiceRegistryBuilder;
import org.hibernate.boot.spi.BootstrapContext;
import org.hibernate.cfg.Configuration;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.id.IdentifierGenerator;
import org.hibernate.integrator.spi.Integrator;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The recipe of docs/hibernate.md. */
class HibernateTest {
  private static final Logger LIBRARIES = Logger.getLogger("org");

  @AutoClose private final Scope app = Scope.create();

  static class UninjectedSamples implements Integrator {
    @Override
    public void integrate(
        Metadata model, BootstrapContext boot, SessionFactoryImplementor factory) {
      Class<?>[] entities =
          model.getEntityBindings().stream()
              .map(entity -> entity.getMappedClass())
              .filter(type -> type != null) // an entity may be a map
              .toArray(Class<?>[]::new);
      Scope.Entered suspension = Scope.suspendInjection(entities);
      factory.addObserver(
          new SessionFactoryObserver() {
            @Override
            public void sessionFactoryCreated(SessionFactory created) {
              suspension.close();
            }

            @Override
            public void sessionFactoryClosed(SessionFactory failed) {
              suspension.close();
            }
          });
    }
  }

  static class Customers {
    @Inject SessionFactory sessions;
    int overridableCallbacks;
    int privateCallbacks;

    long count() {
      return sessions.fromSession(
          session ->
              session.createSelectionQuery("from Customer", Customer.class).getResultCount());
    }
  }

  @Entity(name = "Customer")
  @EntityListeners(Numbering.class)
  @Component
  public static class Customer {
    @Id @GeneratedValue Long id;
    @Inject transient Customers customers;
    String number;

    @PostConstruct
    void overridable() {
      customers.overridableCallbacks++;
    }

    @Inject
    private void notOverridable() {
      customers.privateCallbacks++;
    }

    public Customers customers() {
      return customers;
    }
  }

  @Component
  public static class Numbering {
    @Inject Locale locale;
    @Inject Provider<Customers> customers;

    @PrePersist
    void assign(Customer customer) {
      customer.number = locale.getCountry() + "-" + (customers.get().count() + 1);
    }
  }

  @BeforeEach
  void register() {
    LIBRARIES.setLevel(Level.OFF);
    app.register(Locale.ITALY);
    app.register(Customers.class);
  }

  private static SessionFactory boot(Configuration hibernate) {
    return hibernate
        .addAnnotatedClass(Customer.class)
        .setProperty("hibernate.connection.url", "jdbc:h2:mem:customers")
        .setProperty("hibernate.hbm2ddl.auto", "create-drop")
        .buildSessionFactory();
  }

  private static Configuration configuration() {
    return new Configuration(
        new BootstrapServiceRegistryBuilder().applyIntegrator(new UninjectedSamples()).build());
  }

  private Customer save() {
    Customer customer = app.call(Customer::new);
    app.get(SessionFactory.class).inTransaction(session -> session.persist(customer));
    return customer;
  }

  @Test
  void withoutTheRecipeTheEntityThatHibernateMakesAsItBootsIsACycle() {
    app.register(SessionFactory.class, s -> boot(new Configuration()));

    assertThatThrownBy(() -> app.get(SessionFactory.class)).hasStackTraceContaining("[CYCLE]");
  }

  @Test
  void aListenerIsInjected() {
    app.register(SessionFactory.class, s -> boot(configuration()));

    assertThat(List.of(save().number, save().number)).containsExactly("IT-1", "IT-2");
  }

  @Test
  void soAreTheEntitiesThatItLoadsAndTheirProxies() {
    app.register(SessionFactory.class, s -> boot(configuration()));
    Customer saved = save();
    Customers customers = app.get(Customers.class);

    try (Session session = customers.sessions.openSession()) {
      Customer proxy = app.call(() -> session.getReference(Customer.class, saved.id));
      assertThat(proxy).isNotExactlyInstanceOf(Customer.class);
      assertThat(proxy.customers).isSameAs(customers);
      assertThat(app.call(proxy::customers)).isSameAs(customers);
    }
    assertThat(customers.overridableCallbacks).as("the saved and the loaded one").isEqualTo(2);
    assertThat(customers.privateCallbacks).as("those and the proxy").isEqualTo(3);
  }

  @IdGeneratorType(Countries.class)
  @Retention(RetentionPolicy.RUNTIME)
  @interface Country {}

  @Component
  @SuppressWarnings("serial") // It is never serialized.
  public static class Countries implements IdentifierGenerator {
    @Inject Locale locale;

    @Override
    public Object generate(SharedSessionContractImplementor session, Object entity) {
      return locale.getCountry();
    }
  }

  @Entity(name = "Office")
  public static class Office {
    @Id @Country String id;
  }

  @Test
  void aGeneratorIsInjectedThoughItIsMadeInTheSameStage() {
    app.register(SessionFactory.class, s -> boot(configuration().addAnnotatedClass(Office.class)));
    Office office = new Office();

    app.get(SessionFactory.class).inTransaction(session -> session.persist(office));

    assertThat(office.id).isEqualTo("IT");
  }

  @Entity(name = "Broken")
  @NamedQuery(name = "broken", query = "from Nowhere")
  public static class Broken {
    @Id Long id;
  }

  @Test
  void aBootThatFailsLeavesTheInertScope() {
    try (Scope.Entered unused = app.enter()) {
      assertThatThrownBy(() -> boot(configuration().addAnnotatedClass(Broken.class)))
          .hasMessageContaining("Nowhere");

      assertThat(Scope.current()).isSameAs(app);
    }
  }
}
