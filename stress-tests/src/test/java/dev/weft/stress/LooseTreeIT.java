package dev.weft.stress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import org.junit.jupiter.api.Test;

/** The global scope matches loosely, which cannot be undone, so this has a JVM of its own. */
class LooseTreeIT {
  record Price(int cents) {}

  record Sale(Price get) implements Provider<Price> {}

  @Component
  static final class Priced {
    @Inject Price price;
  }

  @Test
  void aChildsProviderOverridesWhatWasFoldedForEveryScope() {
    Scope app = Scope.global();
    app.matchLoosely();
    app.register(new Price(2)).named("regular");
    for (int i = 0; i < 200_000; i++) {
      assertThat(new Priced().price.cents()).isEqualTo(2);
    }

    try (Scope request = app.child()) {
      request.register(new Sale(new Price(1)));

      assertThat(request.call(Priced::new).price.cents()).isEqualTo(1);
    }
  }
}
