package dev.weft.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.springframework.aop.support.AopUtils;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabase;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseBuilder;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseType;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronizationManager;

class TransactionsTest extends SharedWithoutBoot {
  @EnableTransactionManagement
  static class Database implements TransactionExecutionListener {
    int begun;

    @Bean
    EmbeddedDatabase source() {
      return new EmbeddedDatabaseBuilder()
          .setType(EmbeddedDatabaseType.H2)
          .generateUniqueName(true)
          .build();
    }

    @Bean
    JdbcTemplate jdbc(EmbeddedDatabase source) {
      JdbcTemplate jdbc = new JdbcTemplate(source);
      jdbc.execute("create table entry (amount int check amount > 0)");
      return jdbc;
    }

    @Bean
    DataSourceTransactionManager transactions(EmbeddedDatabase source) {
      DataSourceTransactionManager manager = new DataSourceTransactionManager(source);
      manager.addListener(this);
      return manager;
    }

    @Override
    public void beforeBegin(TransactionExecution transaction) {
      begun++;
    }
  }

  @Component(intercept = Transactional.class)
  static final class Transfer {
    @Inject private JdbcTemplate jdbc;

    @Transactional
    private void book(int... amounts) {
      for (int amount : amounts) {
        jdbc.update("insert into entry values (?)", amount);
      }
    }
  }

  private List<Integer> entries() {
    return app.get(JdbcTemplate.class).queryForList("select amount from entry", Integer.class);
  }

  @Test
  void aPrivateMethodCommitsOrRollsBack() {
    start(Database.class);

    app.run(() -> new Transfer().book(1, 2));
    assertThatThrownBy(() -> app.run(() -> new Transfer().book(3, -4)))
        .hasMessageContaining("Check constraint");

    assertThat(entries()).containsExactly(1, 2);
  }

  @Component(intercept = {Transactional.class, jakarta.transaction.Transactional.class})
  static class Rules {
    @Inject JdbcTemplate jdbc;

    @Transactional(rollbackFor = IOException.class)
    void outer() throws IOException {
      jdbc.update("insert into entry values (1)");
      inner();
      throw new IOException("late");
    }

    @jakarta.transaction.Transactional(jakarta.transaction.Transactional.TxType.REQUIRES_NEW)
    private void inner() {
      jdbc.update("insert into entry values (2)");
    }
  }

  @Test
  void theAnnotationsMembersHoldAlsoForACallOnThis() {
    start(Database.class);

    try (Scope.Entered unused = app.enter()) {
      assertThatThrownBy(new Rules()::outer).isExactlyInstanceOf(IOException.class);
    }

    assertThat(entries()).containsExactly(2);
  }

  @Component(intercept = Transactional.class)
  @Transactional(propagation = Propagation.REQUIRES_NEW)
  static final class WovenBean {
    public boolean isInTransaction() {
      return isActive();
    }

    private boolean isActive() {
      return TransactionSynchronizationManager.isActualTransactionActive();
    }
  }

  @Test
  void aComponentThatSpringBuildsGetsOneTransactionAndNoProxy() {
    start(Database.class, WovenBean.class);

    assertThat(app.call(context.getBean(WovenBean.class)::isInTransaction)).isTrue();
    assertThat(context.getBean(Database.class).begun).isEqualTo(1);
  }

  static class ProxiedBean implements Supplier<Boolean> {
    @Override
    @Transactional
    public Boolean get() {
      return TransactionSynchronizationManager.isActualTransactionActive();
    }
  }

  @Component
  static class Caller {
    @Inject Supplier<Boolean> inTransaction;
  }

  @Test
  void anOrdinaryBeanKeepsItsProxyAlsoForAComponentThatIsBuiltFirst() {
    start(Caller.class, Database.class, ProxiedBean.class);

    for (Caller caller : List.of(context.getBean(Caller.class), app.call(Caller::new))) {
      assertThat(AopUtils.isJdkDynamicProxy(caller.inTransaction)).isTrue();
      assertThat(caller.inTransaction.get()).isTrue();
    }
    app.validate(Caller.class);
  }

  @Component
  static class Forgetful {
    @Transactional
    void save() {}
  }

  @Test
  void aComponentThatDoesNotListTheAnnotationIsRefused() {
    start(Database.class);

    assertThatThrownBy(() -> app.call(Forgetful::new)).hasMessageContaining("[UNSUPPORTED]");
  }
}
