package dev.weft.contract.diagnostics;

import static dev.weft.ErrorCode.AMBIGUOUS;
import static dev.weft.ErrorCode.BAD_SETTING;
import static dev.weft.ErrorCode.CAPTIVE;
import static dev.weft.ErrorCode.CYCLE;
import static dev.weft.ErrorCode.FORGOTTEN_INJECT;
import static dev.weft.ErrorCode.MISSING;
import static dev.weft.ErrorCode.UNSUPPORTED;
import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.Lifetime.PROTOTYPE;
import static dev.weft.contract.diagnostics.Messages.codesOf;
import static dev.weft.contract.diagnostics.Messages.linesOf;
import static dev.weft.contract.diagnostics.Messages.messageOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Provides;
import dev.weft.Registration;
import dev.weft.Scope;
import dev.weft.contract.diagnostics.scanned.Receipt;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ValidateTest {
  private final Scope app = Scope.create().child("app");

  interface Store {}

  interface Mailer {}

  static class Cart {}

  record User(String name) {}

  static class Shop {
    @Inject Store store;
    @Inject Mailer mailer;
    @Inject Cart cart;
    @Inject User user;
    @Inject Shop self;

    @Inject
    @Named("port")
    int port;
  }

  @Component
  static class Forgetful {
    private Cart cart;
  }

  @Test
  void onePassFindsEveryKindOfProblem() {
    app.register(Mailer.class, s -> new Mailer() {});
    app.register(Mailer.class, s -> new Mailer() {});
    app.register(Cart.class).lifetime(PER_SCOPE);
    app.expect(User.class);
    app.registerSettings(Map.of("port", "eighty"));
    app.register(Shop.class);
    assertThat(codesOf(() -> app.validate(Forgetful.class)))
        .containsExactly(
            MISSING, AMBIGUOUS, CAPTIVE, CAPTIVE, BAD_SETTING, CYCLE, FORGOTTEN_INJECT);
  }

  record ByConstructor(Store store) {}

  static class ByMethod {
    @Inject
    void use(String unused, Provider<Store> store) {}
  }

  static class ByList {
    @Inject List<Store> stores;
  }

  static class Ready {
    @Inject Store store;
  }

  static class Product {
    @Inject Store store;
  }

  static class ShopModule {
    @Inject Store store;

    @Provides
    Cart cart(Store store) {
      return new Cart();
    }
  }

  @Component
  static class MadeWithNew {
    @Inject Store store;
  }

  @Test
  void whatIsMissingInManyPlacesIsOneProblemThatNamesThemAll() {
    app.register("unused");
    app.register(ByConstructor.class);
    app.register(ByMethod.class);
    app.register(ByList.class);
    app.register(new Ready());
    app.register(Product.class, s -> new Product());
    app.install(new ShopModule());
    assertThat(linesOf("wanted by", () -> app.validate(MadeWithNew.class)))
        .zipSatisfy(
            List.of(
                "new ByConstructor(",
                "ByMethod.use(",
                "ByList.stores",
                "Ready.store",
                "Product.store",
                "ShopModule.store",
                "ShopModule.cart(",
                "MadeWithNew.store"),
            (line, start) -> assertThat(line).startsWith(start));
  }

  static class Front {
    @Inject Ready ready;
  }

  @Test
  void whatOnlyDependsOnAFaultIsNoProblemOfItsOwn() {
    app.register(Front.class);
    app.register(Ready.class);
    assertThat(linesOf("wanted by", app::validate)).containsExactly("Ready.store");
  }

  static class Built {
    @Inject Store store;

    @Inject
    Built() {}
  }

  static class NeedsBuilt {
    @Inject Built built;
  }

  @Test
  void aClassCreatedOnDemandIsCheckedAndTheMessageSaysWhoBroughtItIn() {
    app.createOnDemand();
    app.register(NeedsBuilt.class);
    assertThat(linesOf("wanted by", app::validate)).containsExactly("Built.store");
    assertThat(linesOf("reached by", app::validate)).containsExactly("NeedsBuilt.built");
  }

  static class Pricing {
    @Inject Cart cart;
  }

  static class Shipping {
    @Inject Cart cart;
  }

  static class Quotes {
    @Inject Pricing pricing;
  }

  @Test
  void oneCaptiveValueIsOneProblemThatNamesEachSingleton() {
    app.register(Cart.class).lifetime(PER_SCOPE);
    app.register(Pricing.class);
    app.register(Shipping.class);
    assertThat(linesOf("singleton", app::validate)).containsExactly("Pricing", "Shipping");
  }

  @Test
  void aSingletonCapturesThroughAPrototype() {
    app.register(Cart.class).lifetime(PER_SCOPE);
    app.register(Pricing.class).lifetime(PROTOTYPE);
    app.validate();
    app.register(Quotes.class);
    assertThat(codesOf(app::validate)).containsExactly(CAPTIVE);
    assertThat(linesOf("reached by", app::validate)).containsExactly("Quotes.pricing");
    assertThat(linesOf("singleton", app::validate)).containsExactly("Quotes");
  }

  @Test
  void aChildThatDoesNotSupplyWhatIsExpectedIsTold() {
    app.expect(Cart.class);
    app.register(Pricing.class).lifetime(PER_SCOPE);
    assertThat(linesOf("fix", app.child()::validate))
        .containsExactly("register one: scope \"app\" expects its children to");
  }

  @Test
  void expectIsSuggestedOnlyWhereItWouldHelp() {
    Registration<Pricing> pricing = app.register(Pricing.class);
    assertThat(messageOf(app::validate)).doesNotContain("expect");
    pricing.lifetime(PER_SCOPE);
    assertThat(linesOf("fix", app::validate))
        .contains("or, if child scopes register it, say so with expect");
  }

  @Test
  void anOverriddenRegistrationIsCheckedIfACollectionTakesIt() {
    app.register(Store.class, s -> new Store() {});
    app.register(MailStore.class).as(Store.class).priority(1);
    app.validate();
    app.register(ByList.class);
    assertThat(linesOf("wanted by", app::validate)).containsExactly("MailStore.mailer");
  }

  static class MailStore implements Store {
    @Inject Mailer mailer;
  }

  static class Hub {
    @Inject Left left;
    @Inject Right right;
  }

  static class Left {
    @Inject Hub hub;
  }

  static class Right {
    @Inject Left left;
  }

  static class Loner {
    @Inject Loner self;
  }

  @Test
  void cyclesThatShareMembersAreOneProblemThatLeavesOutNoDependency() {
    List.of(Hub.class, Left.class, Right.class).forEach(app::register);
    assertThat(messageOf(app::validate)).startsWith("[CYCLE] Hub -> Left -> Hub\n");
    assertThat(linesOf("also", app::validate))
        .containsExactly("Hub.right needs Right", "Right.left needs Left");
  }

  @Test
  void separateCyclesAreSeparateProblems() {
    List.of(Hub.class, Left.class, Right.class, Loner.class).forEach(app::register);
    assertThat(codesOf(app::validate)).containsExactly(CYCLE, CYCLE);
  }

  static class Peer {
    @Inject List<Peer> others;
  }

  @Test
  void registrationsThatAllNeedEachOtherAreOneShortProblem() {
    for (int i = 0; i < 100; i++) {
      app.register(Peer.class);
    }
    assertThat(messageOf(app::validate))
        .startsWith("[CYCLE] Peer -> Peer -> Peer\n")
        .hasLineCount(5);
  }

  static class WithStatics {
    @Inject static Cart cart;
  }

  @Test
  void staticMembersAreReportedUntilTheyAreWired() {
    app.register(Cart.class);
    app.register(WithStatics.class);
    assertThat(codesOf(app::validate)).containsExactly(UNSUPPORTED);
    assertThat(linesOf("member", app::validate)).containsExactly("WithStatics.cart");
    app.wireStatics(WithStatics.class);
    app.validate();
  }

  static class ModuleWithStatics {
    @Inject static Cart cart;

    @Provides
    String name() {
      return "shop";
    }
  }

  @Test
  void aModulesOwnOversightsAreFoundToo() {
    app.install(new ModuleWithStatics());
    assertThat(linesOf("member", app::validate)).containsExactly("ModuleWithStatics.cart");
  }

  @Test
  void aClassThatNewWouldNotInjectDoesNotHideOtherProblems() {
    assertThat(codesOf(() -> app.validate(Ready.class, MadeWithNew.class)))
        .containsExactly(UNSUPPORTED, MISSING);
  }

  @Test
  void aComponentThatScanOnlyNotedIsChecked() {
    app.scan(Receipt.class.getPackageName());
    assertThat(linesOf("wanted by", app::validate)).containsExactly("Receipt.clock");
    app.register(Clock.systemUTC());
    app.validate();
  }
}
