package dev.weft.examples.storage;

import dev.weft.Component;
import dev.weft.HealthCheck;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;

/** The shop's tables. Being eager, a database that cannot be reached stops the start. */
@Component(eager = true)
final class Database implements HealthCheck {
  private static final String SCHEMA =
      """
      create table if not exists products (
        name varchar primary key,
        price decimal(12, 2) not null,
        stock int not null check (stock >= 0)
      ) as values ('wool', 8.50, 100), ('shuttle', 19.00, 20), ('loom', 240.00, 1);

      create table if not exists orders (
        id bigint generated always as identity primary key,
        customer varchar not null,
        product varchar not null references products,
        quantity int not null,
        total decimal(12, 2) not null,
        placed date not null,
        status varchar not null default 'PLACED'
      )
      """;

  @Inject private DataSource pool;

  Database() throws SQLException {
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute(SCHEMA);
    }
  }

  Transaction begin() throws SQLException {
    Connection connection = pool.getConnection();
    connection.setAutoCommit(false);
    return new Transaction(connection);
  }

  @Override
  public void checkHealth() throws SQLException {
    try (Connection connection = pool.getConnection()) {
      if (!connection.isValid(1)) {
        throw new SQLException("The database does not answer");
      }
    }
  }
}
