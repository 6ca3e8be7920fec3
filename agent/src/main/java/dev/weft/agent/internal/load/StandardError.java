package dev.weft.agent.internal.load;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;

/**
 * The process's own error stream. An application may point {@code System.err} at its logging, and
 * the classes that this loaded from inside the transformer would escape weaving.
 */
final class StandardError {
  private static final PrintStream STREAM =
      new PrintStream(new FileOutputStream(FileDescriptor.err), true);

  private StandardError() {}

  static void report(String message) {
    STREAM.println("[weft] " + message);
  }
}
