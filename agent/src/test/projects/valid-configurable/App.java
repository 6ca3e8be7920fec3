package shop;

import dev.weft.Component;
import jakarta.inject.Inject;
import java.time.Clock;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Configurable;

class App {
  Object[] filledBySpringsAspect() {
    return new Object[] {new Receipt(), new Refund()};
  }
}

@Configurable
class Receipt {
  @Inject Clock clock;
}

@Component
class Refund extends Receipt {
  @Autowired String reason;
}
