package dev.weft.agent.internal.program;

/** A line of a source file, which has its path if it was found, or else its name. */
public record Position(String file, int line) {
  @Override
  public String toString() {
    return file + ":" + line;
  }
}
