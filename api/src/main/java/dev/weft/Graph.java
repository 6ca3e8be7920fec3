package dev.weft;

/**
 * A snapshot of a scope's registrations, its ancestors' and what each depends on. It never shows a
 * value, and taking it runs no user code. Users do not implement this interface.
 */
public interface Graph {
  /** An indented tree, for a terminal or a log. */
  String toText();

  /** Graphviz source. */
  String toDot();

  /** A Mermaid flowchart. */
  String toMermaid();
}
