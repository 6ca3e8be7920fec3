package dev.weft.guice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.name.Names;
import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;
import org.apache.ibatis.session.SqlSessionFactory;
import org.apache.ibatis.transaction.jdbc.JdbcTransactionFactory;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.mybatis.guice.MyBatisModule;
import org.mybatis.guice.datasource.builtin.PooledDataSourceProvider;
import org.mybatis.guice.transactional.Transactional;

/** A published module, unchanged. */
class MyBatisTest {
  public interface Stock {
    @Update("create table stock (item varchar primary key)")
    void create();

    @Insert("insert into stock values (#{item})")
    void add(String item);

    @Select("select item from stock order by item")
    List<String> items();
  }

  public static class Warehouse {
    @Inject Stock stock;

    @Transactional
    public void receive(List<String> items) {
      items.forEach(stock::add);
    }
  }

  static class Database extends MyBatisModule {
    @Override
    protected void initialize() {
      environmentId("test");
      bindDataSourceProviderType(PooledDataSourceProvider.class);
      bindTransactionFactoryType(JdbcTransactionFactory.class);
      addMapperClass(Stock.class);
      bind(Warehouse.class);
      Names.bindProperties(
          binder(),
          Map.of(
              "JDBC.driver",
              "org.h2.Driver",
              "JDBC.url",
              "jdbc:h2:mem:stock",
              "JDBC.autoCommit",
              "false"));
    }
  }

  @Component
  static class Delivery {
    @Inject Stock stock;
    @Inject Warehouse warehouse;
    @Inject SqlSessionFactory sessions;

    Delivery(String... items) {
      warehouse.receive(List.of(items));
    }
  }

  @AutoClose private final Scope app = Scope.create();

  @Test
  void itsMappersAndItsTransactionsServeNew() {
    Injector injector = Guice.createInjector(new Database());
    WeftGuice.share(injector, app);
    app.validate(Delivery.class);
    app.get(Stock.class).create();

    Delivery delivery = app.call(() -> new Delivery("tea", "milk"));
    assertThatThrownBy(() -> app.call(() -> new Delivery("rice", "tea")))
        .hasMessageContaining("primary key violation");

    assertThat(delivery.stock.items()).containsExactly("milk", "tea");
    assertThat(delivery.sessions).isSameAs(injector.getInstance(SqlSessionFactory.class));
  }
}
