package dev.weft.examples.storage;

import dev.weft.Settings;
import java.time.Duration;

/** The keys under {@code db}. One that is misspelt, missing or out of range stops the start. */
@Settings("db")
record DatabaseSettings(String url, @Settings.Default("4") int poolSize, Duration timeout) {
  DatabaseSettings {
    if (poolSize < 1) {
      throw new IllegalArgumentException("db.pool-size must be at least 1");
    }
  }
}
