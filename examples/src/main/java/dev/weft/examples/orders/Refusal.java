package dev.weft.examples.orders;

/** The shop's no to a request that it understood. The message is fit for the customer. */
public final class Refusal extends RuntimeException {
  /** Why not. */
  public enum Reason {
    NOT_FOUND,
    INVALID,
    CONFLICT
  }

  private final Reason reason;

  Refusal(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }
}
