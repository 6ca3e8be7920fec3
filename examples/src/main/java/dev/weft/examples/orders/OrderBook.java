package dev.weft.examples.orders;

import dev.weft.Component;
import dev.weft.Lifetime;
import dev.weft.examples.storage.Transaction;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Optional;

/** The orders of this request's customer, and nobody else's. */
@Component(lifetime = Lifetime.PER_SCOPE)
final class OrderBook {
  @Inject private Transaction transaction;
  @Inject private Customer customer;
  @Inject private Clock clock;

  /** Records an order and returns its id. */
  long add(String product, int quantity, BigDecimal total) {
    String sql =
        """
        select id from final table (
          insert into orders (customer, product, quantity, total, placed) values (?, ?, ?, ?, ?))
        """;
    LocalDate today = LocalDate.now(clock);
    return transaction
        .first(sql, row -> row.getLong("id"), customer.name(), product, quantity, total, today)
        .orElseThrow();
  }

  Optional<Receipt> find(long id) {
    String sql = "select * from orders where id = ? and customer = ?";
    return transaction.first(sql, OrderBook::receipt, id, customer.name());
  }

  boolean isEmpty() {
    String sql = "select id from orders where customer = ? and status = 'PLACED' limit 1";
    return transaction.first(sql, row -> row.getLong("id"), customer.name()).isEmpty();
  }

  /** Returns whether it was this call that cancelled the order. */
  boolean cancel(long id) {
    String sql =
        "update orders set status = 'CANCELLED' where id = ? and customer = ? and status = 'PLACED'";
    return transaction.update(sql, id, customer.name()) == 1;
  }

  private static Receipt receipt(ResultSet row) throws SQLException {
    return new Receipt(
        row.getLong("id"),
        row.getString("customer"),
        row.getString("product"),
        row.getInt("quantity"),
        row.getBigDecimal("total"),
        row.getString("placed"),
        row.getString("status"));
  }
}
