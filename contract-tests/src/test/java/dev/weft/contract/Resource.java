package dev.weft.contract;

import java.util.List;

/** Notes that it was closed. */
record Resource(String name, List<String> closed) implements AutoCloseable {
  @Override
  public void close() {
    closed.add(name);
  }
}
