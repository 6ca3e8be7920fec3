package dev.weft.contract.diagnostics;

import static dev.weft.contract.diagnostics.Messages.linesOf;
import static dev.weft.contract.diagnostics.Messages.messageOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.weft.Component;
import dev.weft.Factory;
import dev.weft.Key;
import dev.weft.Provides;
import dev.weft.Scope;
import dev.weft.contract.diagnostics.scanned.Receipt;
import dev.weft.contract.diagnostics.unstarted.Poller;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** A newcomer's mistakes, each of which is told its own fix first. */
class SlipsTest {
  private final Scope app = Scope.create("app");

  interface Gateway {}

  static class Stripe implements Gateway {}

  static class PayPal implements Gateway {}

  private static String firstFixOf(Executable call) {
    return linesOf("fix", call).get(0);
  }

  @Test
  void registeringInAChildAndAskingOutsideIt() {
    app.child("request").register(new Stripe());

    assertThat(firstFixOf(() -> app.get(Gateway.class)))
        .startsWith("ask scope \"request\", or make it current");
  }

  @Test
  void collectingValuesThatAllHaveNames() {
    app.register(new Stripe()).named("card");

    assertThat(firstFixOf(() -> app.get(new Key<List<Gateway>>() {}))).contains("anyQualifier()");
  }

  @Test
  void replacingWithAnotherClass() {
    app.register(new Stripe());
    app.register(new PayPal()).replacing();

    assertThat(firstFixOf(() -> app.get(Gateway.class))).contains("as(Gateway.class)");
  }

  static class Payments {
    @Provides
    Gateway gateway() {
      return new Stripe();
    }
  }

  @Test
  void registeringAModule() {
    app.register(new Payments());

    assertThat(firstFixOf(() -> app.get(Gateway.class))).contains("Payments", "install");
    assertThat(linesOf("fix", () -> app.get(Long.class))).hasSize(1);
  }

  @Test
  void registeringAFactoryWithoutItsTypeOrAKeyWithoutItsFactory() {
    app.register((Factory<Gateway>) s -> new Stripe());

    assertThat(firstFixOf(() -> app.get(Gateway.class))).contains("register(Type.class, factory)");
    assertThat(messageOf(() -> app.register(Key.of(Gateway.class))))
        .startsWith("[UNSUPPORTED] A Key");
  }

  static class Server {
    @Inject int port;
  }

  @Test
  void wantingASettingByTheNameOfTheField() {
    app.registerSettings(Map.of("port", 80));

    assertThat(firstFixOf(() -> app.wire(new Server()))).contains("@Named(\"port\")");
  }

  @Test
  void askingForAClassThatScanPassedOver() {
    app.scan(Receipt.class.getPackageName());

    assertThat(firstFixOf(() -> app.get(Receipt.class)))
        .isEqualTo("put @Inject on the constructor of Receipt");
  }

  @Test
  void anEagerClassThatScanPassedOverFailsValidationUntilItIsRegistered() {
    app.scan(Poller.class.getPackageName());
    assertThat(messageOf(app::validate)).startsWith("[UNSUPPORTED] Poller is eager");

    app.register(Runnable.class, s -> new Poller("orders")).eager();
    assertThatNoException().isThrownBy(app::validate);
  }

  @Component
  static class Unmarked {
    @Named("card")
    private Gateway gateway;

    @Named("port")
    private int port;
  }

  @Test
  void aQualifierWithoutInject() {
    app.register(new Stripe()).named("card");
    app.registerSettings(Map.of("port", 80));

    assertThat(messageOf(() -> app.validate(Unmarked.class)))
        .contains("[FORGOTTEN_INJECT] Unmarked.gateway", "[FORGOTTEN_INJECT] Unmarked.port");
  }

  static class Plain {
    @Inject final Gateway gateway = Scope.injected();
  }

  @Test
  void injectedOutsideAComponentDoesNotBlameARunningAgent() {
    assertThat(linesOf("fix", Plain::new)).singleElement().asString().contains("@Component");
  }

  @Test
  void candidatesThatReadAlikeAreAllListed() {
    app.registerSettings(Map.of("port", 80));
    app.registerSettings(Map.of("port", 81));

    assertThat(linesOf("candidate", () -> app.get(Integer.class, "port"))).hasSize(2);
  }
}
