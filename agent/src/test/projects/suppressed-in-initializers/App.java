package shop;

import dev.weft.ErrorCode;
import dev.weft.SuppressFindings;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.function.Supplier;

class App {
  static int copies;

  static final Object BEFORE = copies > 0 ? new Receipt() : null;

  static {
    if (new Receipt().isPaid()) {
      new Receipt();
    }
  }

  @SuppressFindings(ErrorCode.NOT_WOVEN)
  static final Object CONDITIONAL =
      new Receipt().isPaid() || copies > 0 ? new Receipt() : copies < 0 ? new Receipt() : null;

  @SuppressFindings(ErrorCode.NOT_WOVEN)
  static final Object SWITCHED =
      switch (new Receipt().hashCode()) {
        case 1 -> new Receipt();
        case 2 -> {
          new Receipt();
          yield null;
        }
        default -> throw new IllegalStateException("" + new Receipt());
      };

  static {
    switch (new Receipt().toString()) {
      case "paid" -> copies++;
      default -> copies--;
    }
  }

  @SuppressFindings(ErrorCode.NOT_WOVEN)
  static final Object SWITCHED_ON_A_STRING =
      switch ("" + copies) {
        case "1" -> new Receipt();
        default -> null;
      };

  @SuppressFindings(ErrorCode.NOT_WOVEN)
  static final Object ANONYMOUS =
      new Object() {
        Object receipt = new Receipt();
      };

  static final Object AFTER =
      new Object() {
        Object receipt = new Receipt();
      };

  @SuppressFindings(ErrorCode.NOT_WOVEN)
  final Supplier<Object> anonymousInALambda =
      () ->
          new Object() {
            Object receipt = new Receipt();
          };

  App() {}

  App(int unused) {}
}

enum Format {
  @SuppressFindings(ErrorCode.NOT_WOVEN)
  SUPPRESSED {
    Object receipt = new Receipt();
  },
  REPORTED {
    Object receipt = new Receipt();
  }
}

class Receipt {
  @Inject Clock clock;

  boolean isPaid() {
    return true;
  }
}
