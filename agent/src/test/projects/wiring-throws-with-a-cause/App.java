package shop;

import dev.weft.Scope;
import java.io.IOException;
import java.io.UncheckedIOException;

class App {
  static void configure(Scope app) {
    throw new UncheckedIOException("No settings", new IOException("app.yaml is locked")); // -
  }
}
