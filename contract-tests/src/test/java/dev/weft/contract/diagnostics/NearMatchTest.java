package dev.weft.contract.diagnostics;

import static dev.weft.contract.diagnostics.Messages.linesOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Implementation;
import dev.weft.Key;
import dev.weft.Scope;
import dev.weft.contract.diagnostics.scanned.Receipt;
import jakarta.inject.Inject;
import jakarta.inject.Qualifier;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NearMatchTest {
  private final Scope app = Scope.create().child("app");

  interface Gateway {}

  static class Stripe implements Gateway {}

  static class PayPal implements Gateway {}

  private List<String> closeTo(Key<?> wanted) {
    return linesOf("close", () -> app.get(wanted));
  }

  @Test
  void anotherLetterCaseComesBeforeATypoAndThatBeforeAnotherQualifier() {
    app.register(new Stripe());
    app.register(new Stripe()).named("wallet");
    app.register(new Stripe()).named("cart");
    app.register(new Stripe()).named("CARD");
    app.register("unrelated");
    assertThat(closeTo(Key.of(Gateway.class).named("card")))
        .containsExactly(
            "Stripe named \"CARD\"",
            "Stripe named \"cart\"",
            "Stripe (no qualifier)",
            "Stripe named \"wallet\"");
  }

  @Qualifier
  @Retention(RetentionPolicy.RUNTIME)
  @interface Region {
    String value() default "eu";
  }

  @Test
  void anUnqualifiedRequestIsShownTheQualifiedRegistrations() {
    app.register(new Stripe()).qualifiedBy(Region.class);
    assertThat(closeTo(Key.of(Gateway.class)))
        .containsExactly("Stripe qualified @Region(value=\"eu\")");
  }

  @Test
  void aDifferenceThatCannotBeSeenIsSpeltOut() {
    app.register(new Stripe()).named("card\u00a0");
    app.register(new Stripe()).named("\ufeffcard");
    assertThat(closeTo(Key.of(Gateway.class).named("card")))
        .containsExactly("Stripe named \"card\\u00a0\"", "Stripe named \"\\ufeffcard\"");
  }

  @Test
  void theRightNameOnAnotherTypeIsClose() {
    app.register("4242").named("card");
    assertThat(closeTo(Key.of(Gateway.class).named("card")))
        .containsExactly("String named \"card\" (another type)");
  }

  static class Repo<T> {}

  @Test
  void otherAndUnknownTypeArgumentsAreToldApart() {
    app.register(new Key<Repo<Long>>() {}, s -> new Repo<>());
    app.register(new Repo<String>());
    assertThat(closeTo(new Key<Repo<String>>() {}))
        .containsExactly(
            "Repo<Long> (other type arguments)",
            "Repo (its type arguments are unknown: give them with as(Key))");
  }

  @Test
  void aReadyListIsCloseToTheListThatItWasMeantToBe() {
    app.register(new ArrayList<>(List.of(new Stripe())));
    assertThat(closeTo(new Key<List<Gateway>>() {}))
        .containsExactly("ArrayList (its type arguments are unknown: give them with as(Key))");
  }

  @Test
  void aRegistrationThatHidesItsClassSaysSo() {
    app.register(new Stripe()).as(Gateway.class);
    app.register(Gateway.class, s -> new Stripe());
    assertThat(closeTo(Key.of(Stripe.class)))
        .containsExactly(
            "Stripe (offered only as Gateway)",
            "Gateway (a factory offers only its declared type)");
  }

  static class Picky {
    @Inject
    @Implementation(PayPal.class)
    Gateway gateway;
  }

  @Test
  void anotherImplementationIsClose() {
    app.register(new Stripe());
    assertThat(linesOf("close", () -> app.wire(new Picky())))
        .containsExactly("Stripe (another class)");
  }

  @Test
  void aMapSaysWhyItLeftARegistrationOut() {
    app.register(new Stripe());
    assertThat(closeTo(new Key<Map<String, Gateway>>() {}))
        .containsExactly("Stripe (a map takes only named registrations)");
  }

  interface Mailer {}

  @Component
  static class SmtpMailer implements Mailer {}

  @ParameterizedTest
  @ValueSource(classes = {Mailer.class, SmtpMailer.class})
  void aComponentThatIsNotRegisteredIsClose(Class<?> wanted) {
    assertThat(closeTo(Key.of(wanted)))
        .containsExactly("SmtpMailer is a @Component, but is not registered");
  }

  @Test
  void aComponentThatScanPassedOverSaysWhy() {
    app.scan(Receipt.class.getPackageName());
    assertThat(closeTo(Key.of(Receipt.class)))
        .containsExactly(
            "Receipt is a @Component, but scan found no @Inject or no-argument constructor to build it with");
  }

  @Test
  void aClassOfTheSameNameFromAnotherLoaderNamesBothLoaders() {
    app.register(Chain.ofLength(1).get(0));
    assertThat(closeTo(Key.of(Link0001.class)))
        .containsExactly(
            "Link0001 (its Link0001 is from the loader \"chain\", not the loader \"app\")");
  }

  static class Duration {}

  @Test
  void aClassOfTheSameNameFromAnotherPackageNamesBoth() {
    app.register(java.time.Duration.ZERO);
    assertThat(closeTo(Key.of(Duration.class)))
        .containsExactly(
            "Duration (it is a java.time.Duration, not a " + Duration.class.getName() + ")");
  }

  @Test
  void onlySettingsWithASimilarKeyAreClose() {
    app.registerSettings(Map.of("db.prot", 1, "mail.host", 2));
    assertThat(closeTo(Key.of(Integer.class).named("db.port")))
        .containsExactly("String named \"db.prot\", set in a map");
    assertThat(closeTo(Key.of(Gateway.class).named("db.prot")))
        .containsExactly(
            "String named \"db.prot\", set in a map (a setting cannot become this type)");
    assertThat(closeTo(Key.of(Gateway.class).named("db.port"))).isEmpty();
    assertThat(closeTo(Key.of(Gateway.class).anyQualifier())).isEmpty();
  }

  record Checkout(Gateway gateway) {}

  @Test
  void aSingletonIsToldThatItCannotSeeAChildsRegistration() {
    app.register(Checkout.class);
    Scope request = app.child("request");
    request.register(new Stripe());
    for (Executable call :
        List.<Executable>of(() -> request.get(Checkout.class), request::validate)) {
      assertThat(linesOf("close", call))
          .containsExactly("Stripe (only in the child scope \"request\")");
      assertThat(linesOf("fix", call))
          .containsExactly("register one in scope \"app\", or make the singleton PER_SCOPE");
    }
  }

  @Test
  void validateSearchesAsAFailedRequestDoes() {
    app.register(Checkout.class);
    app.register(new Stripe()).named("card");
    assertThat(linesOf("close", app::validate)).containsExactly("Stripe named \"card\"");
  }

  @Test
  void onlyTheFiveNearestAreShown() {
    for (int i = 0; i < 50; i++) {
      app.register(new Stripe()).named("other-" + i);
    }
    app.register(new PayPal()).named("Card");
    assertThat(closeTo(Key.of(Gateway.class).named("card")))
        .hasSize(5)
        .startsWith("PayPal named \"Card\"");
  }
}
