package shop;

import dev.weft.ErrorCode;
import dev.weft.SuppressFindings;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.List;

class App {
  @SuppressFindings(ErrorCode.NOT_WOVEN)
  static final List<Receipt> FIELD = List.of(new Receipt());

  static final Receipt NEXT_FIELD = new Receipt();

  @SuppressFindings(ErrorCode.NOT_WOVEN)
  void method() {
    new Receipt();
    Runnable lambda = () -> new Receipt();
    new Object() {
      Receipt nested = new Receipt();
    };
  }

  @SuppressFindings(ErrorCode.MISSING)
  void otherCode() {
    new Receipt();
    new Draft();
  }
}

class Receipt {
  @Inject Clock clock;
}

@SuppressFindings(ErrorCode.NOT_WOVEN)
class Draft extends Receipt {}
