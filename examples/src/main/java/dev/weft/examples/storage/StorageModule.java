package dev.weft.examples.storage;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.weft.Lifetime;
import dev.weft.Provides;
import java.sql.SQLException;
import javax.sql.DataSource;

/** What comes from a library, or needs more than a constructor. */
public final class StorageModule {
  /** The scope closes the pool, after everything that uses it. */
  @Provides
  DataSource pool(DatabaseSettings db) {
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(db.url());
    config.setMaximumPoolSize(db.poolSize());
    config.setConnectionTimeout(db.timeout().toMillis());
    return new HikariDataSource(config);
  }

  /** Begun when a request first needs it, and closed with that request's scope. */
  @Provides(lifetime = Lifetime.PER_SCOPE)
  Transaction transaction(Database database) throws SQLException {
    return database.begin();
  }
}
