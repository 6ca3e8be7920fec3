package dev.weft.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.weft.Component;
import dev.weft.InjectionException;
import dev.weft.Key;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The code of docs/migrating.md. */
class MigratingIT {
  @AutoClose private final Scope app = Scope.create();

  interface Gateway {
    String charge(long cents);
  }

  static class StripeGateway implements Gateway {
    @Override
    public String charge(long cents) {
      return "charged " + cents;
    }
  }

  static class SandboxGateway implements Gateway {
    @Override
    public String charge(long cents) {
      return "pretended " + cents;
    }
  }

  @Component
  static class Payment {
    @Inject private Gateway gateway;
    private final long cents;

    Payment(long cents) {
      this.cents = cents;
    }

    String charge() {
      return gateway.charge(cents);
    }
  }

  @Test
  void aConstructorTakesThePlaceOfAnAssistedFactory() {
    app.register(StripeGateway.class);

    assertThat(app.call(() -> new Payment(250)).charge()).isEqualTo("charged 250");
  }

  @Test
  void getOnTheApplicationDoesNotFollowTheRequestAndTheAlternativesDo() {
    Provider<Gateway> provider = app.get(new Key<Provider<Gateway>>() {});
    Scope request = app.child();
    request.register(SandboxGateway.class);

    request.run(
        () -> {
          assertThatExceptionOfType(InjectionException.class)
              .isThrownBy(() -> app.get(Gateway.class));
          assertThat(provider.get()).isSameAs(Scope.current().get(Gateway.class));
          assertThat(new Payment(1).charge()).isEqualTo("pretended 1");
        });
  }

  @Test
  void aPriorityTakesThePlaceOfAPrimaryBean() {
    app.register(StripeGateway.class);
    app.register(SandboxGateway.class).priority(-1);

    Gateway winner = app.get(Gateway.class); // the sandbox
    List<Gateway> both = app.all(Gateway.class); // the sandbox, then Stripe

    assertThat(winner).isInstanceOf(SandboxGateway.class);
    assertThat(both).hasExactlyElementsOfTypes(SandboxGateway.class, StripeGateway.class);
  }
}
