package dev.weft.contract;

import static dev.weft.Lifetime.PER_SCOPE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.IfPresent;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Optional points of a type that requests register. */
class ExpectedOptionalTest {
  @AutoClose private final Scope app = Scope.create();
  private final Logger log = Logger.getLogger("dev.weft");
  private final List<String> warnings = new ArrayList<>();

  @BeforeEach
  void listen() {
    log.setFilter(record -> !warnings.add(record.getMessage()));
    app.expect(Locale.class);
  }

  @AfterEach
  void stopListening() {
    log.setFilter(null);
  }

  static class Greeter {
    @Inject Optional<Locale> spoken;
    @Inject @IfPresent Locale written = Locale.ROOT;
  }

  static class Deferring {
    @Inject Provider<Optional<Locale>> spoken;
    @Inject Optional<Provider<Locale>> written;
    @Inject @IfPresent List<Locale> ofTheApplication;
  }

  @Test
  void startWarnsThatASingletonWillNeverGetTheValue() {
    app.register(Greeter.class).eager();

    app.start();

    assertThat(app.get(Greeter.class).spoken).isEmpty();
    assertThat(warnings)
        .satisfiesExactlyInAnyOrder(
            first -> assertThat(first).contains("[CAPTIVE] Locale", "Greeter.spoken", "Provider"),
            second -> assertThat(second).contains("never gets one", "Greeter.written"));
  }

  @Test
  void eachFixEndsTheWarning() {
    app.register(Greeter.class).lifetime(PER_SCOPE);
    app.register(Deferring.class);

    app.start();

    Scope request = app.child();
    request.register(Locale.ITALIAN);
    assertThat(request.get(Greeter.class).spoken).contains(Locale.ITALIAN);
    assertThat(request.call(app.get(Deferring.class).spoken::get)).contains(Locale.ITALIAN);
    assertThat(warnings).isEmpty();
  }
}
