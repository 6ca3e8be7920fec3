package dev.weft.agent.internal.weaver;

/** Says why a component cannot be woven, and what to do about it. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String reason;
  private final String fix;

  /** The reason names the class, and the member if there is one. */
  Refusal(String reason, String fix) {
    super(reason + "\n  fix: " + fix);
    this.reason = reason;
    this.fix = fix;
  }

  /** For a class file that is damaged, or that broke the weaver. */
  public static Refusal ofFailure(String className, Throwable cause) {
    String reason =
        cause instanceof Damage
            ? "its class file is damaged: " + cause.getMessage()
            : cause.toString();
    Refusal refusal =
        new Refusal(
            className + " could not be woven: " + reason,
            "recompile it; if its class file is sound, report this as a bug in Weft");
    refusal.initCause(cause);
    return refusal;
  }

  public String reason() {
    return reason;
  }

  public String fix() {
    return fix;
  }
}
