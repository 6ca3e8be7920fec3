package dev.weft.contract.diagnostics;

import static dev.weft.contract.diagnostics.Messages.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Scope;
import org.junit.jupiter.api.Test;

/** Where a message says that a registration was made, once requests have repeated it. */
class OriginTest {
  private static final int EXACT_PLACES = 101;

  private final Scope app = Scope.create();

  static final class User {}

  static final class Basket {}

  private static String nearMatchIn(Scope scope, Class<?> type) {
    return failureOf(() -> scope.get(type, "absent")).getMessage();
  }

  /** Returns the place of the registration, which is the line above the one that notes it. */
  private static String register(Scope scope, Object value) {
    scope.register(value);
    return lineAbove(new Throwable());
  }

  private static String registerElsewhere(Scope scope, Object value) {
    scope.register(value);
    return lineAbove(new Throwable());
  }

  private static String lineAbove(Throwable here) {
    return "OriginTest.java:" + (here.getStackTrace()[0].getLineNumber() - 1);
  }

  private void serveRequests(int count) {
    for (int i = 0; i < count; i++) {
      try (Scope request = app.child()) {
        String place = register(request, new User());
        assertThat(nearMatchIn(request, User.class)).contains(", registered at " + place);
      }
    }
  }

  @Test
  void laterChildrenNameThePlacesThatWereSeenAndSaySo() {
    serveRequests(EXACT_PLACES - 1);
    String rare = registerElsewhere(app.child(), new User());

    Scope request = app.child();
    String common = register(request, new User());
    assertThat(nearMatchIn(request, User.class))
        .contains("usually registered at " + common + " or " + rare);
  }

  @Test
  void anotherClassAndTheRootKeepTheirExactPlace() {
    serveRequests(EXACT_PLACES);

    Scope request = app.child();
    String ofBasket = registerElsewhere(request, new Basket());
    assertThat(nearMatchIn(request, Basket.class)).contains(", registered at " + ofBasket);

    String inRoot = registerElsewhere(app, new User());
    assertThat(nearMatchIn(app, User.class)).contains(", registered at " + inRoot);
  }
}
