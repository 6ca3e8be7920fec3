package dev.weft.examples.http;

/** A request that the service cannot make sense of. The message is fit for its sender. */
final class BadRequest extends RuntimeException {
  private final int status;

  BadRequest(int status, String message) {
    super(message);
    this.status = status;
  }

  int status() {
    return status;
  }
}
