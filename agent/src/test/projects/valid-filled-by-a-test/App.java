package shop;

import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import org.mockito.InjectMocks;

class App {
  @InjectMocks Receipt underTest = new Receipt();

  static void run(Scope app) throws ReflectiveOperationException {
    Receipt receipt = new Receipt();
    Receipt.class.getDeclaredField("clock").set(receipt, Clock.systemUTC());
    receipt.clock.millis();
  }
}

class Receipt {
  @Inject Clock clock;
}
