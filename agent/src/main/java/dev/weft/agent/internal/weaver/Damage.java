package dev.weft.agent.internal.weaver;

/** Says in what way a class file breaks the JVM's specification. */
final class Damage extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  Damage(String description) {
    super(description);
  }
}
