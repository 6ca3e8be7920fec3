package dev.weft.contract.diagnostics.scanned;

import dev.weft.Component;
import jakarta.inject.Inject;
import java.time.Clock;

/** A component that {@code scan} finds and cannot register. */
@Component
public class Receipt {
  @Inject Clock clock;

  public Receipt(String orderId) {}
}
